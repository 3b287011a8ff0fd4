#include "network/evaluator.h"

#include "network/site_inputs.h"

enum {
    // SCORE_ONE is a natural logarithm's unit, so this is 1 / WEIGHT_A_BIT bits.
    SCORE_A_WEIGHT = 177,
    MOST_DOUBT = 30 * WEIGHT_A_BIT,
    CERTAINTY = 1 << 14, // The odds of the likeliest move.
    VIEWS = 2 * DIRECTIONS,
    WHOLE = 100, // Percent.
};

// A network, and its sums for the grounds that have come up.
typedef struct Inference {
    const Weights *network;
    NetworkKernels kernels;
    uint32_t *places; // By ground: where its sums end in `grounds`.
    Sums *grounds;
    size_t capacity;
    uint32_t count;
} Inference;

struct Evaluator {
    Observer observer;
    MoveDescriber moves;
    SiteDescriber sites; // Empty until a position is evaluated.
    Inference policy;
    Inference value;
    NetworkTuning tuning;
    uint32_t seed;
    Sums *groups;
    size_t group_capacity;
    int32_t *scores;
    size_t score_capacity;
};

static const Sums no_sums[MOST_BANKS] = {{{0}}};

static bool inference_init(Inference *inference, const Observer *observer) {
    inference->places =
        memory_zeroed(observer->memory, ground_count(observer->problem->board), sizeof(uint32_t));
    return inference->places != NULL;
}

Evaluator *evaluator_create(const Networks *networks, const Problem *problem, const Word *target,
                            const DistanceTable *table, NetworkTuning tuning, uint32_t seed,
                            Memory *memory, Budget *budget) {
    Evaluator *evaluator = memory_zeroed(memory, 1, sizeof *evaluator);
    if (evaluator == NULL) {
        return NULL;
    }
    const bool avx2 = platform_has_avx2();
    evaluator->policy.kernels = policy_kernels(avx2);
    evaluator->value.kernels = value_kernels(avx2);
    evaluator->tuning = tuning;
    evaluator->policy.network = networks->policy[problem->motion];
    evaluator->value.network = networks->value[problem->motion];
    evaluator->seed = seed;
    return observer_init(&evaluator->observer, problem, target, table, seed % 2 == 1, memory,
                         budget) &&
                   move_describer_init(&evaluator->moves, &evaluator->observer) &&
                   inference_init(&evaluator->policy, &evaluator->observer)
               ? evaluator
               : NULL;
}

// NULL when out of memory.
static const Sums *ground_sums(const Evaluator *evaluator, Inference *inference, Ground ground) {
    const Observer *observer = &evaluator->observer;
    const uint32_t banks = inference->kernels.banks;
    if (inference->places[ground] == 0) {
        if (!MEMORY_GROW(observer->memory, inference->grounds, inference->capacity,
                         inference->count + banks)) {
            return NULL;
        }
        const InputGroup group = observer_ground(observer, ground);
        inference->kernels.add(inference->network, no_sums, no_sums, group.inputs, group.count,
                               inference->grounds + inference->count);
        inference->places[ground] = inference->count += banks;
        budget_count(observer->budget, WORK_PASSES(10));
    }
    return inference->grounds + inference->places[ground] - banks;
}

static Sums *group_sums(const Evaluator *evaluator, uint32_t group) {
    return evaluator->groups + (size_t)group * POLICY_BANKS;
}

// The position's group goes into each origin's.
static bool sum_groups(Evaluator *evaluator) {
    const Observer *observer = &evaluator->observer;
    if (!MEMORY_GROW(observer->memory, evaluator->groups, evaluator->group_capacity,
                     (size_t)observer->group_count * POLICY_BANKS)) {
        return false;
    }
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const InputGroup *group = observer->groups + i;
        const Sums *ground =
            i == 0 ? no_sums : ground_sums(evaluator, &evaluator->policy, group->ground);
        if (ground == NULL) {
            return false;
        }
        const bool is_origin = i != 0 && group->ground % ENDS == END_ORIGIN;
        evaluator->policy.kernels.add(evaluator->policy.network, ground,
                                      is_origin ? evaluator->groups : no_sums, group->inputs,
                                      group->count, group_sums(evaluator, i));
    }
    budget_count(observer->budget, observer->group_count * WORK_OPS(110));
    return true;
}

static int32_t noise_of(const Evaluator *evaluator, Move move) {
    const uint64_t name = (uint64_t)evaluator->seed << 32 | (uint64_t)move.from << 16 | move.to;
    const uint32_t most =
        evaluator->tuning.noise * (uint32_t)(WEIGHT_A_BIT * SCORE_A_WEIGHT) / WHOLE;
    return evaluator->seed == 0 ? 0 : (int32_t)((scramble(name) >> 32) * most >> 32);
}

