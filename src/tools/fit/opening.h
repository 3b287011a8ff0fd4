// Tunes the first knots by trial. The simulation cannot see what easy levels turn on: how the lanes
// take their first slices, and the solutions' lengths. But such levels are cheap to solve again.
#ifndef SOKOSOLVE_TOOLS_FIT_OPENING_H
#define SOKOSOLVE_TOOLS_FIT_OPENING_H

#include "tools/fit/matrix.h"

// Returns the easy levels' cost afterwards, as a part of what it was.
double opening_tune(const Request *request, const Matrix *matrix, Lineup *lineup, Memory *memory);

#endif
