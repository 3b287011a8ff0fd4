// Which lanes go on to the next round, and which new ones join them.
#ifndef SOKOSOLVE_TOOLS_FIT_SELECTION_H
#define SOKOSOLVE_TOOLS_FIT_SELECTION_H

#include "tools/fit/earnings.h"

// Takes the share from the lanes that earn least, and returns whether there were any. `lineup` is
// the matrix's.
bool selection_drop(const Matrix *matrix, const Shares *shares, Lineup *lineup);

// Adds mutations of the lanes that earn most, named after the round.
void selection_breed(const Earning earnings[MAX_LANES], uint32_t round, Lineup *lineup,
                     Random *random);

// Removes the rows without a share, but for those with names that users know.
void selection_purge(Lineup *lineup);

#endif
