// A position with its macro moves: each takes one box any distance.
#ifndef SOKOSOLVE_MOVES_EXPANSION_H
#define SOKOSOLVE_MOVES_EXPANSION_H

#include "core/layout.h"
#include "core/store.h"
#include "core/successors.h"

// Features packed into RANK_BITS, the weightiest first. Less is better.
typedef uint64_t Rank;
enum {
    RANK_BITS = 50
};

static inline Rank rank_then(Rank rank, uint32_t feature, uint32_t bits) {
    return rank << bits | MIN(feature, (1U << bits) - 1);
}

// How broken up the floor is.
typedef struct Openness {
    uint16_t regions;
    uint16_t loops; // Ways round islands of wall that boxes close.
} Openness;

static inline Openness openness_plus(Openness openness, int32_t regions, int32_t loops) {
    return (Openness){(uint16_t)(openness.regions + regions), (uint16_t)(openness.loops + loops)};
}

typedef enum Standing {
    STANDING_UNTRIED,
    STANDING_ALIVE,
    STANDING_REJECTED,
} Standing;

// How a route runs.
typedef struct Course {
    Direction first; // Of its steps.
    bool is_sequel;  // It needs floor that the last move opened.
    bool goes_on;    // It begins a longer route.
} Course;

// A move and the position that it leads to. The guide fills in the rank and what follows it.
typedef struct Successor {
    Move move;
    uint16_t steps;
    uint16_t choices; // Its box's routes, listed or not.
    Sides sides;
    Course course;
    uint8_t weight; // By the policy; 0 without it.
    Cut lifted;     // What the box did to the floor where it stood.
    Rank rank;
    Openness openness;
    uint16_t placed;
    uint16_t astray;
    uint8_t standing; // A Standing.
} Successor;

// Which boxes' moves are listed. Near ones are those that the position's last move may have freed
// or hindered.
typedef enum Focus {
    FOCUS_ALL,
    FOCUS_NEAR,
    FOCUS_FAR,
} Focus;

// Which steps are left out, and where they are counted.
typedef struct Pruning {
    RuleSet rules;
    uint64_t *pruned; // By rule.
    Budget *budget;
} Pruning;

// As find_movers, less the pushes that can wait for a PI-corral to be opened.
void find_pruned_movers(const Pruning *pruning, const Problem *problem, const Position *position,
                        Word *movers);

typedef struct Expansion {
    const Problem *problem;
    Pruning pruning;
    Budget *budget;
    Memory *memory;
    Layout *layout;
    Position position;
    NodeId node;
    Successor own;         // The position itself.
    Successor *successors; // Those of one box are together.
    size_t capacity;
    uint32_t count;
    Course *courses; // By route of the box at hand.
    Word *opened;    // The floor that the last move gave the player.
    Focus focus;
    Word *near;    // The squares of near boxes, unless the focus is on all.
    bool left_out; // Some box that can move is out of focus.
    // On open floor most routes are long and lead nowhere. Unless this is 0, the boxes share so
    // many, shortest first, and their others that end off `target` are detours, as are unlikely
    // ones. A listing has only those, or only the rest.
    uint32_t routes;
    const Word *target;
    bool lists_detours;
    bool has_detours;
} Expansion;

bool expansion_init(Expansion *expansion, const Problem *problem, Pruning pruning, Memory *memory);

// For the expansion's position, from nothing; successors carry it on from there.
Openness expansion_measure(Expansion *expansion);

// `last` led to the position, from one with the player on `before`; NO_SQUARE if none did.
void expansion_find_opened(Expansion *expansion, Move last, Square before);
// After that, for FOCUS_NEAR and FOCUS_FAR.
void expansion_find_near(Expansion *expansion, Move last, uint32_t radius);

// Those in focus. False when out of memory or budget.
bool expansion_list_successors(Expansion *expansion);

// What the floor would be without the box on `square`.
Openness expansion_without(Expansion *expansion, Square square);
Openness expansion_after(Expansion *expansion, Move move);

void expansion_play(const Expansion *expansion, Move move, Word *boxes, Word *reach);

uint32_t expansion_find_route(Expansion *expansion, Move move); // Its number in the layout.

#endif
