// How to fill the goals at the least reduced cost, read off the backward patterns' easier game.
// That game alternates between macro moves and boxes that vanish; in reverse, each stage is a set
// of squares to fill, in any order that leaves the others a free way in.
#ifndef SOKOSOLVE_OPTIMAL_DIVE_PLAN_H
#define SOKOSOLVE_OPTIMAL_DIVE_PLAN_H

#include "optimal/ladder.h"
#include "util/random.h"

enum {
    MOST_STAGES = 128
};

typedef struct Stage {
    PatternSet squares;
    PatternSet base; // Those that come before the others.
    Square player;   // When it is complete.
} Stage;

typedef struct Plan {
    Ladder backward;
    Stage stages[MOST_STAGES]; // The last is the goals.
    uint32_t count;
    uint64_t *verdicts; // What plan_admits has found: hashes, with the answer in the lowest bit.
} Plan;

// One of the plans that need about the ladder's steps, or the part of one that it finds soon. NULL
// when out of memory.
Plan *plan_create(const Ladder *backward, Random *random, Memory *memory, Budget *budget);

// May a box come to stay on `square` after those on `settled`?
bool plan_admits(Plan *plan, uint32_t stage, const Word *settled, Square square);

// Adds to `settled` each of `boxes` that the plan admits where it stands, and moves on from
// complete stages. Returns the stage that it came to.
uint32_t plan_settle(Plan *plan, uint32_t stage, const Word *boxes, Word *settled);

#endif
