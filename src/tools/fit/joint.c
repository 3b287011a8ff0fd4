#include "tools/fit/joint.h"

#include <math.h>

#include "portfolio/portfolio.h"

// The cost is the mean logarithm of the work, and in the opening so many times that of the pushes:
// a quick, long solution leaves its work to the shortener.
#define LENGTH_WEIGHT 8
#define LEAST_GAIN 0.002

enum {
    MOST_LEVELS = 1000,
    OPENING_LIMIT = 8000000,
    FAILURE_PUSHES = 500,
    TUNED_KNOTS = 2,
    FIRST_STEP = 4 * LOG_ONE,
    LAST_STEP = 2 * LOG_ONE,
    MOST_STEPS = 4, // Of one size, for one weight.
    // A level is narrow if the greedy lanes' promise is so high at this mark, or their last.
    NARROW_PROMISE = 5 * LOG_ONE / 2,
    NARROW_MARK = 8,
    MOST_NARROW_LEVELS = 300,
    NARROW_LIMITS = 4, // A joint run has so many times the matrix's limit.
    PROMISE_STEP = LOG_ONE / 2,
};

typedef struct Tuner {
    const Request *request;
    const Problem **problems;
    size_t count;
    Lineup *lineup;
    Memory *memory;
    uint64_t limit;
    double length_weight;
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
        portfolio_solve_within(tuner->problems[i], NESTING_WHOLE, tuner->limit, memory, &budget,
                               &path);
        // A failure has no length, and counts as one that is long.
        sum += log1p((double)budget.work) +
               tuner->length_weight * log(path.count > 0 ? (double)path.count : FAILURE_PUSHES);
        memory_close(memory);
    }
    return sum / (double)MAX(tuner->count, 1);
}

// Moves a weight of all lanes with the method of `kind`, and a knot only of those with its
// direction.
static void shift(Lineup *lineup, const Configuration *kind, uint32_t column, int32_t step) {
    for (uint32_t i = 0; i < lineup->count; i++) {
        const Configuration *own = lineup->configurations + i;
        if (own->method == kind->method && (column >= KNOTS || own->direction == kind->direction)) {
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

static Tuner tuner_make(const Request *request, Lineup *lineup, uint64_t limit, Memory *memory) {
    memory = allocated(memory_open(memory, MEMORY_UNLIMITED));
    return (Tuner){.request = request,
                   .problems =
                       allocated(memory_allocate(memory, MOST_LEVELS, sizeof(const Problem *))),
                   .lineup = lineup,
                   .memory = memory,
                   .limit = limit};
}

// Only if it is a real level, and some lane has solved it.
static void add_level(Tuner *tuner, const Matrix *matrix, const Instance *instance) {
    if (!instance->is_draft && matrix_winners(matrix, instance) > 0) {
        const Board *board = allocated(board_create(&instance->entry->level, tuner->memory));
        tuner->problems[tuner->count++] =
            allocated(problem_create(board, PROBLEM_FORWARD, true, tuner->memory));
    }
}

// The lineup's count if there is none.
static uint32_t greedy_candidate(const Lineup *lineup) {
    uint32_t row = 0;
    while (row < lineup->count && !(lineup_is_candidate(lineup, row) &&
                                    lineup->configurations[row].method == METHOD_GREEDY)) {
        row++;
    }
    return row;
}

double joint_tune_opening(const Request *request, const Matrix *matrix, Lineup *lineup,
                          Memory *memory) {
    Tuner tuner = tuner_make(request, lineup, OPENING_LIMIT, memory);
    tuner.length_weight = LENGTH_WEIGHT;
    for (size_t i = 0; i < matrix->count && tuner.count < MOST_LEVELS; i++) {
        if (matrix->instances[i].rung == 0) {
            add_level(&tuner, matrix, matrix->instances + i);
        }
    }
    const double before = tuner.best = measure(&tuner);
    const uint32_t greedy = greedy_candidate(lineup);
    if (greedy < lineup->count) {
        tune_greedy(&tuner, greedy);
    }
    for (int32_t step = FIRST_STEP; step >= LAST_STEP; step /= 2) {
        for (uint32_t row = 0; row < lineup->count; row++) {
            for (uint32_t knot = 0; knot < TUNED_KNOTS && is_first_of_its_kind(lineup, row);
                 knot++) {
                try_both_ways(&tuner, lineup->configurations + row, knot, step);
            }
        }
    }
    memory_close(tuner.memory);
    return exp(tuner.best - before);
}

static bool is_narrow(const Run *greedy) {
    return greedy->mark_count > 0 &&
           greedy->marks[MIN(greedy->mark_count - 1, NARROW_MARK)].signs[SIGN_PROMISE] * LOG_ONE >=
               NARROW_PROMISE;
}

double joint_tune_narrowness(const Request *request, const Matrix *matrix, Lineup *lineup,
                             Memory *memory) {
    const uint32_t greedy = greedy_candidate(lineup);
    if (greedy == lineup->count) {
        return 1;
    }
    Tuner tuner = tuner_make(request, lineup, NARROW_LIMITS * matrix->limit, memory);
    for (size_t i = 0; i < matrix->count && tuner.count < MOST_NARROW_LEVELS; i++) {
        if (matrix->instances[i].rung > 1 && is_narrow(matrix->instances[i].runs + greedy)) {
            add_level(&tuner, matrix, matrix->instances + i);
        }
    }
    const double before = tuner.best = measure(&tuner);
    try_both_ways(&tuner, lineup->configurations + greedy, FIRST_SIGN_WEIGHT + SIGN_PROMISE,
                  PROMISE_STEP);
    memory_close(tuner.memory);
    return exp(tuner.best - before);
}
