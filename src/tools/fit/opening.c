#include "tools/fit/opening.h"

#include <math.h>

#include "portfolio/portfolio.h"

// The cost is the mean logarithm of the work, and so many times that of the pushes: a quick, long
// solution leaves its work to the shortener.
#define LENGTH_WEIGHT 8
#define LEAST_GAIN 0.002

enum {
    MOST_LEVELS = 1000,
    TRIAL_LIMIT = 8000000,
    FAILURE_PUSHES = 500,
    TUNED_KNOTS = 2,
    FIRST_STEP = 4 * LOG_ONE,
    LAST_STEP = 2 * LOG_ONE,
    MOST_STEPS = 4, // Of one size, for one weight.
};

typedef struct Tuner {
    const Request *request;
    const Problem **problems;
    size_t count;
    Lineup *lineup;
    Memory *memory;
    double best;
} Tuner;

static double measure(const Tuner *tuner) {
    const SolveOptions options = {.schedule = lineup_schedule(tuner->lineup, tuner->memory),
                                  .networks = tuner->request->options.networks};
    double sum = 0;
    for (size_t i = 0; i < tuner->count; i++) {
        Memory *memory = allocated(memory_open(NULL, MEMORY_UNLIMITED));
        Budget budget = budget_start(&options);
        Path path = {.memory = memory};
        portfolio_solve_within(tuner->problems[i], NESTING_WHOLE, TRIAL_LIMIT, memory, &budget,
                               &path);
        // A failure has no length, and counts as one that is long.
        sum += log1p((double)budget.work) +
               LENGTH_WEIGHT * log(path.count > 0 ? (double)path.count : FAILURE_PUSHES);
        memory_close(memory);
    }
    return sum / (double)MAX(tuner->count, 1);
}

// Moves a weight of all lanes with the method and direction of `kind`.
static void shift(Lineup *lineup, const Configuration *kind, uint32_t column, int32_t step) {
    for (uint32_t i = 0; i < lineup->count; i++) {
        const Configuration *own = lineup->configurations + i;
        if (own->method == kind->method && own->direction == kind->direction) {
            lineup->rows[i].weights[column] = (int16_t)(lineup->rows[i].weights[column] + step);
        }
    }
}

static bool climb(Tuner *tuner, const Configuration *kind, uint32_t column, int32_t step) {
    for (uint32_t steps = 0; steps < MOST_STEPS; steps++) {
        shift(tuner->lineup, kind, column, step);
        const double work = measure(tuner);
        if (work > tuner->best - LEAST_GAIN) {
            shift(tuner->lineup, kind, column, -step);
            return steps > 0;
        }
        tuner->best = work;
    }
    return true;
}

static void try_both_ways(Tuner *tuner, const Configuration *kind, uint32_t column, int32_t step) {
    if (!climb(tuner, kind, column, step)) {
        climb(tuner, kind, column, -step);
    }
}

// The greedy lanes solve most easy levels, and so their constants set the lengths.
static void tune_greedy(Tuner *tuner, uint32_t candidate) {
    const Configuration *configuration = tuner->lineup->configurations + candidate;
    const Constants constants = constants_of(configuration);
    for (uint32_t i = 0; i < 2 * constants.count; i++) {
        const Constant constant = constants.of[i / 2];
        for (bool gains = true; gains;) {
            const Setting before = constant_get(configuration, constant);
            lineup_set_constant(tuner->lineup, candidate, constant,
                                before * (i % 2 == 0 ? 2 : 0.4));
            const double cost = measure(tuner);
            gains = cost < tuner->best - LEAST_GAIN;
            tuner->best = gains ? cost : tuner->best;
            if (!gains) {
                lineup_set_constant(tuner->lineup, candidate, constant, before);
            }
        }
    }
}

static bool is_first_of_its_kind(const Lineup *lineup, uint32_t row) {
    const Configuration *own = lineup->configurations + row;
    bool first = lineup->rows[row].has_share;
    for (uint32_t i = 0; i < row; i++) {
        const Configuration *other = lineup->configurations + i;
        first &= !lineup->rows[i].has_share || other->method != own->method ||
                 other->direction != own->direction;
    }
    return first;
}

// Those of the first rung.
static void choose_levels(Tuner *tuner, const Matrix *matrix) {
    for (const Instance *own = matrix->instances;
         own < matrix->instances + matrix->count && tuner->count < MOST_LEVELS; own++) {
        if (own->rung == 0 && !own->is_draft && matrix_winners(matrix, own) > 0) {
            const Board *board = allocated(board_create(&own->entry->level, tuner->memory));
            tuner->problems[tuner->count++] =
                allocated(problem_create(board, PROBLEM_FORWARD, true, tuner->memory));
        }
    }
}

double opening_tune(const Request *request, const Matrix *matrix, Lineup *lineup, Memory *memory) {
    memory = allocated(memory_open(memory, MEMORY_UNLIMITED));
    Tuner tuner = {.request = request,
                   .problems =
                       allocated(memory_allocate(memory, MOST_LEVELS, sizeof(const Problem *))),
                   .lineup = lineup,
                   .memory = memory};
    choose_levels(&tuner, matrix);
    const double before = tuner.best = measure(&tuner);
    for (uint32_t row = 0; row < lineup->count; row++) {
        if (lineup_is_candidate(lineup, row) &&
            lineup->configurations[row].method == METHOD_GREEDY) {
            tune_greedy(&tuner, row);
        }
    }
    for (int32_t step = FIRST_STEP; step >= LAST_STEP; step /= 2) {
        for (uint32_t row = 0; row < lineup->count; row++) {
            for (uint32_t knot = 0; knot < TUNED_KNOTS && is_first_of_its_kind(lineup, row);
                 knot++) {
                try_both_ways(&tuner, lineup->configurations + row, knot, step);
            }
        }
    }
    memory_close(memory);
    return exp(tuner.best - before);
}
