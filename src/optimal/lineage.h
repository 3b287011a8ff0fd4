// A second solution of a race's level, shortened on its own for as long as it may catch up. A rival
// is merged soon and only on its stretch; a lineage has the time to settle on quite another way.
// When it stalls or leads, it is merged with the best, and the next one begins.
#ifndef SOKOSOLVE_OPTIMAL_LINEAGE_H
#define SOKOSOLVE_OPTIMAL_LINEAGE_H

#include "optimal/race.h"

typedef enum Remedy {
    REMEDY_VICINITY,
    REMEDY_STRETCH,
    REMEDY_RIVAL,
    REMEDY_COUNT
} Remedy;

// All zero at first.
typedef struct Lineage {
    Memory *scope; // NULL between two of them.
    Path path;
    Race race; // It has only a shortener.
    Counters counters;
    Account accounts[REMEDY_COUNT];
    uint64_t spent;
    uint64_t gained_at; // Of `spent`.
    uint32_t failures;  // To find a first solution, of late.
} Lineage;

void lineage_turn(Lineage *lineage, Race *whole);

#endif
