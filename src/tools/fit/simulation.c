#include "tools/fit/simulation.h"

#include <math.h>

#define HAZARD 0.3F    // Of all lanes together, on a level that none has solved.
#define MUCH_WORK 3e7F // See hard_weight.
#define LONG_WORK 2e8F // See caution.
#define NEGLIGIBLE 1e-3F
#define LN_2 0.6931472F

enum {
    STEPS = 22,      // Doublings, from the first mark on.
    BEYOND_BITS = 2, // What is left after them counts as so many more.
    SHARPNESS = 4,   // The odds of a win grow with this power of the work, near a run's end.
};

// A lane after a step.
typedef struct Standpoint {
    float share;
    const float *signs; // By which it got that.
    float charged;
    float work;
    uint32_t source; // The step whose share gave it that much; STEPS if it has dropped out.
    float decay;     // The slope of the logarithm of `survival`, by that of `charged`.
    float pull;      // Of the cost, by the logarithm of this step's share.
} Standpoint;

typedef struct Doubling {
    float inputs[FIRST_SIGN_WEIGHT];
    float survival; // The chance that no lane has won yet.
    float work;
    float cost;
    Standpoint lanes[MAX_LANES];
} Doubling;

// Wins count the more, the fewer lanes share them.
Simulation simulation_of(const Matrix *matrix) {
    Simulation simulation = {.matrix = matrix};
    float total = 0;
    for (uint32_t row = 0; row < matrix->lineup->count; row++) {
        if (!lineup_is_candidate(matrix->lineup, row)) {
            continue;
        }
        float wins = 1;
        for (const Instance *own = matrix->instances; own < matrix->instances + matrix->count;
             own++) {
            if (own->rung == RUNGS - 1 && run_wins(own->runs + row)) {
                wins += powf((float)matrix_winners(matrix, own), -2);
            }
        }
        simulation.rows[simulation.count++] = row;
        total += simulation.hazards[row] = wins;
    }
    for (uint32_t i = 0; i < simulation.count; i++) {
        simulation.hazards[simulation.rows[i]] *= HAZARD / total;
    }
    return simulation;
}

static float cost_of(const Simulation *simulation, float work) {
    return logf(work) + simulation->hard_weight * logf(work + MUCH_WORK);
}

static const Mark *mark_at(const Run *run, float charged) {
    static const Mark unbegun = {.price = 1};
    const int32_t doublings = charged < 1 ? -1 : ilogbf(charged) - FIRST_MARK_BITS;
    return doublings < 0 || run->mark_count == 0
               ? &unbegun
               : run->marks + MIN((uint32_t)doublings, run->mark_count - 1);
}

// The input that each weight has.
static void find_inputs(const Instance *instance, int32_t phase, float inputs[FIRST_SIGN_WEIGHT]) {
    const int32_t span = BITS_A_KNOT * LOG_ONE;
    for (int32_t knot = 0; knot < KNOTS; knot++) {
        inputs[knot] = (float)MAX(span - abs(phase - knot * span), 0) / (float)span;
    }
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        inputs[FIRST_FACT_WEIGHT + fact] = (float)instance->facts.of[fact] / FACT_ONE;
    }
}

static void share_out(const Simulation *simulation, const Instance *instance, const Shares *shares,
                      Doubling *step) {
    float total = 0;
    for (uint32_t i = 0; i < simulation->count; i++) {
        Standpoint *lane = step->lanes + i;
        const float *weights = shares->of[simulation->rows[i]];
        lane->signs = mark_at(instance->runs + simulation->rows[i], lane->charged)->signs;
        float sum = 0;
        for (uint32_t j = 0; j < FIRST_SIGN_WEIGHT; j++) {
            sum += weights[j] * step->inputs[j];
        }
        for (Sign sign = 0; sign < SIGN_COUNT; sign++) {
            sum += weights[FIRST_SIGN_WEIGHT + sign] * lane->signs[sign];
        }
        total += lane->share = lane->source == STEPS ? 0 : exp2f(sum);
    }
    for (uint32_t i = 0; total > 0 && i < simulation->count; i++) {
        step->lanes[i].share /= total;
    }
}

