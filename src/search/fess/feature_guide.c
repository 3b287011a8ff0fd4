// A guide that is put together from plain features, as its settings say. It has an advisor for
// each feature, and one for the best move of all.
#include "moves/board_analysis.h"
#include "search/fess/guides.h"

enum {
    ADVISOR_BEST = RANK_FEATURES,
    VALUE_DIVISOR = 4,
};

typedef struct FeatureGuide {
    Fess fess;
    bool uses[FEATURE_COUNT];
    Rank masks[RANK_FEATURES]; // Each feature's bits in a rank.
    Word *target;
    uint32_t *remoteness;
    uint32_t own[FEATURE_COUNT]; // The expansion's own values.
} FeatureGuide;

static Rank rank_of(const FeatureGuide *guide, const uint32_t values[FEATURE_COUNT]) {
    Rank rank = 0;
    for (uint32_t i = 0; i < RANK_FEATURES; i++) {
        const Setting feature = guide->fess.settings->rank[i];
        rank = rank_then(rank, values[feature], feature_bits[feature]);
    }
    return rank;
}

// Where no one count leads anywhere alone, a search can trade one for another, and all of them for
// the policy's weight. False when out of memory or budget.
static bool evaluate_linear(FeatureGuide *guide) {
    const Expansion *expansion = &guide->fess.expansion;
    const Word *boxes = expansion->position.boxes;
    const Linear *linear = &guide->fess.settings->linear;
    Evaluator *evaluator = guide->fess.evaluator;
    uint32_t *own = guide->own;
    uint32_t value = own[FEATURE_UNPLACED]; // The next best, without a network.
    if (linear->value != 0 && evaluator != NULL && !evaluate_position(evaluator, &value)) {
        return false;
    }
    uint32_t sum = linear->unplaced * own[FEATURE_UNPLACED] +
                   linear->regions * own[FEATURE_REGIONS] + linear->loops * own[FEATURE_LOOPS] +
                   linear->value * value / VALUE_DIVISOR;
    if (linear->burial != 0) {
        sum += linear->burial *
               measure_burial(expansion->problem, boxes, guide->target, expansion->budget);
    }
    if (linear->crowding != 0) {
        sum += linear->crowding *
               count_neighbours(expansion->problem->board, boxes, expansion->budget);
    }
    const uint32_t thrift = guide->fess.search.worker->portfolio->thrift;
    if (thrift != 0 && evaluator != NULL) {
        const uint32_t steps = fess_node(&guide->fess, expansion->node)->steps;
        sum += thrift * (steps + evaluate_distance(evaluator)) / VALUE_DIVISOR;
    }
    own[FEATURE_SUM] = sum;
    return true;
}

// False when out of memory or budget.
static bool rank_own(FeatureGuide *guide) {
    Expansion *expansion = &guide->fess.expansion;
    const Position *position = &expansion->position;
    const uint32_t words = expansion->problem->board->words;
    uint32_t *own = guide->own;
    own[FEATURE_REGIONS] = expansion->own.openness.regions;
    own[FEATURE_LOOPS] = expansion->own.openness.loops;
    own[FEATURE_UNPLACED] =
        position->count - bits_count_common(position->boxes, guide->target, words);
    Search *search = &guide->fess.search;
    search_note_left(search, own[FEATURE_UNPLACED]);
    // The more it has opened the floor up, the better a start it gives a follower.
    search->promise = MAX(search->promise, 2 * LOG_ONE - log_of(MAX(own[FEATURE_REGIONS], 1)));
    if (guide->uses[FEATURE_NEARNESS]) {
        own[FEATURE_NEARNESS] =
            (1U << REMOTENESS_BITS) - 1 - analysis_sum(guide->remoteness, position);
    }
    if (guide->uses[FEATURE_SUM] && !evaluate_linear(guide)) {
        return false;
    }
    expansion->own.rank = rank_of(guide, own);
    return true;
}

