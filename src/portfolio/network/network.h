// A network has one layer of neurons. Each adds up its weights for the clues that hold, and the
// score is a weighted sum of those neurons that come out above 0. It is all in integers, so every
// machine gets the same scores.
#ifndef SOKOSOLVE_PORTFOLIO_NETWORK_NETWORK_H
#define SOKOSOLVE_PORTFOLIO_NETWORK_NETWORK_H

#include "core/direction.h"
#include "portfolio/network/clues.h"

enum {
    BANK_NEURONS = 32,
    POLICY_BANKS = 4,
    VALUE_BANKS = 1,
    MOST_BANKS = POLICY_BANKS,
    WEIGHT_ONE = 32,
    SCORE_ONE = WEIGHT_ONE * WEIGHT_ONE,
    // A position's value is its sites' scores divided by this, and its measures' divided by that.
    SITE_DIVISOR = 4,
    MEASURE_DIVISOR = 16,
};

// A bank's weights in one row. A network is an array of these: the rows in the order of clues.h,
// each with all its banks.
typedef struct Weights {
    int8_t neurons[BANK_NEURONS];
} Weights;

typedef struct Networks {
    const Weights *policy[MOTION_COUNT];
    const Weights *value[MOTION_COUNT];
} Networks;

extern const Networks trained_networks;
extern const Weights push_policy[POLICY_ROWS * POLICY_BANKS];
extern const Weights pull_policy[POLICY_ROWS * POLICY_BANKS];
extern const Weights push_value[VALUE_ROWS * VALUE_BANKS];
extern const Weights pull_value[VALUE_ROWS * VALUE_BANKS];

// A bank's. No square or move has enough clues to overflow these.
typedef struct Sums {
    int16_t neurons[BANK_NEURONS];
} Sums;

// Both begin with `a` and `b`, and add the clues' rows. There are Sums for each bank.
typedef struct NetworkKernels {
    uint32_t banks;
    void (*add)(const Weights *network, const Sums *a, const Sums *b, const Clue *clues,
                uint32_t count, Sums *out);
    int32_t (*score)(const Weights *network, const Sums *a, const Sums *b, const Clue *clues,
                     uint32_t count);
} NetworkKernels;

// `avx2` only where the machine has it.
NetworkKernels policy_kernels(bool avx2);
NetworkKernels value_kernels(bool avx2);

#endif
