// What can be done with a random stretch of a race's best solution, as a problem of its own (see
// shorten/pieces.h). Each takes about `work`.
#ifndef SOKOSOLVE_OPTIMAL_STRETCH_H
#define SOKOSOLVE_OPTIMAL_STRETCH_H

#include "optimal/race.h"

// Shortens it by a small race, which often settles it.
void stretch_race(Race *whole, uint64_t work);

// Solves it afresh, shortens that rival, and merges the two. The stretch may be everything.
void stretch_rival(Race *whole, uint64_t work);

// Within `work`, by a random part of the lanes and with other tie-breaks. `rival` must be empty.
bool solve_afresh(Race *whole, const Problem *piece, uint64_t work, Path *rival);

// Likewise, but only a random stretch of the best solution is new, of a quarter of it or more.
bool stretch_vary(Race *whole, uint64_t work, Path *variant);

#endif
