// Fills the matrix. An instance's runs depend on no other's, so jobs can share them out.
#ifndef SOKOSOLVE_TOOLS_FIT_RUNNER_H
#define SOKOSOLVE_TOOLS_FIT_RUNNER_H

#include "tools/fit/matrix.h"

#define SOLUTION_COLUMNS "level\tboxes\tboard\tsolution\n"

// Writes a row of RUN_COLUMNS for each run that the instance lacks, and one of SOLUTION_COLUMNS if
// it solves a level that had no solution. The matrix gets only their endings.
void instance_complete(const Request *request, Matrix *matrix, size_t number, FILE *runs,
                       FILE *solutions);

#endif
