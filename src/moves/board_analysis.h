// What searches know about the empty board. Each part is worked out by the one that needs it.
#ifndef SOKOSOLVE_MOVES_BOARD_ANALYSIS_H
#define SOKOSOLVE_MOVES_BOARD_ANALYSIS_H

#include "moves/expansion.h"

enum {
    REMOTENESS_BITS = 18
};

// By square: how far a box is from all the targets of a problem together, scaled so that the sum
// over all boxes fits REMOTENESS_BITS. A seed other than 0 adds a little noise.
// `table` is the problem's, or NULL.
uint32_t *analysis_remoteness(const Problem *problem, const DistanceTable *table, uint32_t seed,
                              Memory *memory, Budget *budget);

// As a rank's last feature, farther being better.
static inline Rank rank_then_remote(Rank rank, uint32_t remoteness) {
    return rank_then(rank, (1U << REMOTENESS_BITS) - 1 - remoteness, REMOTENESS_BITS);
}

uint32_t analysis_sum(const uint32_t *values, const Position *position);

// Writes each square's walking distance from `from`, around `walls`.
void analysis_walks(const Board *board, const Word *from, const Word *walls, Distance *distances,
                    Budget *budget);

// Takes away every box that can take a step with the player anywhere in `open`, which gains their
// squares. False if there is none.
bool peel_layer(const Board *board, Motion motion, const Word *exits, Word *boxes, Word *open);

// By square of `boxes`: how many rounds of taking away those that have room for `motion` pass
// before it has. NULL when out of memory or budget.
uint16_t *analysis_depths(const Board *board, const Word *boxes, Motion motion, Memory *memory,
                          Budget *budget);

// Goals at the blind end of a corridor, which may as well be filled first.
void analysis_pockets(const Board *board, Word *pockets);

// How many rounds of taking away every box with room for a step pass, until none is left off the
// target. The player is taken to be everywhere.
//
//     #######
//     #$**  #    Pulls take the box on the left away in the third round.
//     #######
uint32_t measure_burial(const Problem *problem, const Word *boxes, const Word *target,
                        Budget *budget);

uint32_t count_neighbours(const Board *board, const Word *squares, Budget *budget); // In pairs.

#endif
