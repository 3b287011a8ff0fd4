// What the networks say of the positions of one search. The policy says how likely a player would
// be to make each move, and the value network how far a position is from the aim, if it can get
// there at all. Both only order a search: nothing is pruned or proved by them.
#ifndef SOKOSOLVE_PORTFOLIO_NETWORK_JUDGE_H
#define SOKOSOLVE_PORTFOLIO_NETWORK_JUDGE_H

#include "portfolio/network/move_clues.h"
#include "portfolio/network/network.h"

enum {
    WEIGHT_A_BIT = 4, // What a move weighs more for being half as likely.
    VALUE_BITS = 20,
    WORST_VALUE = (1 << VALUE_BITS) - 1,
};

typedef struct Judge Judge;

// `table` has the distances to `aim`. Each seed has its own view and its own noise. NULL when out
// of memory or budget.
Judge *judge_create(const Networks *networks, const Problem *problem, const Word *aim,
                    const DistanceTable *table, uint32_t seed, Memory *memory, Budget *budget);

// Writes each successor's weight. This and the next are false when out of memory or budget.
bool judge_moves(Judge *judge, Expansion *expansion, const Past *past);

// For the position whose moves were judged last. Less is better.
bool judge_position(Judge *judge, uint32_t *value);

#endif
