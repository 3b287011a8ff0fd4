// What is known about a level from one of its ends. The searches from that end share it.
#ifndef SOKOSOLVE_OPTIMAL_APPROACH_H
#define SOKOSOLVE_OPTIMAL_APPROACH_H

#include "deadlock/deadlock.h"
#include "heuristic/filling.h"
#include "heuristic/hungarian.h"
#include "heuristic/patterns.h"

// A bound in two parts that add: the goals' zone, and the way there.
typedef struct Halves {
    Filling *zone; // NULL until there is one.
    Patterns *way;
} Halves;

// Adds what is owed in the zone to a bound on the way there.
static inline Estimate plus_owed(Estimate steps, uint32_t owed) {
    return is_finite(steps) ? steps + owed : steps;
}

typedef struct Approach {
    const Problem *problem;
    Budget *budget;
    Matcher matcher;
    Prover *prover;
    const ReducedCosts *reduced;
    Patterns *patterns; // NULL on a large board.
    Halves halves;      // Forward only.
} Approach;

// Without patterns, for a problem from either end. False when out of memory or budget.
bool approach_init_plain(Approach *approach, const Problem *problem, Memory *memory, Budget *budget,
                         Counters *counters);

// Makes the backward approach if `forward` is given. False when out of memory or budget.
bool approach_init(Approach *approach, const Problem *whole, const Approach *forward,
                   Memory *memory, Budget *budget, Counters *counters);

// Raises `steps`, a bound on those that remain, by the patterns and the halves. With `work` it
// studies the position for about that long, and else goes by what is known.
Estimate approach_study(Approach *approach, const Position *position, uint32_t steps,
                        uint64_t work);

// Raises it by the matching, the deadlock proofs and about `work` of study, and leaves the position
// in the matcher unless it does raise it. `last` is where the latest step ended, or NO_SQUARE.
Estimate approach_raise(Approach *approach, const Position *position, Square last, uint32_t steps,
                        uint64_t work);

#endif