static void rank_successor(FeatureGuide *guide, Successor *successor) {
    const uint32_t *own = guide->own;
    const Move move = successor->move;
    uint32_t values[FEATURE_COUNT] = {
        [FEATURE_REGIONS] = successor->openness.regions,
        [FEATURE_LOOPS] = successor->openness.loops,
        [FEATURE_UNPLACED] = own[FEATURE_UNPLACED] + bits_has(guide->target, move.from) -
                             bits_has(guide->target, move.to),
        [FEATURE_SUM] = own[FEATURE_SUM],
    };
    if (guide->uses[FEATURE_NEARNESS]) {
        values[FEATURE_NEARNESS] =
            own[FEATURE_NEARNESS] + guide->remoteness[move.from] - guide->remoteness[move.to];
    }
    successor->rank = rank_of(guide, values);
}

static bool rank_expansion(Fess *fess) {
    FeatureGuide *guide = (FeatureGuide *)fess;
    const Expansion *expansion = &fess->expansion;
    if (!rank_own(guide)) {
        return false;
    }
    for (uint32_t i = 0; i < expansion->count; i++) {
        if (budget_spend(fess->search.budget, WORK_OPS(14)) != STATUS_OK) {
            return false;
        }
        rank_successor(guide, expansion->successors + i);
    }
    return true;
}

static void advise(Fess *fess, Advice *advice) {
    const Rank *masks = ((FeatureGuide *)fess)->masks;
    const Expansion *expansion = &fess->expansion;
    const Rank own = expansion->own.rank;
    advice->scores[ADVISOR_BEST] = own;
    for (Successor *successor = expansion->successors;
         successor < expansion->successors + expansion->count; successor++) {
        if (successor->standing == STANDING_REJECTED) {
            continue;
        }
        advice_offer(advice, ADVISOR_BEST, successor, successor->rank);
        for (uint32_t i = 0; i < RANK_FEATURES; i++) {
            if ((successor->rank & masks[i]) < (own & masks[i])) {
                advice_offer(advice, i, successor, successor->rank);
            }
        }
    }
    budget_count(fess->search.budget, expansion->count * WORK_OPS(8));
}

// Where the board is too large for a table of distances, it goes by advice.
static bool set_target(FeatureGuide *guide, uint32_t seed) {
    Search *search = &guide->fess.search;
    const Problem *problem = search->problem;
    const DistanceTable *table = guide->fess.settings->cost != COST_ADVICE
                                     ? worker_distances(search->worker, problem->motion)
                                     : NULL;
    if (table != NULL && !bits_equal(guide->target, problem->targets, problem->board->words) &&
        (table = distance_table_create(problem->board, problem->motions, guide->target,
                                       search->memory, search->budget)) == NULL) {
        return false;
    }
    return fess_set_target(&guide->fess, guide->target, table, seed);
}

static bool prepare(FeatureGuide *guide, const Word *target, LaneSlot slot) {
    Search *search = &guide->fess.search;
    const Problem *problem = search->problem;
    for (uint32_t i = RANK_FEATURES, shift = 0; i-- > 0;) {
        const Setting feature = guide->fess.settings->rank[i];
        guide->uses[feature] = true;
        guide->masks[i] = (((Rank)1 << feature_bits[feature]) - 1) << shift;
        shift += feature_bits[feature];
    }
    guide->target = board_sets(problem->board, search->memory, 1);
    if (guide->target == NULL) {
        return false;
    }
    bits_copy(guide->target, target != NULL ? target : problem->targets, problem->board->words);
    if (guide->uses[FEATURE_NEARNESS]) {
        guide->remoteness =
            worker_remoteness(slot.worker, reversed(problem->motion), slot.seed, search->memory);
    }
    return (!guide->uses[FEATURE_NEARNESS] || guide->remoteness != NULL) &&
           set_target(guide, slot.seed);
}

Fess *feature_guide_open(const SearchSettings *settings, Motion motion, const Word *target,
                         LaneSlot slot) {
    static const Guide callbacks = {.rank = rank_expansion, .advise = advise, .shuns_known = true};
    uint32_t tie_bits = 0;
    for (uint32_t i = CELL_FEATURES; i < RANK_FEATURES; i++) {
        tie_bits += feature_bits[settings->rank[i]];
    }
    FeatureGuide *guide = fess_open(&callbacks, settings, tie_bits, sizeof *guide, motion, slot);
    if (guide == NULL) {
        return NULL;
    }
    if (!prepare(guide, target, slot)) {
        search_close(&guide->fess.search);
        return NULL;
    }
    return &guide->fess;
}
