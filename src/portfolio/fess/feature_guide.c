// A guide that is put together from plain features, as a feature set says. It has an advisor for
// each feature, and one for the best move of all.
#include "heuristic/hungarian.h"
#include "portfolio/fess/guides.h"
#include "portfolio/lane/board_analysis.h"

enum {
    ADVISOR_BEST = FEATURE_SET_FEATURES,
};

static const uint32_t feature_bits[FEATURE_COUNT] = {
    [FEATURE_REGIONS] = 7,        [FEATURE_LOOPS] = 6,
    [FEATURE_STUCK] = 9,          [FEATURE_UNPLACED] = 9,
    [FEATURE_DISTANCE] = 14,      [FEATURE_NEARNESS] = REMOTENESS_BITS,
    [FEATURE_VALUE] = VALUE_BITS, [FEATURE_BLEND] = BLEND_BITS,
};

// In a crowded level the hard part is at one end, and an airy position beyond it is easy to aim at.
const Style airy_scout = {
    .features = {FEATURE_REGIONS, FEATURE_LOOPS, FEATURE_STUCK, FEATURE_NEARNESS}};
const Style nimble_scout = {.features = {FEATURE_REGIONS, FEATURE_STUCK, FEATURE_NEARNESS}};
const Style learned_scout = {
    {WEIGH_BY_BOTH, VISIT_BY_PLACE, .listing = LIST_ALL_OF_FEW},
    .features = {FEATURE_REGIONS, FEATURE_LOOPS, FEATURE_UNPLACED, FEATURE_NEARNESS}};
const Style learned_follower = {{WEIGH_BY_POLICY, VISIT_BY_PLACE, .listing = LIST_ALL_OF_FEW},
                                .features = {FEATURE_UNPLACED}};

typedef struct FeatureGuide {
    Fess fess;
    const Feature *features;
    Blend blend;
    bool uses[FEATURE_COUNT];
    Rank masks[FEATURE_SET_FEATURES]; // Each feature's bits in a rank.
    Word *aim;
    Matcher matcher;
    int32_t *rest;
    uint32_t *remoteness;
    uint32_t own[FEATURE_COUNT]; // The expansion's own values.
} FeatureGuide;

static uint32_t count_stuck(const Expansion *expansion, Move move) {
    const Problem *problem = expansion->problem;
    const Board *board = problem->board;
    Bitboard boxes;
    Bitboard open;
    Bitboard movable;
    bits_copy_moved(boxes, expansion->position.boxes, move.from, move.to, board->words);
    bits_minus(open, board->floor, boxes, board->words);
    find_movable(problem, boxes, open, movable);
    budget_count(expansion->worker->budget, (board->words + 1) * WORK_OPS(14));
    return board->box_count - bits_count(movable, board->words);
}

// A position from which the aim is out of reach ranks below all others.
static Rank rank_of(const FeatureGuide *guide, const uint32_t values[FEATURE_COUNT]) {
    Rank rank = !is_finite(values[FEATURE_DISTANCE]);
    for (uint32_t i = 0; i < FEATURE_SET_FEATURES; i++) {
        rank = rank_then(rank, values[guide->features[i]], feature_bits[guide->features[i]]);
    }
    return rank;
}

// False when out of memory or budget.
static bool rank_own(FeatureGuide *guide) {
    Expansion *expansion = &guide->fess.expansion;
    const Position *position = &expansion->position;
    const uint32_t words = expansion->problem->board->words;
    uint32_t *own = guide->own;
    own[FEATURE_REGIONS] = expansion->own.openness.regions;
    own[FEATURE_LOOPS] = expansion->own.openness.loops;
    own[FEATURE_UNPLACED] = position->count - bits_count_common(position->boxes, guide->aim, words);
    if (guide->uses[FEATURE_STUCK]) {
        own[FEATURE_STUCK] = count_stuck(expansion, (Move){0});
    }
    if (guide->uses[FEATURE_DISTANCE]) {
        own[FEATURE_DISTANCE] = matcher_load(&guide->matcher, position->boxes, position->reach);
    }
    if (guide->uses[FEATURE_NEARNESS]) {
        own[FEATURE_NEARNESS] =
            (1U << REMOTENESS_BITS) - 1 - analysis_sum(guide->remoteness, position);
    }
    if (guide->uses[FEATURE_BLEND]) {
        own[FEATURE_BLEND] = blend_measure(guide->blend, expansion, guide->aim);
    }
    own[FEATURE_VALUE] = own[FEATURE_UNPLACED]; // The next best, without a judge.
    if (guide->uses[FEATURE_VALUE] && guide->fess.judge != NULL &&
        !judge_position(guide->fess.judge, own + FEATURE_VALUE)) {
        return false;
    }
    expansion->own.rank = rank_of(guide, own);
    return true;
}

