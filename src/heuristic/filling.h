// What it costs to fill the goals of a zone, for each way in which boxes can stand in it: a pattern
// database. Boxes come in from outside as they are wanted, and vanish when they leave. Only steps
// from the zone's squares are charged, in reduced_costs.h's terms, so the cost adds to the
// penalties of patterns that have the zone for sinks.
#ifndef SOKOSOLVE_HEURISTIC_FILLING_H
#define SOKOSOLVE_HEURISTIC_FILLING_H

#include "heuristic/reduced_costs.h"
#include "heuristic/subset.h"

typedef struct Filling Filling;

// `backward` tells where a box can get at all. The goals where no box begins are added to `sinks`,
// which may be NULL, as patterns_create does. NULL when out of memory.
Filling *filling_create(const ReducedCosts *forward, const ReducedCosts *backward,
                        const Word *sinks, Memory *memory, Budget *budget);

// Works back from the full zone, the cheapest first, for about `work`. False once it is whole, or
// as large as it may get.
bool filling_grow(Filling *filling, uint64_t work);

// At least so much, however far it has grown. ENDLESS_PENALTY for a dead position.
uint32_t filling_cost(const Filling *filling, const Position *position);

#endif
