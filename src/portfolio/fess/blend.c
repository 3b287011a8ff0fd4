#include "portfolio/fess/blend.h"

uint32_t measure_burial(const Problem *problem, const Word *boxes, const Word *aim,
                        Budget *budget) {
    const uint32_t words = problem->board->words;
    Bitboard left;
    Bitboard open;
    Bitboard movable;
    bits_copy(left, boxes, words);
    bits_minus(open, problem->board->floor, left, words);
    uint32_t rounds = 0;
    while (!bits_within(left, aim, words) &&
           budget_spend(budget, (words + 1) * WORK_OPS(10)) == STATUS_OK) {
        find_movable(problem, left, open, movable);
        if (!bits_any(movable, words)) {
            break;
        }
        bits_minus(left, left, movable, words);
        bits_or(open, open, movable, words);
        rounds++;
    }
    return rounds;
}

static uint32_t count_neighbours(const Board *board, const Position *position, Budget *budget) {
    uint32_t pairs = 0;
    for (uint32_t i = 0; i < position->count; i++) {
        const Square *next = board->next[position->list[i]];
        pairs += (uint32_t)bits_has(position->boxes, next[RIGHT]) +
                 bits_has(position->boxes, next[DOWN]);
    }
    budget_count(budget, position->count * WORK_OPS(4));
    return pairs;
}

uint32_t blend_measure(Blend blend, const Expansion *expansion, const Word *aim) {
    const Problem *problem = expansion->problem;
    const Position *position = &expansion->position;
    const Openness openness = expansion->own.openness;
    Budget *budget = expansion->worker->budget;
    const uint32_t placed = bits_count_common(position->boxes, aim, problem->board->words);
    uint32_t sum = blend.unplaced * (position->count - placed) +
                   (uint32_t)blend.regions * openness.regions +
                   (uint32_t)blend.loops * openness.loops;
    if (blend.burial != 0) {
        sum += blend.burial * measure_burial(problem, position->boxes, aim, budget);
    }
    if (blend.crowding != 0) {
        sum += blend.crowding * count_neighbours(problem->board, position, budget);
    }
    return sum;
}
