// The matching bound, taken apart. Give each stance a potential, such that a step goes down by one
// at most, and call what a step falls short of that its reduced cost. Then every solution's length
// is
//
//     (the boxes' potentials now) - (their potentials at the end) + (the reduced costs paid).
//
// The potentials come from the dual of the start's matching, so at the start the first two terms
// are that bound. What is left adds up box by box, whichever box takes whichever target.
#ifndef SOKOSOLVE_HEURISTIC_REDUCED_COSTS_H
#define SOKOSOLVE_HEURISTIC_REDUCED_COSTS_H

#include "core/problem.h"

#define NO_POTENTIAL INT32_MAX // Of a stance that leads to no target.

typedef struct ReducedCosts {
    const Problem *problem;
    int32_t *potentials;       // By stance.
    int64_t ground;            // The most that the potentials can add up to at the end.
    uint8_t (*of)[DIRECTIONS]; // By square, for the problem's exits; at most 255.
    Word *free_exits;          // Those of reduced cost 0.
} ReducedCosts;

// For a forward problem that avoids dead squares. `table` leads to its goals; without one all goals
// are equally low. NULL when out of memory or budget.
ReducedCosts *reduced_costs_create(const Problem *problem, const DistanceTable *table,
                                   Memory *memory, Budget *budget);

int32_t reduced_costs_price(const ReducedCosts *reduced, Square goal); // Its highest potential.

// With the price of `goals` changed. Any prices are sound, but the matching bound may be lost.
ReducedCosts *reduced_costs_create_repriced(const ReducedCosts *forward, const Word *goals,
                                            int32_t by, Memory *memory, Budget *budget);

// For the backward problem on the same board.
ReducedCosts *reduced_costs_create_backward(const Problem *problem, const ReducedCosts *forward,
                                            Memory *memory, Budget *budget);

// Forward reduced costs that agree with `backward` on every step within `zone`, and at the goals.
ReducedCosts *reduced_costs_create_joined(const ReducedCosts *forward, const ReducedCosts *backward,
                                          const Word *zone, Memory *memory, Budget *budget);

// A copy in which a step that ends outside `zone` is free.
ReducedCosts *reduced_costs_create_within(const ReducedCosts *whole, const Word *zone,
                                          Memory *memory);

// The steps that the position needs apart from reduced costs. It may be negative, and it is huge if
// a box can reach no target.
int64_t reduced_costs_descent(const ReducedCosts *reduced, const Word *boxes, const Word *reach);

#endif
