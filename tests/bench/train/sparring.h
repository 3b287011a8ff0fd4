// Finds the value network's mistakes. A short search sets out from a position of a lesson, and the
// positions on which it wastes its effort should rank below those that lead to the aim.
#ifndef SOKOSOLVE_TESTS_BENCH_SPARRING_H
#define SOKOSOLVE_TESTS_BENCH_SPARRING_H

#include "bench/train/lesson.h"
#include "portfolio/network/network.h"

typedef void PairVisitor(Moment better, Moment worse, void *context);

// The search goes by the value network if `by_value`, and else by the boxes off the aim. Returns
// whether it got there at once.
bool spar(Lesson *lesson, const Networks *networks, bool by_value, Random *random,
          PairVisitor *visit, void *context);

#endif
