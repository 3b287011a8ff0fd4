#include "optimal/race.h"

enum {
    // Work costs more the longer ago its last gain is: as many times as the work has grown since.
    FRESH_WORK = 100000000,
    MOST_STALENESS = 6,
    MOST_DIVE_STALENESS = 2, // A dive gains at once or not at all, and often late.
    BOUND_PATIENCE = 3,      // Each rise of a lower bound takes some times the work of the last.
    STUCK_GROWTH = 8,
    MOST_TABLE_ENTRIES = 1 << 21, // Stances times boxes.
    MOST_MATCHED_BOXES = 256,
    TURNS_A_ROUND = 8, // At most, for the shortener.
    SHORTEST_TURN = 200000,
    TURNS_PER_DOUBLING = 80, // A turn is this fraction of the work so far.
    TRAILING_FACTOR = 3,     // What the A* with the weaker bound pays for its work.
    // And what one pays that is this far behind the bound from both ends, while it cannot use that.
    PUSHES_OUTRUN = 4,
    OUTRUN_FACTOR = 4,
    FIRST_DIVE_WORK = 50000000,
    FIRST_PACE_WORK = 4000000,
    // A proof is out of reach if the gap is this many times what the bound gained while the work
    // grew fourfold. The A* searches then pay this much for their work.
    GAINS_IN_REACH = 8,
    OUT_OF_REACH_FACTOR = 64,
    PUSHES_IN_REACH = 14, // At any pace, since a bound that stands still is often the truth.
};

// The shortener breaks ties that the metric leaves open, and no proof is about those.
static Cost upper_bound_of(const Race *race) {
    return cost_counted(shortener_cost(race->shortener), race->metric);
}

static void raise_lower_bound(Race *race, Cost cost) {
    assert(cost <= upper_bound_of(race)); // No bound passes a known solution.
    race->raised_at = cost > race->lower_bound ? race->budget->work : race->raised_at;
    race->lower_bound = MAX(race->lower_bound, cost);
}

// Takes in how an exact search's turn ended. False if it is to be dropped, to free its memory.
static bool keeps_search(Race *race, Status status) {
    if (status == STATUS_SOLVED) {
        shortener_offer(race->shortener, &race->found);
    }
    return status != STATUS_OUT_OF_MEMORY || race->budget->status != STATUS_OK;
}

static bool run_lazy_astar(Race *race, Motion motion, uint64_t work) {
    if (race->astars[motion] == NULL) {
        const CostModel cost_model = counted_cost_model(race->metric);
        Memory *scope = race->astar_scopes[motion] = memory_open(race->memory, MEMORY_UNLIMITED);
        race->astars[motion] = scope == NULL ? NULL
                                             : lazy_astar_create(race->approaches + motion,
                                                                 cost_model, scope, race->counters);
    }
    Status status = STATUS_OUT_OF_MEMORY;
    if (race->astars[motion] != NULL) {
        status = lazy_astar_run(race->astars[motion], upper_bound_of(race), work, &race->found);
        raise_lower_bound(race, lazy_astar_lower_bound(race->astars[motion]));
    }
    if (!keeps_search(race, status)) {
        memory_close(race->astar_scopes[motion]);
        race->astars[motion] = NULL;
    }
    return status == STATUS_OK || status == STATUS_SOLVED;
}

static bool run_meeting(Race *race, uint64_t work) {
    if (race->meeting == NULL) {
        const CostModel cost_model = counted_cost_model(race->metric);
        Memory *scope = race->meeting_scope = memory_open(race->memory, MEMORY_UNLIMITED);
        race->meeting = scope == NULL ? NULL
                                      : meeting_create(race->problem, cost_model, scope,
                                                       race->budget, race->counters);
    }
    Status status = STATUS_OUT_OF_MEMORY;
    if (race->meeting != NULL) {
        status = meeting_run(race->meeting, upper_bound_of(race), work, &race->found);
        raise_lower_bound(race, meeting_lower_bound(race->meeting));
    }
    if (!keeps_search(race, status)) {
        memory_close(race->meeting_scope);
        race->meeting = NULL;
    }
    return status == STATUS_OK || status == STATUS_SOLVED;
}

// Each dive has a new plan, and a little more work than the last.
static bool start_dive(Race *race) {
    Memory *scope = race->dive_scope = memory_open(race->memory, MEMORY_UNLIMITED);
    Plan *plan = scope == NULL ? NULL
                               : plan_create(bound_backward(&race->bound), &race->random, scope,
                                             race->budget);
    race->dive = plan == NULL ? NULL
                              : dive_create(race->approaches + MOTION_PUSH, plan, &race->bound,
                                            &race->random, scope);
    race->dives++;
    race->dive_work_left = (uint64_t)FIRST_DIVE_WORK * race->dives;
    return race->dive != NULL;
}

