// What each lane and each part earns: how much longer a level would take without it, if the others
// took over its share. It is by the simulation, and for each rung of the matrix.
#ifndef SOKOSOLVE_TOOLS_FIT_EARNINGS_H
#define SOKOSOLVE_TOOLS_FIT_EARNINGS_H

#include "tools/fit/simulation.h"

typedef struct Earning {
    double by_rung[RUNGS]; // Mean natural logarithms.
} Earning;

// By row. That of one that is no candidate is 0.
void earnings_measure(const Matrix *matrix, const Shares *shares, Earning earnings[MAX_LANES]);
double earning_at_best(const Earning *earning);
void earnings_print(const Matrix *matrix, const Shares *shares, Memory *memory);

#endif
