// A ladder studies the first positions of a problem with ever larger allowances.
#ifndef SOKOSOLVE_OPTIMAL_LADDER_H
#define SOKOSOLVE_OPTIMAL_LADDER_H

#include "heuristic/patterns.h"

typedef struct Ladder {
    Patterns *patterns;
    const ReducedCosts *reduced;
    int64_t shift; // Reduced costs that are proved elsewhere.
    int64_t steps; // No solution has fewer.
    uint32_t stride;
    bool done;
    uint64_t work; // So far.
} Ladder;

// For about `work`, and no higher than `top`.
void ladder_climb(Ladder *ladder, int64_t top, uint64_t work, Budget *budget);

#endif
