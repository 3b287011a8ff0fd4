#include "tools/fit/tuning.h"

#include <math.h>
#include <string.h>

// A constant that is e times too large or small adds this to the logarithm of the work.
#define CURVATURE 0.2
#define MOST_SHIFT 0.7
// A slope is drawn toward that of the same constant in all lanes, and that toward 0, as if by so
// much more variance of the constant.
#define OWN_PRIOR 64
#define POOLED_PRIOR 16

enum {
    FAILURE_FACTOR = 2, // A failure counts as so many times its limit.
    FIRST_TUNED_RUNG = 2,
};

// For the regression of a run's speed on the logarithm of one constant.
typedef struct Moments {
    char name[PART_BYTES];
    double count, x, y, xx, xy;
} Moments;

typedef struct Tuning {
    Constants constants[MAX_LANES];
    Moments moments[MAX_LANES][MOST_CONSTANTS];
} Tuning;

static double speed_of(const Matrix *matrix, const Instance *instance, const Run *run) {
    return -log(run_wins(run) ? (double)run->work
                              : FAILURE_FACTOR * (double)matrix_limit(matrix, instance->rung));
}

// A speed counts against the mean of the instance's, which takes out how hard that is.
static void add_instance(const Matrix *matrix, const Instance *instance, Tuning *tuning) {
    const uint32_t rows = matrix->lineup->count;
    double mean = 0;
    for (uint32_t row = 0, count = 0; row < rows; row++) {
        if (instance->runs[row].ending != ENDING_MISSING) {
            mean += (speed_of(matrix, instance, instance->runs + row) - mean) / ++count;
        }
    }
    for (uint32_t row = 0; row < rows; row++) {
        const Run *run = instance->runs + row;
        const double y = speed_of(matrix, instance, run) - mean;
        for (uint32_t i = 0; i < tuning->constants[row].count && run->constants[i] != 0; i++) {
            Moments *moments = tuning->moments[row] + i;
            const double x = log(run->constants[i]);
            moments->count++;
            moments->x += x;
            moments->y += y;
            moments->xx += x * x;
            moments->xy += x * y;
        }
    }
}

static double variance_of(const Moments *moments) {
    return moments->xx - moments->x * moments->x / fmax(moments->count, 1);
}

static double covariance_of(const Moments *moments) {
    return moments->xy - moments->x * moments->y / fmax(moments->count, 1);
}

static double slope_of(const Tuning *tuning, const Moments *own) {
    double variance = POOLED_PRIOR;
    double covariance = 0;
    for (uint32_t row = 0; row < MAX_LANES; row++) {
        for (uint32_t i = 0; i < tuning->constants[row].count; i++) {
            const Moments *other = tuning->moments[row] + i;
            if (strcmp(other->name, own->name) == 0) {
                variance += variance_of(other);
                covariance += covariance_of(other);
            }
        }
    }
    return (covariance_of(own) + OWN_PRIOR * covariance / variance) /
           (variance_of(own) + OWN_PRIOR);
}

void constants_tune(const Matrix *matrix, Lineup *lineup, Memory *memory) {
    Tuning *tuning = allocated(memory_zeroed(memory, 1, sizeof *tuning));
    for (uint32_t row = 0; row < lineup->count; row++) {
        const Configuration *configuration = lineup->configurations + row;
        tuning->constants[row] = constants_of(configuration);
        for (uint32_t i = 0; i < tuning->constants[row].count; i++) {
            constant_name(configuration, tuning->constants[row].of[i],
                          tuning->moments[row][i].name);
        }
    }
    for (const Instance *own = matrix->instances; own < matrix->instances + matrix->count; own++) {
        if (own->rung >= FIRST_TUNED_RUNG && matrix_winners(matrix, own) > 0) {
            add_instance(matrix, own, tuning);
        }
    }
    for (uint32_t row = 0; row < lineup->count; row++) {
        for (uint32_t i = 0; i < tuning->constants[row].count; i++) {
            const Moments *own = tuning->moments[row] + i;
            if (own->count == 0) {
                continue;
            }
            const double shift = slope_of(tuning, own) / (2 * CURVATURE);
            const double value =
                exp(own->x / own->count + fmin(fmax(shift, -MOST_SHIFT), MOST_SHIFT));
            lineup_set_constant(lineup, row, tuning->constants[row].of[i], value);
        }
    }
    memory_free(tuning);
}
