// Finds the weights under which the matrix would have cost least.
#ifndef SOKOSOLVE_TOOLS_FIT_SHARES_H
#define SOKOSOLVE_TOOLS_FIT_SHARES_H

#include "tools/fit/simulation.h"

// It begins from equal shares, so only the matrix decides.
Shares shares_fit(const Matrix *matrix);
void shares_apply(const Shares *shares, Lineup *lineup);

#endif
