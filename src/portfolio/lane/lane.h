// A lane is one search, or two that take turns of growing length: a scout works from one end of the
// level, and a follower sets out from the other, guided by the scout's best position so far.
#ifndef SOKOSOLVE_PORTFOLIO_LANE_LANE_H
#define SOKOSOLVE_PORTFOLIO_LANE_LANE_H

#include "portfolio/lane/nesting.h"
#include "portfolio/lane/search.h"

typedef struct Lane Lane;
typedef struct Tactic Tactic;

// A way to search. Its file defines it as a constant, and the roster names it.
typedef struct Method {
    Search *(*open)(const Tactic *tactic, LaneSlot slot); // The scout. NULL: budget_failure.
    Status (*run)(Lane *lane, uint64_t work);             // As lane_run. NULL runs the scout alone.
    bool complete;                                        // If it runs dry, there is no solution.
    Nesting nesting;
} Method;

struct Tactic {
    const Method *method;
    Motion motion;        // The scout's.
    const void *scouting; // The method's own settings, for each of the two searches.
    const void *following;
};

enum {
    MOST_TACTICS = 7
};

typedef struct LaneKind {
    Choice choice;
    uint32_t share;  // Of the work, against the others' shares. With none, it goes first.
    uint32_t earned; // The portfolio's work before it begins, for each word of a bitboard.
    uint32_t first_seed;
    // It needs no table of distances, so on a large board it need not wait for one: it has earned
    // its turn at once where the table would take as much work.
    bool travels_light;
    // If not 0, it begins again with its next tactic after this much work; longer in each round.
    uint32_t lifetime;
    uint32_t tactic_count;
    Tactic tactics[MOST_TACTICS];
} LaneKind;

struct Lane {
    const LaneKind *kind;
    LaneSlot slot;
    Search *scout;
    Search *follower;
    bool scout_done;
    bool scouting;    // Whose turn it is.
    NodeId followed;  // The scout's node that guides the follower.
    uint64_t turn;    // The scout's work in this round.
    uint64_t left;    // Of the present turn.
    uint64_t begun;   // The lane's work when its searches began.
    bool advanced;    // In its latest run, a search found a better position.
    Status ended;     // STATUS_OK while it runs.
    uint32_t strikes; // Times that it ran dry or out of memory.
    uint64_t charged; // Its work, less what it was forgiven for advancing.
    uint64_t work;
    uint64_t expanded;
    uint32_t restarts;
};

static inline const Tactic *lane_tactic(const Lane *lane) {
    return lane->kind->tactics + lane->restarts % lane->kind->tactic_count;
}

// Runs for about this much work. STATUS_GAVE_UP when its searches have run dry.
Status lane_run(Lane *lane, uint64_t work);
// For a method: runs one of the lane's searches, and counts that against the present turn.
Status lane_run_search(Lane *lane, Search *search, uint64_t work);

// Frees its searches. The next run begins again, with its next tactic and other tie-breaks.
void lane_restart(Lane *lane);
void lane_end(Lane *lane, Status cause); // Frees them for good.

size_t lane_bytes(const Lane *lane);

#endif
