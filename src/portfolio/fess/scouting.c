// The methods in which two feature-space searches guide each other from opposite ends. Their
// settings are Styles.
#include "portfolio/fess/guides.h"

enum {
    FOLLOWER_SHARE = 2, // Times the scout's.
    PLAN_DISCOUNT = 2,
    DUEL_GROWTH_DIVISOR = 4,
    BURIAL_A_BOX = 4,
    MOST_BURIAL_DISCOUNT = 8,
};

typedef Fess *OpenFollower(const Fess *scout, const Lane *lane);

static Fess *open_packer(const Fess *scout, const Lane *lane) {
    const Style *style = lane_tactic(lane)->following;
    return packer_open(scout, style->manner, lane->slot);
}

static Search *open_scout(const Tactic *tactic, LaneSlot slot) {
    return (Search *)feature_guide_open(tactic->scouting, tactic->motion, NULL, slot);
}

// A level whose few loose boxes lie deep gives the other searches no slope to follow.
static Search *open_digger(const Tactic *tactic, LaneSlot slot) {
    Search *search = open_scout(tactic, slot);
    if (search != NULL) {
        const Problem *problem = slot.worker->portfolio->problems[MOTION_PULL];
        const Board *board = problem->board;
        const uint32_t loose =
            board->box_count - bits_count_common(board->start, board->goals, board->words);
        const uint32_t burial =
            measure_burial(problem, problem->sources, problem->targets, search->budget);
        search->discount = MIN(1 + burial / (BURIAL_A_BOX * MAX(loose, 1)), MOST_BURIAL_DISCOUNT);
    }
    return search;
}

static Fess *open_pursuer(const Fess *scout, const Lane *lane) {
    const Problem *problem = scout->search.problem;
    Bitboard aim;
    key_unpack(problem, store_key(&scout->search.store, scout->best), aim);
    return feature_guide_open(lane_tactic(lane)->following, reversed(problem->motion), aim,
                              lane->slot);
}

// A follower gives way only to a better cell. Without one, any better position will do.
static bool has_news(const Lane *lane, const Fess *scout) {
    return scout->best != lane->followed &&
           (lane->follower == NULL ||
            fess_node(scout, scout->best)->cell != fess_node(scout, lane->followed)->cell);
}

static Status change_turn(Lane *lane, OpenFollower *open_follower) {
    const Fess *scout = (const Fess *)lane->scout;
    assert(scout != NULL);
    lane->scouting = !lane->scouting;
    lane->turn *= lane->scouting && !lane->scout_done ? 2 : 1;
    lane->left = lane->scouting ? lane->turn : FOLLOWER_SHARE * lane->turn;
    if (lane->scouting || !has_news(lane, scout)) {
        return STATUS_OK;
    }
    search_close(lane->follower);
    lane->followed = scout->best;
    lane->follower = (Search *)open_follower(scout, lane);
    return lane->follower != NULL ? STATUS_OK : budget_failure(lane->scout->budget);
}

static Status run_pair(Lane *lane, uint64_t work, OpenFollower *open_follower) {
    Search *search = lane->scouting ? (lane->scout_done ? NULL : lane->scout) : lane->follower;
    if (lane->scout_done && !lane->scouting && lane->follower == NULL) {
        return STATUS_GAVE_UP;
    }
    if (search == NULL || lane->left == 0) {
        return change_turn(lane, open_follower);
    }
    const Status status = lane_run_search(lane, search, MIN(work, lane->left));
    if (status == STATUS_GAVE_UP && lane->scouting) {
        lane->scout_done = true;
    } else if (status == STATUS_GAVE_UP) {
        search_close(lane->follower);
        lane->follower = NULL;
    }
    return status == STATUS_GAVE_UP ? STATUS_OK : status;
}

static Status run_plan(Lane *lane, uint64_t work) {
    const Status status = run_pair(lane, work, open_packer);
    // A plan that brings the boxes in from afar is the mark of a goal room, at which this is best.
    const uint32_t planned = ((const Fess *)lane->scout)->most_placed;
    lane->scout->discount = 1 + PLAN_DISCOUNT * planned / lane->scout->problem->board->box_count;
    if (lane->follower != NULL && lane->follower->problem->motion == MOTION_PUSH) {
        search_report_placed(lane->follower, ((const Fess *)lane->follower)->most_placed);
    }
    return status;
}

static Status run_pursuit(Lane *lane, uint64_t work) {
    return run_pair(lane, work, open_pursuer);
}

// In a duel the one at work is the scout, and the one at rest the follower.
static Status run_duel(Lane *lane, uint64_t work) {
    const Tactic *tactic = lane_tactic(lane);
    const Fess *rested = (const Fess *)lane->follower;
    const Fess *tired = (const Fess *)lane->scout;
    if (lane->left > 0 || tired->best == NO_NODE || tired->script_left > 0) {
        return lane_run_search(lane, lane->scout, work);
    }
    Fess *next = rested == NULL ? feature_guide_open(tactic->scouting, reversed(tactic->motion),
                                                     NULL, lane->slot)
                                : open_pursuer(tired, lane);
    const bool ready = next != NULL && (rested == NULL || fess_replay(next, rested));
    search_close(lane->follower);
    lane->follower = lane->scout;
    lane->scout = (Search *)next;
    lane->left = lane->turn += lane->turn / DUEL_GROWTH_DIVISOR;
    return ready ? STATUS_OK : budget_failure(tired->search.budget);
}

// A feature guide goes all the way.
const Method solo_method = {.open = open_scout};
// A planner scouts for a packer.
const Method plan_method = {.open = planner_open, .run = run_plan};
// One feature guide scouts for another.
const Method pursuit_method = {.open = open_scout, .run = run_pursuit};
// Two feature guides begin as scouts from both ends. Then each in turn begins again from its best
// position, aimed at the other's.
const Method duel_method = {.open = open_scout, .run = run_duel};
// As solo and pursuit, with a greater share where few boxes are loose and lie deep.
const Method dig_method = {.open = open_digger};
const Method unwind_method = {.open = open_digger, .run = run_pursuit};
