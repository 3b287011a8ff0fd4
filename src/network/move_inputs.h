// The policy's inputs to macro moves. They are seen from the way that the box is going, so
// turning a level changes only ties. Moves share most of them, in the observer's groups: the first
// is the position's, and there is one for each box and first direction, and each square and last
// direction.
#ifndef SOKOSOLVE_NETWORK_MOVE_INPUTS_H
#define SOKOSOLVE_NETWORK_MOVE_INPUTS_H

#include "network/observer.h"

enum {
    OWN_INPUTS = 8,
    RECALLED_MOVES = GRADES,
};

// The moves that led to a position, latest first.
typedef struct Past {
    Move moves[RECALLED_MOVES];
    uint32_t count;
    Openness openness; // Before the latest.
} Past;

typedef struct MoveInputs {
    uint32_t groups[ENDS];
    Input own[OWN_INPUTS];
} MoveInputs;

typedef struct MoveDescriber {
    Observer *observer;
    const Past *past;
    int32_t *rest;          // For assignment_try_rest.
    int32_t *losses;        // In the matching distance, by move of the box at hand.
    uint32_t *destinations; // By ground: its group, if it has one now.
    MoveInputs *moves;      // By successor.
    size_t capacity;
} MoveDescriber;

// Both are false when out of memory or budget.
bool move_describer_init(MoveDescriber *describer, Observer *observer);
// For the successors of the expansion that the observer has looked at, as they were listed.
bool describe_moves(MoveDescriber *describer, const Past *past);

#endif
