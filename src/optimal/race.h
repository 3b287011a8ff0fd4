// The racers on one board. They take turns: the one that has had least for its share goes next.
#ifndef SOKOSOLVE_OPTIMAL_RACE_H
#define SOKOSOLVE_OPTIMAL_RACE_H

#include "optimal/dive.h"
#include "optimal/lazy_astar.h"
#include "optimal/meeting.h"
#include "optimal/pattern_bound.h"
#include "shorten/shorten.h"
#include "util/scheduler.h"

typedef enum Racer {
    RACER_FORWARD,
    RACER_BACKWARD,
    RACER_MEETING,
    RACER_BOUND,
    RACER_DIVE,
    RACER_SHORTENER,
    RACER_COUNT
} Racer;

typedef uint8_t Shares[RACER_COUNT]; // A racer with none takes no part.

typedef struct Entry {
    const uint8_t *shares; // Shares. Those that do not serve the metric are left out.
    Metric metric;
    uint64_t seed;
} Entry;

// How fast the lower bound rises: where it stood at the last two doublings of the work.
typedef struct Pace {
    Cost bounds[2]; // The later first.
    uint64_t next_work;
    bool out_of_reach; // At this pace no run is long enough for a proof.
} Pace;

typedef struct Race {
    const Problem *problem;
    Memory *memory;
    Budget *budget;
    Metric metric;
    Counters *counters;
    Random random;
    Shortener *shortener; // It keeps the best solution, also when it has no share.
    const Path *best;
    Path found;
    bool hired;       // The approaches are set up, as far as the shares need them.
    Cost lower_bound; // No solution is cheaper.
    Approach approaches[MOTION_COUNT];
    Memory *astar_scopes[MOTION_COUNT];
    LazyAStar *astars[MOTION_COUNT];
    Memory *meeting_scope;
    Meeting *meeting;
    Bound bound;
    Memory *dive_scope;
    Dive *dive;
    uint64_t dive_work_left;
    uint32_t dives;
    Account accounts[RACER_COUNT];
    uint64_t first_work; // These three are the budget's counts.
    uint64_t raised_at;
    uint64_t gained_at[RACER_COUNT];
    uint64_t total_spent;
    Pace pace;
} Race;

// `path` is a solution, and always holds the best so far. False when out of memory or budget.
bool race_init(Race *race, const Problem *problem, Path *path, Entry entry, Memory *memory,
               Budget *budget, Counters *counters);

// False for a board so large that the matching alone would take seconds.
bool race_can_prove(const Board *board);

void race_count(const Race *race, Counters *counters); // Adds what its searches hold.

bool race_is_won(const Race *race); // The path is proved shortest.

// By how much to multiply the work of something that last gained at this count of the budget.
uint64_t race_staleness(const Race *race, uint64_t gained_at);

// Do the exact searches run, at a pace that may lead to a proof?
bool race_seeks_proof(const Race *race);

// Has the lower bound stood still for most of the work? Then a shorter solution is the likelier
// end.
bool race_bound_is_stuck(const Race *race);

// False, and no turn, once the race is won, has met a limit, or has no racer left that is sure to
// end.
bool race_turn(Race *race);

#endif
