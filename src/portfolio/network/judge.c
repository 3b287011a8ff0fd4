#include "portfolio/network/judge.h"

#include "portfolio/network/site_clues.h"

enum {
    SCORE_A_WEIGHT =
        177, // SCORE_ONE is a natural logarithm's unit, so this is 1 / WEIGHT_A_BIT bits.
    MOST_DOUBT = 30 * WEIGHT_A_BIT,
    CERTAINTY = 1 << 14, // The odds of the likeliest move.
    VIEWS = 2 * DIRECTIONS,
    NOISE = 3 * SCORE_A_WEIGHT,
};

// A network, and its sums for the grounds that have come up.
typedef struct Evaluator {
    const Weights *network;
    NetworkKernels kernels;
    uint32_t *places; // By ground: where its sums end in `grounds`.
    Sums *grounds;
    size_t capacity;
    uint32_t count;
} Evaluator;

struct Judge {
    Observer observer;
    MoveDescriber moves;
    SiteDescriber sites; // Empty until a position is judged.
    Evaluator policy;
    Evaluator value;
    uint32_t seed;
    Sums *groups;
    size_t group_capacity;
    int32_t *scores;
    size_t score_capacity;
};

static const Sums no_sums[MOST_BANKS] = {{{0}}};

static bool evaluator_init(Evaluator *evaluator, const Observer *observer) {
    evaluator->places =
        memory_zeroed(observer->memory, ground_count(observer->problem->board), sizeof(uint32_t));
    return evaluator->places != NULL;
}

Judge *judge_create(const Networks *networks, const Problem *problem, const Word *aim,
                    const DistanceTable *table, uint32_t seed, Memory *memory, Budget *budget) {
    Judge *judge = memory_zeroed(memory, 1, sizeof *judge);
    if (judge == NULL) {
        return NULL;
    }
    judge->policy.kernels = policy_kernels(platform_has_avx2());
    judge->value.kernels = value_kernels(platform_has_avx2());
    judge->policy.network = networks->policy[problem->motion];
    judge->value.network = networks->value[problem->motion];
    judge->seed = seed;
    return observer_init(&judge->observer, problem, aim, table, seed % 2 == 1, memory, budget) &&
                   move_describer_init(&judge->moves, &judge->observer) &&
                   evaluator_init(&judge->policy, &judge->observer)
               ? judge
               : NULL;
}

// NULL when out of memory.
static const Sums *ground_sums(const Judge *judge, Evaluator *evaluator, Ground ground) {
    const Observer *observer = &judge->observer;
    const uint32_t banks = evaluator->kernels.banks;
    if (evaluator->places[ground] == 0) {
        if (!MEMORY_GROW(observer->memory, evaluator->grounds, evaluator->capacity,
                         evaluator->count + banks)) {
            return NULL;
        }
        const ClueGroup group = observer_ground(observer, ground);
        evaluator->kernels.add(evaluator->network, no_sums, no_sums, group.clues, group.count,
                               evaluator->grounds + evaluator->count);
        evaluator->places[ground] = evaluator->count += banks;
        budget_count(observer->budget, WORK_PASSES(10));
    }
    return evaluator->grounds + evaluator->places[ground] - banks;
}

static Sums *group_sums(const Judge *judge, uint32_t group) {
    return judge->groups + (size_t)group * POLICY_BANKS;
}

// The position's group goes into each origin's.
static bool sum_groups(Judge *judge) {
    const Observer *observer = &judge->observer;
    if (!MEMORY_GROW(observer->memory, judge->groups, judge->group_capacity,
                     (size_t)observer->group_count * POLICY_BANKS)) {
        return false;
    }
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const ClueGroup *group = observer->groups + i;
        const Sums *ground = i == 0 ? no_sums : ground_sums(judge, &judge->policy, group->ground);
        if (ground == NULL) {
            return false;
        }
        const bool is_origin = i != 0 && group->ground % ENDS == END_ORIGIN;
        judge->policy.kernels.add(judge->policy.network, ground,
                                  is_origin ? judge->groups : no_sums, group->clues, group->count,
                                  group_sums(judge, i));
    }
    budget_count(observer->budget, observer->group_count * WORK_OPS(110));
    return true;
}

