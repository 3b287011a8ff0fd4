// Teaches the value network to rank pairs of positions: a later one of a solution above an earlier,
// and one that leads to the target above one that misled a search. A round is one trajectory.
#include <math.h>
#include <string.h>

#include "network/site_inputs.h"
#include "tools/train/model.h"
#include "tools/train/sparring.h"

#define FIRST_RATE 0.003F
#define DECAY 0.02F
#define SPREAD 0.03F
#define LEAST_SLOPE 0.003F

enum {
    BATCH = 64,
    REUSES = 8,           // How often a pair is learned from, on average.
    KEPT_PAIRS = 1 << 18, // The latest.
    PROGRESS_PAIRS = 8,   // For each bout.
    GAP_BITS = 5,         // Those are up to 2^0 to 2^4 moves apart.
    SHORT_TRAJECTORY = 30,
    // The searches go by the boxes off the target in this first part of the rounds,
    WARM_UP_DIVISOR = 10,
    PLAIN_ONE_IN = 5, // and afterwards so often.
    ROUNDS_A_COPY = 50,
    SYMMETRIES = 8,
};

// A position's inputs.
typedef struct Snapshot {
    int32_t measures[MEASURES];
    uint32_t sites;
    Input inputs[]; // For each site, their count and then they.
} Snapshot;

typedef struct Pair {
    Snapshot *better;
    Snapshot *worse;
} Pair;

typedef struct Trainer {
    Model model;
    Random random;
    Memory *memory;
    Trajectory *trajectory;
    SiteDescriber describer;
    Input turned[SYMMETRIES][VALUE_ROWS]; // Each input as it is in a turned or mirrored position.
    Networks networks;                    // With the model as it was a few rounds ago.
    Pair pairs[KEPT_PAIRS];
    uint64_t pair_count;
    uint64_t reported;
    double bits;
} Trainer;

static uint32_t turned_square(uint32_t index, uint32_t symmetry) {
    const Bearing seen = sight_squares[index];
    const int32_t ahead = (symmetry & 1) != 0 ? -seen.ahead : seen.ahead;
    const int32_t aside = (symmetry & 2) != 0 ? -seen.aside : seen.aside;
    const bool swaps = (symmetry & 4) != 0;
    uint32_t other = 0;
    while (sight_squares[other].ahead != (swaps ? aside : ahead) ||
           sight_squares[other].aside != (swaps ? ahead : aside)) {
        other++;
    }
    return other;
}

static Input turned_input(uint32_t input, uint32_t symmetry) {
    if (input < INPUT_GROUND || input >= INPUT_CENTRE) {
        return (Input)input;
    }
    const uint32_t kinds = input < INPUT_CONTENT ? GROUND_KINDS : CONTENT_KINDS;
    const uint32_t first = input < INPUT_CONTENT ? INPUT_GROUND : INPUT_CONTENT;
    const uint32_t square = (input - first) / kinds % SIGHT_SQUARES;
    return (Input)(input - square * kinds + turned_square(square, symmetry) * kinds);
}

// NULL if the target is out of reach, which needs no network.
static Snapshot *take_snapshot(Trainer *trainer, Moment moment) {
    const Observer *observer = &trainer->trajectory->observer;
    trajectory_look(trainer->trajectory, moment);
    if (!observer->matched) {
        return NULL;
    }
    require_memory(describe_sites(&trainer->describer));
    Snapshot *snapshot = allocated(memory_allocate(
        trainer->memory, 1, sizeof *snapshot + observer->group_count * 2 * sizeof(InputGroup)));
    memcpy(snapshot->measures, trainer->describer.measures, sizeof snapshot->measures);
    snapshot->sites = observer->group_count;
    Input *next = snapshot->inputs;
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const InputGroup *site = observer->groups + i;
        const InputGroup ground = observer_ground(observer, site->ground);
        *next++ = (Input)(ground.count + site->count);
        memcpy(next, ground.inputs, ground.count * sizeof *next);
        memcpy(next + ground.count, site->inputs, site->count * sizeof *next);
        next += ground.count + site->count;
    }
    Snapshot *tight = allocated(
        memory_copy(trainer->memory, snapshot, (size_t)((char *)next - (char *)snapshot)));
    memory_free(snapshot);
    return tight;
}

// With a slope other than 0, it also passes that back.
static float value_of(Trainer *trainer, const Snapshot *snapshot, uint32_t symmetry, float slope) {
    Model *model = &trainer->model;
    const Input *next = snapshot->inputs;
    float value = 0;
    for (uint32_t site = 0; site < snapshot->sites; site++) {
        Input inputs[2 * MOST_GROUP_INPUTS];
        const uint32_t count = *next++;
        for (uint32_t i = 0; i < count; i++) {
            inputs[i] = trainer->turned[symmetry][*next++];
        }
        Vector sums = {0};
        model_add_rows(model, inputs, count, &sums);
        value += model_score(model, &sums) / SITE_DIVISOR;
        if (slope != 0) {
            const Vector gradient = model_backpropagate(model, &sums, slope / SITE_DIVISOR);
            model_add_gradient(model, inputs, count, &gradient);
        }
    }
    for (Measure measure = 0; measure < MEASURES; measure++) {
        const float size = (float)snapshot->measures[measure] / MEASURE_DIVISOR;
        value += size * model->weights[ROW_MEASURES].of[measure];
        model->gradients[ROW_MEASURES].of[measure] += slope * size;
    }
    return value;
}

