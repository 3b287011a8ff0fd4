#include "optimal/pricing.h"

enum {
    MOST_DRAWS = 200,
    // A trial that has not gained gets this, and some times the work of the best ladder.
    TRIAL_WORK = 20000000,
    TRIAL_FACTOR = 4,
};

// Returns a name for the change, or 0 if it changes all prices alike.
static uint64_t find_goals(const Pricing *pricing, Word *goals) {
    const ReducedCosts *forward = pricing->best.forward;
    const Board *board = forward->problem->board;
    const Distance *row = distance_row(pricing->table, pricing->stance);
    bits_clear(goals, board->words);
    for (uint32_t column = 0; column < pricing->table->target_count; column++) {
        const Square goal = pricing->table->targets[column];
        if (row[column] != FAR && row[column] + reduced_costs_price(forward, goal) <=
                                      forward->potentials[pricing->stance]) {
            bits_add(goals, goal);
        }
    }
    budget_count(pricing->budget, board->box_count * WORK_OPS(8));
    return !bits_any(goals, board->words) || bits_equal(goals, board->goals, board->words)
               ? 0
               : bits_hash(goals, board->words, (uint32_t)pricing->change) | 1;
}

// The last change again if that gained, and else one that has not failed. False if it finds none.
static bool choose_change(Pricing *pricing, Word *goals) {
    const Board *board = pricing->best.forward->problem->board;
    for (uint32_t draws = 0; draws < MOST_DRAWS && pricing->failed_count < MOST_FAILED_CHANGES;
         draws++) {
        if (draws > 0 || pricing->change == 0) {
            pricing->stance = random_below(&pricing->random, board->stance_count);
            pricing->change = random_below(&pricing->random, 2) == 0 ? 1 : -1;
        }
        const uint64_t name = find_goals(pricing, goals);
        bool is_new = name != 0;
        for (uint32_t i = 0; i < pricing->failed_count; i++) {
            is_new &= pricing->failed[i] != name;
        }
        if (is_new) {
            pricing->failed[pricing->failed_count++] = name;
            return true;
        }
    }
    return false;
}

// False when no change is left, or out of memory or budget.
static bool open_trial(Pricing *pricing) {
    const Prices *best = &pricing->best;
    Budget *budget = pricing->budget;
    PatternSet goals;
    Memory *scope = pricing->scope =
        choose_change(pricing, goals) ? memory_open(pricing->memory, MEMORY_UNLIMITED) : NULL;
    const ReducedCosts *forward =
        scope != NULL
            ? reduced_costs_create_repriced(best->forward, goals, pricing->change, scope, budget)
            : NULL;
    const ReducedCosts *backward =
        forward != NULL
            ? reduced_costs_create_backward(best->backward.reduced->problem, forward, scope, budget)
            : NULL;
    Patterns *patterns = backward != NULL ? patterns_create(backward, NULL, scope, budget) : NULL;
    pricing->trial = (Prices){
        forward,
        {.patterns = patterns, .reduced = backward, .steps = best->backward.steps, .stride = 1}};
    return patterns != NULL;
}

static void drop_trial(Pricing *pricing) {
    memory_close(pricing->scope);
    pricing->scope = NULL;
    pricing->change = 0;
}

void pricing_run(Pricing *pricing, uint64_t work) {
    const Ladder *best = &pricing->best.backward;
    Ladder *trial = &pricing->trial.backward;
    assert(best->done && !pricing->done);
    if (pricing->scope == NULL && !open_trial(pricing)) {
        pricing->done = true;
        drop_trial(pricing);
        return;
    }
    ladder_climb(trial, best->steps + 1, work, pricing->budget);
    if (trial->steps > best->steps) {
        pricing->best = pricing->trial;
        pricing->scope = NULL;
        pricing->failed_count = 0;
    } else if (trial->done || trial->work > TRIAL_WORK + TRIAL_FACTOR * best->work) {
        drop_trial(pricing);
    }
}