static bool run_dive(Race *race, uint64_t work) {
    const uint32_t pushes = cost_first(upper_bound_of(race));
    if (cost_first(race->lower_bound) >= pushes) {
        return false;
    }
    const uint64_t before = race->budget->work;
    const Status status = race->dive != NULL || start_dive(race)
                              ? dive_run(race->dive, pushes, work, &race->found)
                              : STATUS_OUT_OF_MEMORY;
    race->dive_work_left -= MIN(race->dive_work_left, race->budget->work - before);
    if (status == STATUS_SOLVED) {
        shortener_offer(race->shortener, &race->found);
    } else if (status != STATUS_OK || race->dive_work_left == 0) {
        memory_close(race->dive_scope);
        race->dive = NULL;
    }
    return status != STATUS_OUT_OF_MEMORY;
}

// False when the racer has nothing more to give.
static bool take_turn(Race *race, Racer racer, uint64_t work) {
    switch (racer) {
    case RACER_FORWARD:
        return run_lazy_astar(race, MOTION_PUSH, work);
    case RACER_BACKWARD:
        return run_lazy_astar(race, MOTION_PULL, work);
    case RACER_MEETING:
        return run_meeting(race, work);
    case RACER_BOUND: {
        const bool going = bound_run(&race->bound, work);
        raise_lower_bound(race, cost_of_parts(bound_pushes(&race->bound), 0));
        if (!going) { // Its gains will not come again, so they set no pace.
            race->pace.bounds[0] = race->pace.bounds[1] = race->lower_bound;
        }
        return going;
    }
    case RACER_DIVE:
        return run_dive(race, work);
    default:
        return shortener_round(race->shortener, TURNS_A_ROUND * work);
    }
}

// A racer that cannot be set up loses its share.
static void hire_racers(Race *race) {
    const Problem *problem = race->problem;
    Approach *forward = race->approaches + MOTION_PUSH;
    Approach *backward = race->approaches + MOTION_PULL;
    Account *accounts = race->accounts;
    race->hired = true;
    const bool wanted = accounts[RACER_FORWARD].share + accounts[RACER_BACKWARD].share +
                            accounts[RACER_BOUND].share >
                        0;
    const bool has_forward =
        wanted && approach_init(forward, problem, NULL, race->memory, race->budget, race->counters);
    const bool has_backward = has_forward && approach_init(backward, problem, forward, race->memory,
                                                           race->budget, race->counters);
    accounts[RACER_FORWARD].share *= has_forward;
    accounts[RACER_BACKWARD].share *= has_backward;
    if (has_backward && forward->patterns != NULL) {
        bound_init(&race->bound, forward, backward, race->memory);
    } else {
        accounts[RACER_BOUND].share = accounts[RACER_DIVE].share = 0;
    }
}

bool race_init(Race *race, const Problem *problem, Path *path, Entry entry, Memory *memory,
               Budget *budget, Counters *counters) {
    *race = (Race){
        .problem = problem,
        .memory = memory,
        .budget = budget,
        .metric = entry.metric,
        .counters = counters,
        .random = {entry.seed},
        .shortener = shortener_create(problem, entry.metric, entry.seed, path, memory, budget),
        .best = path,
        .first_work = budget->work,
        .found = {.memory = memory},
    };
    for (Racer racer = 0; racer < RACER_COUNT; racer++) {
        const bool serves = racer == RACER_SHORTENER ||
                            (racer == RACER_MEETING) == metric_counts_moves_first(entry.metric);
        race->accounts[racer].share = serves ? entry.shares[racer] : 0;
    }
    return race->shortener != NULL;
}

bool race_can_prove(const Board *board) {
    return board->box_count <= MOST_MATCHED_BOXES &&
           (uint64_t)board->stance_count * board->box_count <= MOST_TABLE_ENTRIES;
}

void race_count(const Race *race, Counters *counters) {
    for (Motion motion = 0; motion < MOTION_COUNT; motion++) {
        if (race->astars[motion] != NULL) {
            lazy_astar_count(race->astars[motion], counters);
        }
    }
    if (race->meeting != NULL) {
        meeting_count(race->meeting, counters);
    }
}

bool race_is_won(const Race *race) {
    return race->lower_bound >= upper_bound_of(race);
}

static bool is_trailing(const Race *race, Racer racer) {
    const LazyAStar *forward = race->astars[MOTION_PUSH];
    const LazyAStar *backward = race->astars[MOTION_PULL];
    if (forward == NULL || backward == NULL ||
        lazy_astar_lower_bound(forward) == lazy_astar_lower_bound(backward)) {
        return false;
    }
    return racer == (lazy_astar_lower_bound(forward) < lazy_astar_lower_bound(backward)
                         ? RACER_FORWARD
                         : RACER_BACKWARD);
}

