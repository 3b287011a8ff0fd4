// What a schedule would cost on an instance, from the runs of its lanes alone. It follows the
// scheduler from one doubling of the work to the next, and the first lane to come to the end of its
// run wins.
//
// That end is blurred a little, so that the cost has a gradient. A run that was cut may still win
// after its limit, at a rate for each lane. That alone sets the shares of long runs.
#ifndef SOKOSOLVE_TOOLS_FIT_SIMULATION_H
#define SOKOSOLVE_TOOLS_FIT_SIMULATION_H

#include "tools/fit/matrix.h"

// The schedule's weights, in doublings.
typedef struct Shares {
    float of[MAX_LANES][SHARE_WEIGHTS];
} Shares;

typedef struct Simulation {
    const Matrix *matrix;
    uint32_t count;
    uint32_t rows[MAX_LANES]; // Those that run.
    float hazards[MAX_LANES]; // By row: wins beyond the limit, as its work grows e times.
    float hard_weight;        // How much more a part of the work counts, once there is much.
    // A prior, which only the gradient has: on a long run each doubling pulls this hard toward
    // equal shares, as if any one lane might be the only hope.
    float caution;
} Simulation;

Simulation simulation_of(const Matrix *matrix); // With all candidates, and neither of those.

// The expected logarithm of the work. Adds to `gradient`, unless that is NULL.
float simulate(const Simulation *simulation, const Instance *instance, const Shares *shares,
               Shares *gradient);

#endif
