#include "optimal/pattern_bound.h"

enum {
    FIRST_BATCH = 16,
    ZONE_TRIAL_WORK = 50000000, // And twice that of the backward ladder.
    FAILURES_BEFORE_ZONE = 6,   // Of changes in price. A zone is dear, so it waits while they gain.
};

void bound_init(Bound *bound, Approach *forward, const Approach *backward, Memory *memory) {
    const Board *board = forward->problem->board;
    Bitboard reach;
    board_reach(board, board->start, board->player, reach);
    const uint32_t total = matcher_load(&forward->matcher, board->start, reach);
    const bool known = is_finite(total);
    const int64_t matching = known ? total : 0;
    *bound = (Bound){
        .memory = memory,
        .budget = forward->budget,
        .matching = matching,
        .forward = {forward->patterns, forward->reduced, 0, matching, 2,
                    .done = !known || forward->patterns == NULL},
        .pricing = {forward->matcher.table, memory, forward->budget,
                    .best = {forward->reduced, {.steps = matching, .stride = 1, .done = true}}},
        .joined = {.done = true},
        .zoned = {.backward = {.steps = matching}},
        .halves = &forward->halves,
    };
    if (backward != NULL && known) {
        bound->pricing.best.backward =
            (Ladder){backward->patterns, backward->reduced, .steps = matching, .stride = 1};
    }
}

// The zone begins as the whole floor, and the squares farthest from the goals are doubted first.
static void open_zone(Bound *bound) {
    const Problem *forward = bound->forward.reduced->problem;
    const Board *board = forward->board;

    bound->zoned = bound->pricing.best;
    bound->earlier_steps = MAX(bound->earlier_steps, bound->joined.steps);
    bound->joined = (Ladder){.done = true};
    bound->doubted = memory_allocate(bound->memory, board->floor_count, sizeof(Square));
    bound->batch = FIRST_BATCH;
    bits_copy(bound->zone, forward->live, board->words);
    PatternSet near;
    PatternSet listed = {0};
    PatternSet fresh;
    bits_copy(near, board->goals, board->words);
    while (bound->doubted != NULL && !bits_equal(near, listed, board->words)) {
        bits_minus(fresh, near, listed, board->words);
        bits_and(fresh, fresh, forward->live, board->words);
        FOR_EACH_SQUARE (square, fresh, board->words) {
            bound->doubted[bound->doubted_count++] = square;
        }
        bits_copy(listed, near, board->words);
        board->kernels.spread(board, listed, near);
        bits_and(near, near, board->floor, board->words);
    }
}

static bool zone_suffices(Bound *bound, const Word *zone) {
    const Board *board = bound->forward.reduced->problem->board;
    PatternSet outside;
    bits_minus(outside, board->floor, zone, board->words);
    budget_count(bound->budget, board->floor_count * WORK_PASSES(10));
    Memory *scope = memory_open(bound->memory, MEMORY_UNLIMITED);
    const Ladder *backward = &bound->zoned.backward;
    Ladder ladder = {.steps = backward->steps - 1, .stride = 1};
    ladder.reduced =
        scope != NULL ? reduced_costs_create_within(backward->reduced, zone, scope) : NULL;
    if (ladder.reduced != NULL) {
        ladder.patterns = patterns_create(ladder.reduced, outside, scope, bound->budget);
    }
    if (ladder.patterns != NULL) {
        ladder_climb(&ladder, backward->steps, ZONE_TRIAL_WORK + 2 * backward->work, bound->budget);
    }
    memory_close(scope);
    return ladder.steps == backward->steps;
}

