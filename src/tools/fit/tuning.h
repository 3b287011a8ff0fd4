// Each run had its constants jittered, which shows the way that each should go.
#ifndef SOKOSOLVE_TOOLS_FIT_TUNING_H
#define SOKOSOLVE_TOOLS_FIT_TUNING_H

#include "tools/fit/matrix.h"

// Gives each candidate the constants with which it would be fastest. `lineup` is the matrix's.
void constants_tune(const Matrix *matrix, Lineup *lineup, Memory *memory);

#endif
