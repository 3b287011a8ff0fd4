// The bound on the pushes at the start. The patterns see what the boxes cost each other on their
// way out from either end. Where both ends cost something, the smallest zone that explains the
// goals' share is left to the backward patterns and the rest to the forward ones, and the two add.
#ifndef SOKOSOLVE_OPTIMAL_PATTERN_BOUND_H
#define SOKOSOLVE_OPTIMAL_PATTERN_BOUND_H

#include "optimal/approach.h"
#include "optimal/pricing.h"

typedef struct Bound {
    Memory *memory;
    Budget *budget;
    int64_t matching;
    Ladder forward;
    Pricing pricing; // It has the backward ladder.
    Ladder joined;
    int64_t earlier_steps; // What joined ladders reached at earlier prices.
    Prices zoned;          // Those for which the zone is made.
    PatternSet zone;
    Square *doubted; // The squares that the zone may do without, likeliest last.
    uint32_t doubted_count;
    uint32_t batch;
    Halves *halves; // The forward approach's.
} Bound;

static inline const Ladder *bound_backward(const Bound *bound) {
    return &bound->pricing.best.backward;
}

// `backward` has patterns, or is NULL.
void bound_init(Bound *bound, Approach *forward, const Approach *backward, Memory *memory);

// Works for about `work`. False once it has nothing more to try.
bool bound_run(Bound *bound, uint64_t work);

uint32_t bound_pushes(const Bound *bound);

#endif
