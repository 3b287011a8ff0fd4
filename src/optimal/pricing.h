// In the patterns' easier game any number of boxes may take one way into a goal room. If the way
// that they crowd is made dearer, the matching bound falls, but the penalties may rise by more. So
// this looks for the goals' prices at which the backward ladder gets highest.
#ifndef SOKOSOLVE_OPTIMAL_PRICING_H
#define SOKOSOLVE_OPTIMAL_PRICING_H

#include "optimal/ladder.h"
#include "util/random.h"

enum {
    MOST_FAILED_CHANGES = 32 // In a row.
};

typedef struct Prices {
    const ReducedCosts *forward;
    Ladder backward;
} Prices;

typedef struct Pricing {
    const DistanceTable *table; // To the goals.
    Memory *memory;
    Budget *budget;
    Random random;
    Prices best;   // Earlier ones stay in memory, since a dive may still read them.
    Memory *scope; // The trial's, or NULL between two.
    Prices trial;
    StanceId stance; // The trial changes the goals that a box there reaches without penalty,
    int32_t change;  // by this. 0 once it has failed.
    uint64_t failed[MOST_FAILED_CHANGES];
    uint32_t failed_count;
    bool done;
} Pricing;

// Goes on with one trial for at most about `work`. The best ladder is done.
void pricing_run(Pricing *pricing, uint64_t work);

#endif