static int32_t noise_of(const Judge *judge, Move move) {
    const uint64_t name = (uint64_t)judge->seed << 32 | (uint64_t)move.from << 16 | move.to;
    return judge->seed == 0 ? 0 : (int32_t)((uint32_t)scramble(name) % NOISE);
}

// CERTAINTY, halved for each WEIGHT_A_BIT.
static uint32_t odds_of(uint32_t weight) {
    static const uint32_t fractions[WEIGHT_A_BIT] = {16384, 13777, 11585, 9742};
    return fractions[weight % WEIGHT_A_BIT] >> weight / WEIGHT_A_BIT;
}

// A softmax, in whole weights. What even the likeliest move would weigh is halved, since where many
// moves are likely, many will do.
static void weigh(const int32_t *scores, int32_t best, Expansion *expansion) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < expansion->count; i++) {
        const uint32_t doubt = (uint32_t)(best - scores[i] + SCORE_A_WEIGHT / 2) / SCORE_A_WEIGHT;
        expansion->successors[i].weight = (uint8_t)MIN(doubt, MOST_DOUBT);
        total += odds_of(expansion->successors[i].weight);
    }
    uint32_t shared = 0;
    while (total * odds_of(shared + 1) >= (uint64_t)CERTAINTY * CERTAINTY) {
        shared++;
    }
    for (uint32_t i = 0; i < expansion->count; i++) {
        expansion->successors[i].weight = (uint8_t)(expansion->successors[i].weight + shared / 2);
    }
}

bool judge_moves(Judge *judge, Expansion *expansion, const Past *past) {
    Observer *observer = &judge->observer;
    observer_look(observer, expansion);
    if (!describe_moves(&judge->moves, past) || !sum_groups(judge) ||
        !MEMORY_GROW(observer->memory, judge->scores, judge->score_capacity,
                     expansion->count + 1)) {
        return false;
    }
    int32_t best = INT32_MIN;
    for (uint32_t i = 0; i < expansion->count; i++) {
        const MoveClues *move = judge->moves.moves + i;
        judge->scores[i] =
            noise_of(judge, expansion->successors[i].move) +
            judge->policy.kernels.score(
                judge->policy.network, group_sums(judge, move->groups[END_ORIGIN]),
                group_sums(judge, move->groups[END_DESTINATION]), move->own, OWN_CLUES);
        best = MAX(best, judge->scores[i]);
    }
    weigh(judge->scores, best, expansion);
    return budget_spend(observer->budget, expansion->count * WORK_OPS(28)) == STATUS_OK;
}

bool judge_position(Judge *judge, uint32_t *value) {
    Observer *observer = &judge->observer;
    const Weights *network = judge->value.network;
    *value = WORST_VALUE;
    if (!observer->matched) {
        return true;
    }
    const Direction facing = (Direction)(judge->seed % VIEWS / 2);
    if ((judge->value.places == NULL && !(site_describer_init(&judge->sites, observer, facing) &&
                                          evaluator_init(&judge->value, observer))) ||
        !describe_sites(&judge->sites)) {
        return false;
    }
    int64_t score = 0;
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const ClueGroup *site = observer->groups + i;
        const Sums *ground = ground_sums(judge, &judge->value, site->ground);
        if (ground == NULL) {
            return false;
        }
        score += judge->value.kernels.score(network, ground, no_sums, site->clues, site->count);
    }
    score /= SITE_DIVISOR;
    for (Measure measure = 0; measure < MEASURES; measure++) {
        score += (int64_t)judge->sites.measures[measure] *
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
