#include "search/lane.h"

enum {
    MOST_SIGN = 4 * LOG_ONE,
    ADVANCE_DISCOUNT = 16, // A run that found a better position is charged this part.
};

void lane_restart(Lane *lane) {
    lane_end(lane, STATUS_OK);
    lane->slot.seed++;
    lane->restarts++;
}

void lane_end(Lane *lane, Status cause) {
    search_close(lane->scout);
    search_close(lane->follower);
    lane->scout = lane->follower = NULL;
    lane->ended = cause;
}

size_t lane_bytes(const Lane *lane) {
    return (lane->scout == NULL ? 0 : memory_used(lane->scout->memory)) +
           (lane->follower == NULL ? 0 : memory_used(lane->follower->memory));
}

static Status begin(Lane *lane) {
    if (lane->slot.configuration == NULL) {
        if (!configuration_read(lane->text, &lane->configuration, NULL, 0)) {
            return STATUS_GAVE_UP;
        }
        lane->slot.configuration = &lane->configuration;
        lane->slot.seed += lane->configuration.seed;
    }
    lane->scout = lane->method->open(lane->slot);
    lane->scout_done = false;
    lane->scouting = true;
    lane->followed = NO_NODE;
    lane->turn = lane->left = (uint64_t)lane->configuration.turn * TURN_WORK;
    lane->begun = lane->work;
    return lane->scout != NULL ? STATUS_OK : budget_failure(lane->slot.worker->budget);
}

Status lane_run_search(Lane *lane, Search *search, uint64_t work) {
    const uint64_t before = search->budget->work;
    const uint64_t advances = search->advances;
    const Status status = search_run(search, work);
    lane->left -= MIN(lane->left, search->budget->work - before);
    lane->advanced = search->advances > advances;
    return status;
}

Status lane_run(Lane *lane, uint64_t work) {
    const uint64_t interval =
        (uint64_t)lane->configuration.restart * RESTART_WORK * (lane->restarts + 1);
    lane->advanced = false;
    if (lane->scout != NULL && interval != 0 && lane->work - lane->begun > interval) {
        lane_restart(lane);
    }
    if (lane->scout == NULL) {
        return begin(lane);
    }
    return lane->method->run != NULL ? lane->method->run(lane, work)
                                     : lane_run_search(lane, lane->scout, work);
}

void lane_note_work(Lane *lane, uint64_t work) {
    lane->work += work;
    lane->charged += work / (lane->advanced ? ADVANCE_DISCOUNT : 1);
    if (lane->advanced || lane->advanced_at == 0) {
        lane->advanced_at = MAX(lane->work, 1);
    }
    int32_t *signs = lane->signs.of;
    signs[SIGN_IDLE] = MIN(log_of(lane->work + 1) - log_of(lane->advanced_at), MOST_SIGN);
    if (lane->scout != NULL) {
        signs[SIGN_PROMISE] = lane->scout->promise;
    }
    const Search *last = lane->method->run != NULL ? lane->follower : lane->scout;
    if (last != NULL && last->first_left != 0) {
        const int32_t gain = log_of(last->first_left) - log_of(last->least_left);
        signs[SIGN_GAIN] = MAX(signs[SIGN_GAIN], MIN(gain, MOST_SIGN));
    }
}
