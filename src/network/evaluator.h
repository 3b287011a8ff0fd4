// What the networks say of the positions of one search. The policy says how likely a player would
// be to make each move, and the value network how far a position is from the target, if it can get
// there at all. Both only order a search: nothing is pruned or proved by them.
#ifndef SOKOSOLVE_NETWORK_EVALUATOR_H
#define SOKOSOLVE_NETWORK_EVALUATOR_H

#include "network/move_inputs.h"
#include "network/network.h"

enum {
    WEIGHT_A_BIT = 4, // What a move weighs more for being half as likely.
    VALUE_BITS = 20,
    WORST_VALUE = (1 << VALUE_BITS) - 1,
};

// How the policy's scores become the weights of moves. All are percentages.
typedef struct NetworkTuning {
    uint16_t sharpness; // Of the differences between scores.
    uint16_t noise;     // Of a bit, at most, under a seed other than 0.
    uint16_t spread;    // Of what even the likeliest move would weigh, where many are likely.
} NetworkTuning;

typedef struct Evaluator Evaluator;

// `table` has the distances to `target`. Each seed has its own view and its own noise. NULL when
// out of memory or budget.
Evaluator *evaluator_create(const Networks *networks, const Problem *problem, const Word *target,
                            const DistanceTable *table, NetworkTuning tuning, uint32_t seed,
                            Memory *memory, Budget *budget);

// Writes each successor's weight. This and the next are false when out of memory or budget.
bool evaluate_moves(Evaluator *evaluator, Expansion *expansion, const Past *past);

// For the position whose moves were evaluated last. Less is better.
bool evaluate_position(Evaluator *evaluator, uint32_t *value);
uint32_t evaluate_distance(const Evaluator *evaluator); // By the matching.

#endif
