// The lanes of the default solver.
#include "portfolio/fess/guides.h"
#include "portfolio/portfolio.h"

extern const Method greedy_method, sweep_method, plan_method, pursuit_method, duel_method,
    solo_method, dig_method, unwind_method, place_method, mend_method, parts_method;

enum {
    SMALL_LEVEL_WORK = 20000,
    EASY_LEVEL_WORK = 250000,
    FAIR_LEVEL_WORK = 5000000,
    HARD_LEVEL_WORK = 100000000,
    LARGE_LEVEL_WORK = 1000000,
    LIFETIME = 40000000,
    FESS_ROW = 2,
    BEAM_SLOPE = 3,
};

// By advice.
static const Style eager = {.features = {FEATURE_UNPLACED, FEATURE_REGIONS, FEATURE_DISTANCE}};
static const Style careful = {.features = {FEATURE_REGIONS, FEATURE_UNPLACED, FEATURE_DISTANCE}};
// Novelty can lead a scout away from a long line of advice.
static const Style steadily_airy = {
    {.keeps_weights = true},
    .features = {FEATURE_REGIONS, FEATURE_LOOPS, FEATURE_STUCK, FEATURE_NEARNESS}};
static const Style steadily_eager = {
    {.keeps_weights = true}, .features = {FEATURE_UNPLACED, FEATURE_REGIONS, FEATURE_DISTANCE}};
// For planners and packers. A move often clears the way for a box far off.
static const Style thorough = {.manner = {.listing = LIST_ALL}};
static const Style focused = {.manner = {.listing = LIST_NEAR}};

// By the networks.
static const Style learned_planner = {
    .manner = {WEIGH_BY_BOTH, VISIT_BY_PLACE, .listing = LIST_ALL}};
static const Style learned_packer = {
    .manner = {WEIGH_BY_BOTH, VISIT_BY_PLACE, .listing = LIST_ALL_OF_FEW}};
static const Style learned_airy = {
    {WEIGH_BY_BOTH, VISIT_BY_PLACE, .listing = LIST_ALL},
    .features = {FEATURE_REGIONS, FEATURE_LOOPS, FEATURE_STUCK, FEATURE_NEARNESS}};
static const Style valuing_scout = {{WEIGH_BY_BOTH, VISIT_BY_PLACE, .listing = LIST_ALL_OF_FEW},
                                    .features = {FEATURE_REGIONS, FEATURE_VALUE}};
static const Style valuing = {{WEIGH_BY_POLICY, VISIT_BY_PLACE, .listing = LIST_ALL_OF_FEW},
                              .features = {FEATURE_VALUE}};
static const Style beam = {{WEIGH_BY_POLICY, VISIT_AS_BEAM, BEAM_SLOPE, .listing = LIST_ALL},
                           .features = {FEATURE_VALUE}};
static const Style gauging = {{WEIGH_BY_POLICY, VISIT_BY_SITE, 3, 6, .listing = LIST_NEAR},
                              .features = {FEATURE_VALUE}};

// By the policy and a blend.
#define BY_SITE(FATIGUE)                                                                           \
    { WEIGH_BY_POLICY, VISIT_BY_SITE, 1, FATIGUE, .listing = LIST_NEAR }
static const Style digging = {BY_SITE(6), .features = {FEATURE_BLEND},
                              .blend = {.unplaced = 4, .burial = 3, .loops = 2}};
static const Style digging_wide = {BY_SITE(12), .features = {FEATURE_BLEND},
                                   .blend = {.unplaced = 4, .burial = 2}};
static const Style digging_open = {BY_SITE(3), .features = {FEATURE_BLEND},
                                   .blend = {.unplaced = 3, .burial = 3, .regions = 3}};
static const Style digging_tidy = {BY_SITE(7), .features = {FEATURE_BLEND},
                                   .blend = {.unplaced = 6, .burial = 3, .loops = 2}};
static const Style clearing = {BY_SITE(6), .features = {FEATURE_BLEND},
                               .blend = {.unplaced = 1, .regions = 8, .loops = 6}};
static const Style clearing_hard = {
    BY_SITE(10), .features = {FEATURE_BLEND},
    .blend = {.unplaced = 1, .burial = 1, .regions = 14, .loops = 9}};
static const Style placing = {BY_SITE(6), .features = {FEATURE_BLEND}, .blend = {.unplaced = 4}};
// It leaves the boxes spread out behind it, where a search from the other end can put them too.
static const Style unwinding = {BY_SITE(14), .features = {FEATURE_BLEND},
                                .blend = {.burial = 3, .crowding = 3, .regions = 8}};

