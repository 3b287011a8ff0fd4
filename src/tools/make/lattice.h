// Boxes on one colour of a checkerboard, most of them on goals. Authors like such levels, and few
// players have solved them, so the trainer would see next to none.
#ifndef SOKOSOLVE_TOOLS_MAKE_LATTICE_H
#define SOKOSOLVE_TOOLS_MAKE_LATTICE_H

#include "formats/level.h"
#include "util/random.h"

// Only for printing. It is well-formed, but many have no solution.
Level lattice_make(Random *random, Memory *memory);

#endif