static float margin_of(Trainer *trainer, Pair pair, uint32_t symmetry) {
    return value_of(trainer, pair.worse, symmetry, 0) - value_of(trainer, pair.better, symmetry, 0);
}

static void add_pair(Moment better, Moment worse, void *context) {
    Trainer *trainer = context;
    if (bits_equal(better.boxes, worse.boxes, trainer->trajectory->portfolio.board->words)) {
        return;
    }
    Pair pair = {take_snapshot(trainer, better), take_snapshot(trainer, worse)};
    if (pair.better != NULL && pair.worse != NULL) {
        Pair *place = trainer->pairs + trainer->pair_count++ % KEPT_PAIRS;
        const Pair old = *place;
        trainer->bits += log2(1 + exp(-(double)margin_of(trainer, pair, 0)));
        *place = pair;
        pair = old;
    }
    memory_free(pair.better);
    memory_free(pair.worse);
}

static void learn_batch(Trainer *trainer, float rate) {
    for (uint32_t i = 0; i < BATCH; i++) {
        const uint32_t recent = (uint32_t)MIN(trainer->pair_count * 3 / 4, KEPT_PAIRS);
        const uint64_t back = random_below(&trainer->random, recent);
        const Pair pair = trainer->pairs[(trainer->pair_count - 1 - back) % KEPT_PAIRS];
        const uint32_t symmetry = random_below(&trainer->random, SYMMETRIES);
        const float slope = (1 - tanhf(margin_of(trainer, pair, symmetry) / 2)) / 2;
        if (slope > LEAST_SLOPE) {
            value_of(trainer, pair.better, symmetry, slope);
            value_of(trainer, pair.worse, symmetry, -slope);
        }
    }
    model_step(&trainer->model, rate, DECAY);
}

// Returns whether the trajectory was too easy to teach much.
static bool take_trajectory(Trainer *trainer, const Example *example, Motion motion,
                            bool by_value) {
    Random *random = &trainer->random;
    Trajectory *trajectory = trainer->trajectory =
        trajectory_open(example, motion, random, trainer->memory);
    require_memory(site_describer_init(&trainer->describer, &trajectory->observer, UP));
    const bool is_short = trajectory->moves <= SHORT_TRAJECTORY;
    bool at_once = false;
    for (uint32_t bouts = is_short ? 1 : 2; bouts > 0; bouts--) {
        at_once = spar(trajectory, &trainer->networks, by_value, random, add_pair, trainer);
        for (uint32_t i = 0; i < PROGRESS_PAIRS; i++) {
            const uint32_t earlier = random_below(random, trajectory->moves);
            const uint32_t gap = 1 + random_below(random, 1U << random_below(random, GAP_BITS));
            add_pair(trajectory->moments[MIN(earlier + gap, trajectory->moves)],
                     trajectory->moments[earlier], trainer);
        }
    }
    trajectory_close(trajectory);
    return is_short && at_once;
}

// Of the pairs since the last call, before they were learned.
static double take_bits(Trainer *trainer) {
    const double bits = trainer->bits / (double)MAX(trainer->pair_count - trainer->reported, 1);
    trainer->bits = 0;
    trainer->reported = trainer->pair_count;
    return bits;
}

Outcome train_value(const Regimen *regimen, Memory *memory) {
    Trainer *trainer = allocated(memory_zeroed(memory, 1, sizeof *trainer));
    Random *random = &trainer->random;
    const Motion motion = regimen->motion;
    trainer->memory = memory;
    trainer->networks = *regimen->networks;
    random->state = regimen->seed;
    trainer->model = model_make(VALUE_ROWS, VALUE_BANKS, SPREAD, random, memory);
    if (regimen->is_warm) {
        model_load(&trainer->model, regimen->networks->value[motion]);
    }
    for (uint32_t i = 0; i < SYMMETRIES * VALUE_ROWS; i++) {
        trainer->turned[i / VALUE_ROWS][i % VALUE_ROWS] =
            turned_input(i % VALUE_ROWS, i / VALUE_ROWS);
    }
    Examples examples = regimen->training;
    examples.items =
        allocated(memory_copy(memory, examples.items, examples.count * sizeof(Example)));
    const float rate = FIRST_RATE * (regimen->is_warm ? WARM_RATE : 1);
    const uint64_t rounds = regimen->rounds;
    for (uint64_t round = 1; round <= rounds; round++) {
        if (round % ROUNDS_A_COPY == 1) {
            model_round(&trainer->model, trainer->networks.value[motion]);
        }
        if (round == rounds - rounds / 10) {
            take_bits(trainer);
        }
        Example *example = examples.items + random_below(random, examples.count);
        const bool by_value =
            (regimen->is_warm || round > rounds / WARM_UP_DIVISOR) && round % PLAIN_ONE_IN != 0;
        if (take_trajectory(trainer, example, motion, by_value) && examples.count > 1) {
            *example = examples.items[--examples.count];
        }
        while ((uint64_t)(trainer->model.steps + 1) * BATCH <= trainer->pair_count * REUSES) {
            learn_batch(trainer, rate * (1 - (float)round / (float)(rounds + 1)));
        }
    }
    Outcome outcome = {trainer->model, take_bits(trainer), 0};
    *random = (Random){0};
    for (uint64_t round = 0; round < regimen->validation_rounds; round++) {
        take_trajectory(trainer,
                        regimen->validation.items + random_below(random, regimen->validation.count),
                        motion, true);
    }
    outcome.validation_bits = take_bits(trainer);
    return outcome;
}