static void rank_successor(FeatureGuide *guide, Successor *successor, bool first_of_box) {
    const Expansion *expansion = &guide->fess.expansion;
    const Matcher *matcher = &guide->matcher;
    const uint32_t *own = guide->own;
    const Move move = successor->move;
    uint32_t values[FEATURE_COUNT] = {
        [FEATURE_REGIONS] = successor->openness.regions,
        [FEATURE_LOOPS] = successor->openness.loops,
        [FEATURE_STUCK] = guide->uses[FEATURE_STUCK] ? count_stuck(expansion, move) : 0,
        [FEATURE_UNPLACED] =
            own[FEATURE_UNPLACED] + bits_has(guide->aim, move.from) - bits_has(guide->aim, move.to),
        [FEATURE_DISTANCE] = own[FEATURE_DISTANCE],
        [FEATURE_VALUE] = own[FEATURE_VALUE],
        [FEATURE_BLEND] = own[FEATURE_BLEND],
    };
    if (guide->uses[FEATURE_NEARNESS]) {
        values[FEATURE_NEARNESS] =
            own[FEATURE_NEARNESS] + guide->remoteness[move.from] - guide->remoteness[move.to];
    }
    if (guide->uses[FEATURE_DISTANCE] && is_finite(own[FEATURE_DISTANCE])) {
        if (first_of_box) {
            assignment_without_row(&matcher->assignment, matcher->row_at[move.from], guide->rest);
        }
        const StanceId stance = expansion->problem->board->stance_at[move.to][move.side];
        values[FEATURE_DISTANCE] = assignment_try_rest(&matcher->assignment, guide->rest,
                                                       distance_row(matcher->table, stance));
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
        Successor *successor = expansion->successors + i;
        rank_successor(guide, successor, i == 0 || successor[-1].move.from != successor->move.from);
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
        for (uint32_t i = 0; i < FEATURE_SET_FEATURES; i++) {
            if ((successor->rank & masks[i]) < (own & masks[i])) {
                advice_offer(advice, i, successor, successor->rank);
            }
        }
    }
    budget_count(fess->search.budget, expansion->count * WORK_OPS(8));
}

static bool prepare_distances(FeatureGuide *guide, uint32_t seed) {
    Search *search = &guide->fess.search;
    const Problem *problem = search->problem;
    const Board *board = problem->board;
    const DistanceTable *table = worker_distances(search->worker, problem->motion);
    // Where the board is too large for the table, the other features must do.
    guide->uses[FEATURE_DISTANCE] &= table != NULL;
    if (table == NULL) {
        return true;
    }
    if (!bits_equal(guide->aim, problem->targets, board->words)) {
        table = distance_table_create(board, problem->motions, guide->aim, search->memory,
                                      search->budget);
    }
    if (table == NULL || !fess_set_aim(&guide->fess, guide->aim, table, seed)) {
        return false;
    }
    if (!guide->uses[FEATURE_DISTANCE]) {
        return true;
    }
    guide->rest = memory_allocate(search->memory, board->box_count, sizeof *guide->rest);
    return guide->rest != NULL &&
           matcher_init(&guide->matcher, board, table, search->memory, search->budget);
}

static bool prepare(FeatureGuide *guide, const Word *aim, LaneSlot slot) {
    Search *search = &guide->fess.search;
    const Problem *problem = search->problem;
    for (uint32_t i = FEATURE_SET_FEATURES, shift = 0; i-- > 0;) {
        const Feature feature = guide->features[i];
        guide->uses[feature] = true;
        guide->masks[i] = (((Rank)1 << feature_bits[feature]) - 1) << shift;
        shift += feature_bits[feature];
    }
    guide->aim = board_sets(problem->board, search->memory, 1);
    if (guide->aim == NULL) {
        return false;
    }
    bits_copy(guide->aim, aim != NULL ? aim : problem->targets, problem->board->words);
    if (guide->uses[FEATURE_NEARNESS]) {
        guide->remoteness =
            analysis_remoteness(slot.worker, reversed(problem->motion), slot.seed, search->memory);
    }
    const bool measures =
        guide->uses[FEATURE_DISTANCE] || guide->fess.manner.weighing != WEIGH_BY_ADVICE;
    return (!guide->uses[FEATURE_NEARNESS] || guide->remoteness != NULL) &&
           (!measures || prepare_distances(guide, slot.seed));
}

Fess *feature_guide_open(const Style *style, Motion motion, const Word *aim, LaneSlot slot) {
    static const Guide callbacks = {.rank = rank_expansion, .advise = advise, .shuns_known = true};
    uint32_t tie_bits = 0;
    for (uint32_t i = CELL_FEATURES; i < FEATURE_SET_FEATURES; i++) {
        tie_bits += feature_bits[style->features[i]];
    }
    FeatureGuide *guide =
        fess_open(&callbacks, style->manner, tie_bits, sizeof *guide, motion, slot);
    if (guide == NULL) {
        return NULL;
    }
    guide->features = style->features;
    guide->blend = style->blend;
    if (!prepare(guide, aim, slot)) {
        search_close(&guide->fess.search);
        return NULL;
    }
    return &guide->fess;
}
