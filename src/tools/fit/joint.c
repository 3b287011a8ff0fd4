#include "tools/fit/joint.h"

#include <math.h>

#include "solve/solve.h"

// The cost is the mean logarithm of the work, and in the opening so many times those of the pushes
// and of the moves. That is about the rate at which the quick pass trades one for the other.
#define LENGTH_WEIGHT 12
#define LEAST_GAIN 0.005

enum {
    MOST_LEVELS = 1000,
    OPENING_LIMIT = 200000000,
    FAILURE_LENGTH = 500,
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
    const Level **levels;
    size_t count;
    Lineup *lineup;
    Memory *memory;
    uint64_t limit;
    double length_weight;
    double best;
} Tuner;

static double measure(const Tuner *tuner) {
    SolveOptions options = tuner->request->options;
    options.schedule = lineup_schedule(tuner->lineup, tuner->memory);
    options.work_limit = tuner->limit;
    options.seed = 0; // As users run.
    double sum = 0;
    for (size_t i = 0; i < tuner->count; i++) {
        Memory *memory = allocated(memory_open(NULL, tuner->request->memory_limit));
        const SolveResult result = solve_level(tuner->levels[i], &options, memory);
        const Length length = result.status == STATUS_SOLVED
                                  ? result.length
                                  : (Length){.moves = FAILURE_LENGTH, .pushes = FAILURE_LENGTH};
        sum += log1p((double)result.work) +
               tuner->length_weight * (log1p((double)length.pushes) + log1p((double)length.moves));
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
                   .levels = allocated(memory_allocate(memory, MOST_LEVELS, sizeof(const Level *))),
                   .lineup = lineup,
                   .memory = memory,
                   .limit = limit};
}

// Only if it is a real level, and some lane has solved it.
static void add_level(Tuner *tuner, const Matrix *matrix, const Instance *instance) {
    if (!instance->is_draft && matrix_winners(matrix, instance) > 0) {
        tuner->levels[tuner->count++] = &instance->entry->level;
    }
}

double joint_tune_opening(const Request *request, const Matrix *matrix, Lineup *lineup,
                          Memory *memory) {
    Tuner tuner = tuner_make(request, lineup, OPENING_LIMIT, memory);
    tuner.length_weight = LENGTH_WEIGHT;
    for (size_t i = 0; i < matrix->count && tuner.count < MOST_LEVELS; i++) {
        if (matrix->instances[i].rung <= 1) {
            add_level(&tuner, matrix, matrix->instances + i);
        }
    }
    const double before = tuner.best = measure(&tuner);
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

// The lineup's count if there is none.
static uint32_t greedy_candidate(const Lineup *lineup) {
    uint32_t row = 0;
    while (row < lineup->count && !(lineup_is_candidate(lineup, row) &&
                                    lineup->configurations[row].method == METHOD_GREEDY)) {
        row++;
    }
    return row;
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