// A level that many lanes solve is likelier to yield to the rest too.
static void run_lanes(const Simulation *simulation, const Instance *instance, float ease,
                      uint32_t number, Doubling *step) {
    float logarithm = 0;
    step->work = 1;
    for (uint32_t i = 0; i < simulation->count; i++) {
        Standpoint *lane = step->lanes + i;
        const Run *run = instance->runs + simulation->rows[i];
        const float due = ldexpf(lane->share, FIRST_MARK_BITS + (int)number);
        if (due > lane->charged) {
            const bool drops_out = run->ending == ENDING_DRY && due >= run->charged;
            lane->charged = drops_out ? run->charged : due;
            lane->source = drops_out ? STEPS : number;
        }
        const float part = lane->charged / run->charged;
        step->work += lane->work = lane->charged * (part >= 1 ? run->work / run->charged
                                                              : mark_at(run, lane->charged)->price);
        const float rate = run_wins(run) ? SHARPNESS
                           : run->ending == ENDING_CUT
                               ? simulation->hazards[simulation->rows[i]] * ease
                               : 0;
        const float odds = part * part * part * part;
        logarithm -=
            odds < NEGLIGIBLE ? rate / SHARPNESS * odds : rate / SHARPNESS * logf(1 + odds);
        lane->decay = -rate * odds / (1 + odds);
    }
    step->survival = expf(logarithm);
    step->cost = cost_of(simulation, step->work);
}

// `steps` has one more before and after those that were taken.
static void add_gradient(const Simulation *simulation, Doubling *steps, uint32_t count,
                         Shares *gradient) {
    for (Doubling *step = steps + count; step > steps; step--) {
        const float by_survival = step->survival * (step[1].cost - step[-1].cost) / 2;
        const float by_work = (step[-1].survival - step[1].survival) / 2 *
                              (1 / step->work + simulation->hard_weight / (step->work + MUCH_WORK));
        const float caution =
            simulation->caution * step->survival * step->work / (step->work + LONG_WORK);
        float total = 0;
        for (uint32_t i = 0; i < simulation->count; i++) {
            Standpoint *lane = step->lanes + i;
            if (lane->source != STEPS) {
                lane->pull -= caution / (float)simulation->count;
                steps[1 + lane->source].lanes[i].pull +=
                    by_survival * lane->decay + by_work * lane->work;
            }
            total += lane->pull;
        }
        for (uint32_t i = 0; i < simulation->count; i++) {
            const Standpoint *lane = step->lanes + i;
            const float slope = LN_2 * (lane->pull - lane->share * total);
            float *own = gradient->of[simulation->rows[i]];
            for (uint32_t j = 0; j < FIRST_SIGN_WEIGHT; j++) {
                own[j] += slope * step->inputs[j];
            }
            for (Sign sign = 0; sign < SIGN_COUNT; sign++) {
                own[FIRST_SIGN_WEIGHT + sign] += slope * lane->signs[sign];
            }
        }
    }
}

float simulate(const Simulation *simulation, const Instance *instance, const Shares *shares,
               Shares *gradient) {
    Doubling steps[STEPS + 2];
    float ease = 1;
    for (uint32_t i = 0; i < simulation->count; i++) {
        steps[0].lanes[i] = (Standpoint){0};
        ease += run_wins(instance->runs + simulation->rows[i]) ? 1.0F : 0.0F;
    }
    steps[0].survival = 1;
    steps[0].work = 1 << (FIRST_MARK_BITS - 1);
    steps[0].cost = cost_of(simulation, steps[0].work);
    float cost = 0;
    uint32_t count = 0;
    for (; count < STEPS && steps[count].survival > NEGLIGIBLE; count++) {
        Doubling *step = steps + count + 1;
        for (uint32_t i = 0; i < simulation->count; i++) {
            step->lanes[i] = step[-1].lanes[i];
        }
        find_inputs(instance, schedule_phase((uint64_t)(2 * step[-1].work), instance->words),
                    step->inputs);
        share_out(simulation, instance, shares, step);
        run_lanes(simulation, instance, ease, count, step);
        cost += (step[-1].survival - step->survival) * (step[-1].cost + step->cost) / 2;
    }
    // The step after the last is such that what is left costs `rest`, whatever the last one cost.
    const Doubling *last = steps + count;
    const float rest = count < STEPS
                           ? last->cost
                           : cost_of(simulation, ldexpf(1, FIRST_MARK_BITS + STEPS + BEYOND_BITS));
    steps[count + 1].survival = last->survival;
    steps[count + 1].cost = 2 * rest - last->cost;
    if (gradient != NULL) {
        add_gradient(simulation, steps, count, gradient);
    }
    return cost + last->survival * rest;
}
