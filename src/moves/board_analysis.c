#include "moves/board_analysis.h"

#include <string.h>

enum {
    NOISE_PER_TARGET = 2,
};

static uint32_t total_distance(const DistanceTable *table, StanceId stance) {
    const Distance *row = distance_row(table, stance);
    uint32_t total = 0;
    for (uint32_t target = 0; target < table->target_count; target++) {
        total += row[target] == FAR ? 0 : row[target];
    }
    return total;
}

uint32_t *analysis_remoteness(const Problem *problem, const DistanceTable *table, uint32_t seed,
                              Memory *memory, Budget *budget) {
    const Board *board = problem->board;
    uint32_t *remoteness = memory_zeroed(memory, board->squares, sizeof *remoteness);
    if (remoteness == NULL) {
        return NULL;
    }
    Random random = {seed};
    uint32_t most = 0;
    for (StanceId stance = 0; stance < board->stance_count; stance++) {
        const Distance nearest = problem->nearest[stance];
        uint32_t total = table != NULL    ? total_distance(table, stance)
                         : nearest == FAR ? 0
                                          : nearest;
        total += seed == 0 ? 0 : random_below(&random, NOISE_PER_TARGET * board->box_count + 1);
        uint32_t *own = remoteness + board->stances[stance].square;
        *own = MAX(*own, total);
        most = MAX(most, total);
    }
    const uint32_t divisor = (uint32_t)(((uint64_t)most * board->box_count) >> REMOTENESS_BITS) + 1;
    for (uint32_t square = 0; square < board->squares; square++) {
        remoteness[square] /= divisor;
    }
    budget_count(budget, board->stance_count * WORK_OPS(12));
    return remoteness;
}

uint32_t analysis_sum(const uint32_t *values, const Position *position) {
    uint32_t sum = 0;
    for (uint32_t i = 0; i < position->count; i++) {
        sum += values[position->list[i]];
    }
    return sum;
}

void analysis_walks(const Board *board, const Word *from, const Word *walls, Distance *distances,
                    Budget *budget) {
    const uint32_t words = board->words;
    Bitboard rest;
    Bitboard ring;
    memset(distances, UINT8_MAX, board->squares * sizeof *distances);
    bits_minus(rest, board->floor, walls, words);
    bits_copy(ring, from, words);
    for (Distance distance = 0; bits_any(ring, words); distance++) {
        FOR_EACH_SQUARE (square, ring, words) {
            distances[square] = distance;
        }
        bits_minus(rest, rest, ring, words);
        board->kernels.spread(board, ring, ring);
        bits_and(ring, ring, rest, words);
        budget_count(budget, board->fill_work / 2);
    }
}

void analysis_pockets(const Board *board, Word *pockets) {
    Bitboard open;
    bits_copy(open, board->floor, board->words);
    FOR_EACH_SQUARE (goal, board->goals, board->words) {
        Square square = goal;
        while (bits_has(board->goals, square) && bits_has(open, square) &&
               word_count(sides_in(board, square, open)) == 1) {
            bits_remove(open, square);
            square = board->next[square][word_lowest(sides_in(board, square, open))];
        }
    }
    bits_minus(pockets, board->floor, open, board->words);
}

bool peel_layer(const Board *board, Motion motion, const Word *exits, Word *boxes, Word *open) {
    Bitboard layer;
    board->kernels.movable(board, motion, exits, boxes, open, layer);
    bits_minus(boxes, boxes, layer, board->words);
    bits_or(open, open, layer, board->words);
    return bits_any(layer, board->words);
}

uint16_t *analysis_depths(const Board *board, const Word *boxes, Motion motion, Memory *memory,
                          Budget *budget) {
    uint16_t *depths = memory_zeroed(memory, board->squares, sizeof *depths);
    if (depths == NULL) {
        return NULL;
    }
    Bitboard packed;
    Bitboard open;
    bits_copy(packed, boxes, board->words);
    bits_minus(open, board->floor, packed, board->words);
    bool peeled = false;
    do {
        peeled = peel_layer(board, motion, board->all_exits[motion], packed, open);
        FOR_EACH_SQUARE (square, packed, board->words) {
            depths[square]++;
        }
    } while (budget_spend(budget, board->fill_work + board->box_count) == STATUS_OK && peeled);
    return budget->status == STATUS_OK ? depths : NULL;
}

uint32_t measure_burial(const Problem *problem, const Word *boxes, const Word *target,
                        Budget *budget) {
    const uint32_t words = problem->board->words;
    Bitboard left;
    Bitboard open;
    bits_copy(left, boxes, words);
    bits_minus(open, problem->board->floor, left, words);
    uint32_t rounds = 0;
    while (
        !bits_within(left, target, words) &&
        budget_spend(budget, (words + 1) * WORK_OPS(10)) == STATUS_OK &&
        peel_layer(problem->board, problem->motion, problem->exits[problem->motion], left, open)) {
        rounds++;
    }
    return rounds;
}

uint32_t count_neighbours(const Board *board, const Word *squares, Budget *budget) {
    uint32_t pairs = 0;
    uint32_t count = 0;
    FOR_EACH_SQUARE (square, squares, board->words) {
        const Square *next = board->next[square];
        pairs += (uint32_t)bits_has(squares, next[RIGHT]) + bits_has(squares, next[DOWN]);
        count++;
    }
    budget_count(budget, count * WORK_OPS(4));
    return pairs;
}