static void shrink_zone(Bound *bound) {
    const uint32_t words = bound->forward.reduced->problem->board->words;
    const uint32_t count = MIN(bound->batch, bound->doubted_count);
    PatternSet smaller;
    bits_copy(smaller, bound->zone, words);
    for (uint32_t i = 1; i <= count; i++) {
        bits_remove(smaller, bound->doubted[bound->doubted_count - i]);
    }
    const bool suffices = zone_suffices(bound, smaller);
    if (suffices) {
        bits_copy(bound->zone, smaller, words);
    }
    bound->doubted_count -= suffices || count == 1 ? count : 0;
    bound->batch = suffices ? 2 * count : MAX(count / 2, 1);
}

static void join_ends(Bound *bound) {
    const Prices *prices = &bound->zoned;
    const ReducedCosts *reduced = reduced_costs_create_joined(
        prices->forward, prices->backward.reduced, bound->zone, bound->memory, bound->budget);
    Patterns *patterns = reduced != NULL
                             ? patterns_create(reduced, bound->zone, bound->memory, bound->budget)
                             : NULL;
    if (patterns != NULL) {
        const Board *board = reduced->problem->board;
        PatternSet reach;
        board_reach(board, board->start, board->player, reach);
        const int64_t descent = reduced_costs_descent(prices->forward, board->start, reach);
        const int64_t steps = prices->backward.steps;
        bound->joined = (Ladder){.patterns = patterns,
                                 .reduced = reduced,
                                 .shift = steps - descent,
                                 .steps = steps + (steps - bound->matching) % 2,
                                 .stride = 2};
    }
}

// Only where filling the goals has been seen to cost something.
static bool seeks_prices(const Bound *bound) {
    return bound->zoned.forward != NULL && !bound->pricing.done;
}

static bool needs_zone(const Bound *bound) {
    return bound_backward(bound)->steps > bound->zoned.backward.steps &&
           (!seeks_prices(bound) || bound->pricing.failed_count > FAILURES_BEFORE_ZONE);
}

// False once the table is whole, or out of memory.
static bool fill_zone(Bound *bound, uint64_t work) {
    if (bound->halves->way == NULL) {
        const bool joins = bound->joined.patterns != NULL;
        const Ladder *way = joins ? &bound->joined : &bound->forward;
        *bound->halves =
            (Halves){filling_create(way->reduced, bound_backward(bound)->reduced,
                                    joins ? bound->zone : NULL, bound->memory, bound->budget),
                     way->patterns};
    }
    return bound->halves->zone != NULL && filling_grow(bound->halves->zone, work);
}

// The backward ladder, then its zone, then better prices, and then again; in the end the zone's
// table. False with nothing to do.
static bool work_from_goals(Bound *bound, uint64_t work) {
    Ladder *backward = &bound->pricing.best.backward;
    if (!backward->done) {
        ladder_climb(backward, INT64_MAX, work, bound->budget);
    } else if (bound->doubted_count > 0) {
        shrink_zone(bound);
        if (bound->doubted_count == 0) {
            join_ends(bound);
        }
    } else if (needs_zone(bound)) {
        open_zone(bound);
    } else if (seeks_prices(bound)) {
        pricing_run(&bound->pricing, work);
    } else {
        return backward->patterns != NULL && fill_zone(bound, work);
    }
    return true;
}

bool bound_run(Bound *bound, uint64_t work) {
    Budget *budget = bound->budget;
    const uint64_t last_work = budget->work + work;
    bool going = true;
    while (going && budget->work < last_work && budget_spend(budget, 1) == STATUS_OK) {
        going = work_from_goals(bound, last_work - budget->work);
    }
    ladder_climb(&bound->joined, INT64_MAX, work, budget);
    ladder_climb(&bound->forward, INT64_MAX, work, budget);
    return going || !bound->forward.done || !bound->joined.done;
}

uint32_t bound_pushes(const Bound *bound) {
    const int64_t steps = bound_backward(bound)->steps;
    const int64_t backward = steps + (steps - bound->matching) % 2;
    const int64_t joined = MAX(bound->earlier_steps, bound->joined.steps);
    return (uint32_t)MAX(MAX(bound->forward.steps, joined), backward);
}
