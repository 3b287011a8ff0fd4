// Tunes by joint runs of all lanes what the matrix, where each runs alone, cannot show. Both
// functions return their levels' cost afterwards, as a part of what it was.
#ifndef SOKOSOLVE_TOOLS_FIT_JOINT_H
#define SOKOSOLVE_TOOLS_FIT_JOINT_H

#include "tools/fit/matrix.h"

// The first knots. Easy levels turn on how the lanes take their
// first slices, and on the solutions' lengths.
double joint_tune_opening(const Request *request, const Matrix *matrix, Lineup *lineup,
                          Memory *memory);

// The weight of the greedy lanes' promise. On a narrow level only one of the two needs the share,
// and the other lanes meet its positions.
double joint_tune_narrowness(const Request *request, const Matrix *matrix, Lineup *lineup,
                             Memory *memory);

#endif