static const LaneKind kinds[] = {
    {.choice = {"forward", "greedy best-first search over single pushes"},
     .share = 2,
     .tactic_count = 1,
     .tactics = {{&greedy_method, MOTION_PUSH, NULL, NULL}}},
    {.choice = {"backward", "greedy best-first search over single pulls"},
     .share = 2,
     .earned = SMALL_LEVEL_WORK,
     .tactic_count = 1,
     .tactics = {{&greedy_method, MOTION_PULL, NULL, NULL}}},
    [FESS_ROW] = {.choice = {"fess", "feature-space search along a packing plan"},
                  .share = 4,
                  .earned = EASY_LEVEL_WORK,
                  .tactic_count = 1,
                  .tactics = {{&plan_method, MOTION_PULL, &thorough, &thorough}}},
    {.choice = {"replan", "packs again and again, with other plans and by the policy"},
     .share = 2,
     .earned = FAIR_LEVEL_WORK,
     .first_seed = 1,
     .lifetime = 2 * LIFETIME,
     .tactic_count = 3,
     .tactics = {{&plan_method, MOTION_PULL, &thorough, &learned_follower},
                 {&plan_method, MOTION_PULL, &thorough, &focused},
                 {&plan_method, MOTION_PULL, &learned_planner, &learned_packer}}},
    {.choice = {"loosen", "opens up the start, and searches backward to there"},
     .share = 3,
     .earned = EASY_LEVEL_WORK,
     .tactic_count = 1,
     .tactics = {{&pursuit_method, MOTION_PUSH, &learned_scout, &learned_follower}}},
    {.choice = {"unpack", "opens up the solved position, and searches forward to there"},
     .share = 3,
     .earned = EASY_LEVEL_WORK,
     .tactic_count = 1,
     .tactics = {{&pursuit_method, MOTION_PULL, &learned_airy, &learned_follower}}},
    {.choice = {"sweep", "takes each box straight to a goal"},
     .earned = LARGE_LEVEL_WORK,
     .travels_light = true,
     .tactic_count = 1,
     .tactics = {{&sweep_method, MOTION_PUSH, NULL, NULL}}},
    {.choice = {"medley", "restarts with other features and tie-breaks"},
     .share = 2,
     .earned = FAIR_LEVEL_WORK,
     .lifetime = LIFETIME,
     .tactic_count = 7,
     .tactics = {{&pursuit_method, MOTION_PUSH, &airy_scout, &eager},
                 {&pursuit_method, MOTION_PULL, &airy_scout, &eager},
                 {&pursuit_method, MOTION_PUSH, &careful, &eager},
                 {&greedy_method, MOTION_PUSH, NULL, NULL},
                 {&duel_method, MOTION_PULL, &airy_scout, &careful},
                 {&greedy_method, MOTION_PULL, NULL, NULL},
                 {&pursuit_method, MOTION_PULL, &nimble_scout, &careful}}},
    {.choice = {"steady", "loosen without the policy or novelty"},
     .share = 1,
     .earned = HARD_LEVEL_WORK,
     .tactic_count = 1,
     .tactics = {{&pursuit_method, MOTION_PUSH, &steadily_airy, &steadily_eager}}},
    {.choice = {"parts", "solves the rooms between which no box can pass one by one"},
     .share = 4,
     .earned = LARGE_LEVEL_WORK,
     .travels_light = true,
     .tactic_count = 1,
     .tactics = {{&parts_method, MOTION_PUSH, NULL, NULL}}},
    {.choice = {"place", "settles a few boxes at a time, from both ends"},
     .share = 1,
     .earned = LARGE_LEVEL_WORK,
     .travels_light = true,
     .tactic_count = 1,
     .tactics = {{&place_method, MOTION_PUSH, NULL, NULL}}},
    {.choice = {"focus", "fess that tries the boxes near its last move first"},
     .share = 1,
     .earned = FAIR_LEVEL_WORK,
     .tactic_count = 1,
     .tactics = {{&plan_method, MOTION_PULL, &thorough, &focused}}},
    {.choice = {"mend", "bridges the two ends by the policy, and mends what went wrong"},
     .share = 6,
     .earned = FAIR_LEVEL_WORK,
     .first_seed = 1,
     .tactic_count = 1,
     .tactics = {{&mend_method, MOTION_PUSH, NULL, NULL}}},
    {.choice = {"hunch", "restarts that go by the networks"},
     .share = 2,
     .earned = EASY_LEVEL_WORK,
     .lifetime = 2 * LIFETIME,
     .tactic_count = 7,
     .tactics = {{&solo_method, MOTION_PUSH, &valuing, NULL},
                 {&pursuit_method, MOTION_PUSH, &learned_airy, &learned_follower},
                 {&solo_method, MOTION_PUSH, &beam, NULL},
                 {&pursuit_method, MOTION_PULL, &valuing_scout, &valuing},
                 {&pursuit_method, MOTION_PUSH, &valuing_scout, &learned_follower},
                 {&pursuit_method, MOTION_PULL, &learned_scout, &learned_follower},
                 {&solo_method, MOTION_PUSH, &learned_follower, NULL}}},
    {.choice = {"dig", "searches backward, a few boxes at a time, to free the deepest"},
     .share = 4,
     .earned = FAIR_LEVEL_WORK,
     .lifetime = 4 * LIFETIME,
     .tactic_count = 5,
     .tactics = {{&dig_method, MOTION_PULL, &digging, NULL},
                 {&dig_method, MOTION_PULL, &digging_wide, NULL},
                 {&dig_method, MOTION_PULL, &digging_open, NULL},
                 {&dig_method, MOTION_PULL, &digging_tidy, NULL},
                 {&solo_method, MOTION_PUSH, &digging, NULL}}},
    {.choice = {"unwind", "spreads out long rows of boxes, and searches forward to there"},
     .share = 2,
     .earned = FAIR_LEVEL_WORK,
     .lifetime = 20 * LIFETIME,
     .tactic_count = 1,
     .tactics = {{&unwind_method, MOTION_PULL, &unwinding, &learned_follower}}},
    {.choice = {"unblock", "loosen that works at one site after another"},
     .share = 5,
     .earned = FAIR_LEVEL_WORK,
     .lifetime = 6 * LIFETIME,
     .tactic_count = 3,
     .tactics = {{&pursuit_method, MOTION_PUSH, &clearing, &learned_follower},
                 {&pursuit_method, MOTION_PUSH, &clearing_hard, &learned_follower},
                 {&pursuit_method, MOTION_PUSH, &clearing, &eager}}},
    {.choice = {"unstack", "unpack that works at one site after another"},
     .share = 5,
     .earned = FAIR_LEVEL_WORK,
     .lifetime = 6 * LIFETIME,
     .tactic_count = 2,
     .tactics = {{&pursuit_method, MOTION_PULL, &clearing, &placing},
                 {&pursuit_method, MOTION_PULL, &clearing_hard, &learned_follower}}},
    {.choice = {"rewind", "fess from the other end: plans forward, and pulls the boxes by that"},
     .share = 1,
     .earned = HARD_LEVEL_WORK,
     .lifetime = 4 * LIFETIME,
     .tactic_count = 2,
     .tactics = {{&plan_method, MOTION_PUSH, &thorough, &thorough},
                 {&plan_method, MOTION_PUSH, &learned_planner, &thorough}}},
    {.choice = {"gauge", "restarts that go by site and by the value network"},
     .share = 8,
     .earned = FAIR_LEVEL_WORK,
     .first_seed = 1,
     .lifetime = 2 * LIFETIME,
     .tactic_count = 5,
     .tactics = {{&pursuit_method, MOTION_PUSH, &clearing, &gauging},
                 {&pursuit_method, MOTION_PULL, &clearing, &gauging},
                 {&solo_method, MOTION_PULL, &gauging, NULL},
                 {&pursuit_method, MOTION_PUSH, &clearing_hard, &gauging},
                 {&duel_method, MOTION_PUSH, &clearing, &learned_follower}}},
};
_Static_assert(COUNT_OF(kinds) <= MAX_LANES, "a result can report every lane");

Roster roster_for(Algorithm algorithm) {
    return algorithm == ALGORITHM_FESS ? (Roster){kinds + FESS_ROW, 1}
                                       : (Roster){kinds, COUNT_OF(kinds)};
}

uint32_t roster_size(void) {
    return COUNT_OF(kinds);
}

Choice lane_choice(uint32_t row) {
    return kinds[row].choice;
}

LaneSet lanes_below(Nesting nesting) {
    LaneSet lanes = 0;
    for (uint32_t row = 0; row < COUNT_OF(kinds); row++) {
        lanes |= kinds[row].tactics[0].method->nesting < nesting ? LANE_BIT(row) : 0;
    }
    return lanes;
}
