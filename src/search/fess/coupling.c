// The methods in which two feature-space searches guide each other from opposite ends.
#include "search/fess/guides.h"

enum {
    DUEL_GROWTH_DIVISOR = 4
};

typedef Fess *OpenFollower(const Fess *scout, LaneSlot slot);

static Search *open_scout(LaneSlot slot) {
    return (Search *)feature_guide_open(slot.configuration->searches,
                                        (Motion)slot.configuration->direction, NULL, slot);
}

static Fess *open_pursuer(const Fess *scout, LaneSlot slot) {
    const Problem *problem = scout->search.problem;
    Bitboard target;
    key_unpack(problem, store_key(&scout->search.store, scout->best), target);
    return feature_guide_open(slot.configuration->searches + 1, reversed(problem->motion), target,
                              slot);
}

// A follower gives way only to a better cell. Without one, any better position will do.
static bool has_news(const Lane *lane, const Fess *scout) {
    return scout->best != lane->followed &&
           (lane->follower == NULL ||
            fess_node(scout, scout->best)->cell != fess_node(scout, lane->followed)->cell);
}

static uint64_t turn_work(const Lane *lane) {
    return lane->scouting ? lane->turn : lane->turn * lane->configuration.follow / PERCENT;
}

static Status change_turn(Lane *lane, OpenFollower *open_follower) {
    const Fess *scout = (const Fess *)lane->scout;
    assert(scout != NULL);
    lane->scouting = !lane->scouting;
    lane->turn *= lane->scouting && !lane->scout_done ? 2 : 1;
    lane->left = turn_work(lane);
    if (lane->scouting || !has_news(lane, scout)) {
        return STATUS_OK;
    }
    search_close(lane->follower);
    lane->followed = scout->best;
    lane->follower = (Search *)open_follower(scout, lane->slot);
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
    // On a large board a search needs longer to get anywhere, so its turn lasts while it gains.
    if (lane->advanced) {
        lane->left = MAX(lane->left, turn_work(lane) / (lane->scouting ? 1 : 2));
    }
    if (status == STATUS_GAVE_UP && lane->scouting) {
        lane->scout_done = true;
    } else if (status == STATUS_GAVE_UP) {
        search_close(lane->follower);
        lane->follower = NULL;
    }
    return status == STATUS_GAVE_UP ? STATUS_OK : status;
}

static Status run_plan(Lane *lane, uint64_t work) {
    const Status status = run_pair(lane, work, packer_open);
    // A plan that brings the boxes in from afar is the mark of a goal room, at which this is best.
    const uint32_t planned = ((const Fess *)lane->scout)->most_placed;
    lane->scout->promise =
        (int32_t)(2 * LOG_ONE * planned / lane->scout->problem->board->box_count);
    // Until there is a plan to follow, the packer's turn is no longer than the planner's.
    if (planned == 0 && !lane->scout_done) {
        lane->left = MIN(lane->left, lane->turn);
    }
    if (lane->follower != NULL) {
        const uint32_t boxes = lane->follower->problem->board->box_count;
        const uint32_t placed = MIN(((const Fess *)lane->follower)->most_placed, boxes);
        search_note_left(lane->follower, boxes);
        search_note_left(lane->follower, boxes - placed);
        if (lane->follower->problem->motion == MOTION_PUSH) {
            search_report_placed(lane->follower, placed);
        }
    }
    return status;
}

static Status run_pursuit(Lane *lane, uint64_t work) {
    return run_pair(lane, work, open_pursuer);
}

// In a duel the one at work is the scout, and the one at rest the follower.
static Status run_duel(Lane *lane, uint64_t work) {
    const Fess *rested = (const Fess *)lane->follower;
    const Fess *tired = (const Fess *)lane->scout;
    if (lane->left > 0 || tired->best == NO_NODE || tired->script_left > 0) {
        return lane_run_search(lane, lane->scout, work);
    }
    Fess *next = rested == NULL
                     ? feature_guide_open(lane->configuration.searches,
                                          reversed(tired->search.problem->motion), NULL, lane->slot)
                     : open_pursuer(tired, lane->slot);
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