// CERTAINTY, halved for each WEIGHT_A_BIT.
static uint32_t odds_of(uint32_t weight) {
    static const uint32_t fractions[WEIGHT_A_BIT] = {16384, 13777, 11585, 9742};
    return fractions[weight % WEIGHT_A_BIT] >> weight / WEIGHT_A_BIT;
}

// A softmax, in whole weights. What even the likeliest move would weigh is lessened, since where
// many moves are likely, many will do.
static void weigh(const int32_t *scores, int32_t best, NetworkTuning tuning, Expansion *expansion) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < expansion->count; i++) {
        const uint64_t below = (uint64_t)(best - scores[i]) * tuning.sharpness / WHOLE;
        const uint64_t doubt = (below + SCORE_A_WEIGHT / 2) / SCORE_A_WEIGHT;
        expansion->successors[i].weight = (uint8_t)MIN(doubt, MOST_DOUBT);
        total += odds_of(expansion->successors[i].weight);
    }
    uint32_t shared = 0;
    while (total * odds_of(shared + 1) >= (uint64_t)CERTAINTY * CERTAINTY) {
        shared++;
    }
    for (uint32_t i = 0; i < expansion->count; i++) {
        expansion->successors[i].weight =
            (uint8_t)(expansion->successors[i].weight + shared * tuning.spread / WHOLE);
    }
}

bool evaluate_moves(Evaluator *evaluator, Expansion *expansion, const Past *past) {
    Observer *observer = &evaluator->observer;
    observer_look(observer, expansion);
    if (!describe_moves(&evaluator->moves, past) || !sum_groups(evaluator) ||
        !MEMORY_GROW(observer->memory, evaluator->scores, evaluator->score_capacity,
                     expansion->count + 1)) {
        return false;
    }
    int32_t best = INT32_MIN;
    for (uint32_t i = 0; i < expansion->count; i++) {
        const MoveInputs *move = evaluator->moves.moves + i;
        evaluator->scores[i] =
            noise_of(evaluator, expansion->successors[i].move) +
            evaluator->policy.kernels.score(
                evaluator->policy.network, group_sums(evaluator, move->groups[END_ORIGIN]),
                group_sums(evaluator, move->groups[END_DESTINATION]), move->own, OWN_INPUTS);
        best = MAX(best, evaluator->scores[i]);
    }
    weigh(evaluator->scores, best, evaluator->tuning, expansion);
    return budget_spend(observer->budget, expansion->count * WORK_OPS(28)) == STATUS_OK;
}

uint32_t evaluate_distance(const Evaluator *evaluator) {
    return evaluator->observer.matched ? evaluator->observer.matcher.assignment.total : UINT16_MAX;
}

bool evaluate_position(Evaluator *evaluator, uint32_t *value) {
    Observer *observer = &evaluator->observer;
    const Weights *network = evaluator->value.network;
    *value = WORST_VALUE;
    if (!observer->matched) {
        return true;
    }
    const Direction facing = (Direction)(evaluator->seed % VIEWS / 2);
    if ((evaluator->value.places == NULL &&
         !(site_describer_init(&evaluator->sites, observer, facing) &&
           inference_init(&evaluator->value, observer))) ||
        !describe_sites(&evaluator->sites)) {
        return false;
    }
    int64_t score = 0;
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const InputGroup *site = observer->groups + i;
        const Sums *ground = ground_sums(evaluator, &evaluator->value, site->ground);
        if (ground == NULL) {
            return false;
        }
        score +=
            evaluator->value.kernels.score(network, ground, no_sums, site->inputs, site->count);
    }
    score /= SITE_DIVISOR;
    for (Measure measure = 0; measure < MEASURES; measure++) {
        score += (int64_t)evaluator->sites.measures[measure] *
                 network[ROW_MEASURES * VALUE_BANKS].neurons[measure] *
                 (WEIGHT_ONE / MEASURE_DIVISOR);
    }
    // Alone, the network's errors would draw the search.
    score += (int64_t)SCORE_ONE * bits_count(observer->empty, observer->problem->board->words);
    const int64_t shifted = (score + (int64_t)SCORE_ONE * (WORST_VALUE / 2)) / SCORE_ONE;
    *value = (uint32_t)MIN(MAX(shifted, 0), WORST_VALUE - 1);
    budget_count(observer->budget, observer->group_count * WORK_OPS(100));
    return true;
}