static bool is_outrun(const Race *race, Racer racer) {
    const Motion motion = racer == RACER_FORWARD ? MOTION_PUSH : MOTION_PULL;
    const LazyAStar *astar = race->astars[motion];
    return astar != NULL && race->approaches[motion].halves.zone == NULL &&
           race->bound.joined.steps >=
               (int64_t)cost_first(lazy_astar_lower_bound(astar)) + PUSHES_OUTRUN;
}

bool race_bound_is_stuck(const Race *race) {
    return race->budget->work / STUCK_GROWTH > MAX(race->raised_at, race->first_work + FRESH_WORK);
}

static void judge_pace(Race *race) {
    Pace *pace = &race->pace;
    if (race->total_spent < MAX(pace->next_work, FIRST_PACE_WORK)) {
        return;
    }
    const Cost gap = upper_bound_of(race) - race->lower_bound;
    const bool narrow = race->metric == METRIC_PUSHES && cost_first(gap) <= PUSHES_IN_REACH;
    pace->out_of_reach = !narrow && !race->budget->options->optimal &&
                         gap / GAINS_IN_REACH > race->lower_bound - pace->bounds[1];
    pace->bounds[1] = pace->bounds[0];
    pace->bounds[0] = race->lower_bound;
    pace->next_work = 2 * race->total_spent;
}

bool race_seeks_proof(const Race *race) {
    const Account *accounts = race->accounts;
    return !race->pace.out_of_reach && accounts[RACER_FORWARD].share +
                                               accounts[RACER_BACKWARD].share +
                                               accounts[RACER_MEETING].share >
                                           0;
}

static uint64_t staleness_with(const Race *race, uint64_t gained_at, uint32_t patience) {
    const uint64_t growth = race->budget->work / MAX(gained_at, race->first_work + FRESH_WORK);
    return MIN(MAX(growth / patience, 1), MOST_STALENESS);
}

uint64_t race_staleness(const Race *race, uint64_t gained_at) {
    return staleness_with(race, gained_at, 1);
}

static bool holds_the_bound(const Race *race, Racer racer) {
    const LazyAStar *forward = race->astars[MOTION_PUSH];
    if (racer == RACER_BOUND) {
        return bound_pushes(&race->bound) >= cost_first(race->lower_bound);
    }
    return racer == RACER_FORWARD && forward != NULL &&
           lazy_astar_lower_bound(forward) >= race->lower_bound;
}

// With no proof in reach the shortener is all that can gain, however long ago it last did.
static uint64_t price_of_work(const Race *race, Racer racer) {
    const uint64_t staleness = staleness_with(race, race->gained_at[racer],
                                              holds_the_bound(race, racer) ? BOUND_PATIENCE : 1);
    const bool in_reach = !race->pace.out_of_reach;
    switch (racer) {
    case RACER_SHORTENER:
        return in_reach ? staleness : 1;
    case RACER_DIVE:
        return race_bound_is_stuck(race) || !in_reach ? staleness
                                                      : MIN(staleness, MOST_DIVE_STALENESS);
    case RACER_BOUND:
        return staleness;
    default:
        return (in_reach ? staleness : OUT_OF_REACH_FACTOR) *
               (is_trailing(race, racer) ? TRAILING_FACTOR : 1) *
               (is_outrun(race, racer) ? OUTRUN_FACTOR : 1);
    }
}

// What a racer can gain on: the gap, and for the forward A* its own bound, which starts out behind.
static Cost arrears_of(const Race *race, Racer racer) {
    const LazyAStar *forward = race->astars[MOTION_PUSH];
    const Cost own = racer == RACER_FORWARD && forward != NULL ? lazy_astar_lower_bound(forward)
                                                               : race->lower_bound;
    return upper_bound_of(race) - MIN(own, upper_bound_of(race));
}

bool race_turn(Race *race) {
    Account *accounts = race->accounts;
    if (!race->hired && !race_is_won(race)) {
        hire_racers(race);
    }
    if (race_is_won(race) || race->budget->status != STATUS_OK ||
        accounts[RACER_FORWARD].share + accounts[RACER_BACKWARD].share +
                accounts[RACER_MEETING].share + accounts[RACER_SHORTENER].share ==
            0) {
        return false;
    }
    const Racer next = scheduler_next(accounts, RACER_COUNT);
    const uint64_t before = race->budget->work;
    const Cost arrears = arrears_of(race, next);
    if (!take_turn(race, next, SHORTEST_TURN + race->total_spent / TURNS_PER_DOUBLING)) {
        accounts[next].share = 0;
    }
    const uint64_t work = race->budget->work - before + 1;
    if (arrears_of(race, next) < arrears) {
        race->gained_at[next] = race->budget->work;
    }
    accounts[next].charged += price_of_work(race, next) * work;
    race->total_spent += work;
    judge_pace(race);
    return true;
}
