// A network has one layer of neurons. Each adds up its weights for the clues that hold, and the
// score is a weighted sum of those neurons that come out above 0. It is all in integers, so every
// machine gets the same scores.
#ifndef SOKOSOLVE_PORTFOLIO_NETWORK_NETWORK_H
#define SOKOSOLVE_PORTFOLIO_NETWORK_NETWORK_H

#include "core/direction.h"
#include "portfolio/network/clues.h"

enum {
    NEURONS = 32,
    WEIGHT_ONE = 32,
    SCORE_ONE = WEIGHT_ONE * WEIGHT_ONE,
    // A position's value is its sites' scores divided by this, and its measures' divided by that.
    SITE_DIVISOR = 4,
    MEASURE_DIVISOR = 16,
};

// A network is an array of these, in the order of clues.h.
typedef struct NetworkRow {
    int8_t weights[NEURONS];
} NetworkRow;

typedef struct Networks {
    const NetworkRow *policy[MOTION_COUNT];
    const NetworkRow *value[MOTION_COUNT];
} Networks;

extern const Networks trained_networks;
extern const NetworkRow push_policy[POLICY_ROWS], pull_policy[POLICY_ROWS];
extern const NetworkRow push_value[VALUE_ROWS], pull_value[VALUE_ROWS];

// No square or move has enough clues to overflow these.
typedef struct Sums {
    int16_t neurons[NEURONS];
} Sums;

// Both begin with `a` and `b`, and add the clues' rows.
typedef struct NetworkKernels {
    void (*add)(const NetworkRow *network, const Sums *a, const Sums *b, const Clue *clues,
                uint32_t count, Sums *out);
    int32_t (*score)(const NetworkRow *network, const Sums *a, const Sums *b, const Clue *clues,
                     uint32_t count);
} NetworkKernels;

NetworkKernels network_kernels(bool avx2); // `avx2` only where the machine has it.

#endif
