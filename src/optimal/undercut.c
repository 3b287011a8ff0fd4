// A solution may have half as many pushes again as the fewest. Where the bound does not show that,
// plain A* from each end looks for one that is so much shorter, and mostly soon finds that there is
// none. While they are undecided, a small race takes turns with them. A* is best on a tight floor,
// and the race's dive on a roomy one; each push that the race saves leaves less to rule out.
#include "optimal/optimal.h"
#include "optimal/race.h"

enum {
    FIRST_TURN = 1000000,
    TURNS_PER_DOUBLING = 8,
    // Each has a first part of the work, and then so many times that of its last gain.
    FORWARD_DIVISOR = 4,
    BACKWARD_DIVISOR = 8,
    ASTAR_PATIENCE = 8,
    LEAST_RACE_WORK = 8000000,
    RACE_PATIENCE = 3,
};

static const Shares with_patterns = {[RACER_BOUND] = 2, [RACER_DIVE] = 4, [RACER_SHORTENER] = 4};
static const Shares without_patterns = {[RACER_SHORTENER] = 1};

typedef struct Allowance {
    uint64_t spent;
    uint64_t limit;
} Allowance;

// The two A* searches, by motion, and then the race.
enum {
    RACE = MOTION_COUNT,
    SEEKERS
};

typedef struct Undercut {
    const Problem *problem;
    Path *path;
    Memory *memory;
    Budget budget;
    Counters counters;
    uint64_t lower_bound;
    Approach approaches[MOTION_COUNT];
    LazyAStar *astars[MOTION_COUNT]; // These and the race are set up at their first turns.
    Race race;
    Allowance allowances[SEEKERS];
} Undercut;

static bool has_patterns(const Problem *problem) {
    return problem->board->words <= PATTERN_WORDS;
}

// The solution is too long if there is one with fewer pushes than this. Every push takes a box to
// the other colour of a checkerboard, so all solutions' pushes are even, or all odd.
static uint64_t upper_bound_for(const Path *path) {
    const uint64_t most = (2 * path->count - 1) / 3;
    return most + 1 - (path->count - most) % 2;
}

static bool is_undecided(const Undercut *undercut) {
    return undercut->lower_bound < upper_bound_for(undercut->path) &&
           undercut->budget.status == STATUS_OK;
}

static void charge(Allowance *allowance, uint64_t work, uint64_t patience) {
    allowance->spent += work + 1;
    allowance->limit = MAX(allowance->limit, patience * allowance->spent);
}

// NULL when out of memory or budget.
static LazyAStar *astar_for(Undercut *undercut, Motion motion) {
    Memory *memory = undercut->memory;
    Approach *approach = undercut->approaches + motion;
    if (undercut->astars[motion] == NULL) {
        const Problem *problem =
            motion == MOTION_PUSH ? undercut->problem
                                  : problem_as(undercut->problem, PROBLEM_BACKWARD, true, memory);
        if (problem != NULL && approach_init_plain(approach, problem, memory, &undercut->budget,
                                                   &undercut->counters)) {
            undercut->astars[motion] = lazy_astar_create(
                approach, counted_cost_model(METRIC_PUSHES), memory, &undercut->counters);
        }
    }
    return undercut->astars[motion];
}

// False when it has nothing more to give.
static bool run_astar(Undercut *undercut, Motion motion, uint64_t work) {
    const uint64_t before = undercut->budget.work;
    LazyAStar *astar = astar_for(undercut, motion);
    if (astar == NULL) {
        return false;
    }
    Path *path = undercut->path;
    Path found = {.memory = undercut->memory};
    const Status status =
        lazy_astar_run(astar, cost_of_parts(upper_bound_for(path), 0), work, &found);
    const uint64_t bound = cost_first(lazy_astar_lower_bound(astar));
    charge(undercut->allowances + motion, undercut->budget.work - before,
           bound > undercut->lower_bound ? ASTAR_PATIENCE : 0);
    undercut->lower_bound = MAX(undercut->lower_bound, bound);
    if (status == STATUS_SOLVED && path_replace(path, 0, path->count, &found)) {
        undercut->allowances[RACE].limit = 0; // Its shortener knows the path no more.
    }
    return status == STATUS_OK;
}

// Likewise.
static bool run_race(Undercut *undercut, uint64_t work) {
    Budget *budget = &undercut->budget;
    Race *race = &undercut->race;
    const uint64_t before = budget->work;
    const size_t pushes = undercut->path->count;
    const Entry entry = {has_patterns(undercut->problem) ? with_patterns : without_patterns,
                         METRIC_PUSHES, budget->options->seed};
    bool going =
        race->shortener != NULL || race_init(race, undercut->problem, undercut->path, entry,
                                             undercut->memory, budget, &undercut->counters);
    while (going && budget->work - before < work && is_undecided(undercut)) {
        going = race_turn(race);
        undercut->lower_bound = MAX(undercut->lower_bound, cost_first(race->lower_bound));
    }
    charge(undercut->allowances + RACE, budget->work - before,
           undercut->path->count < pushes ? RACE_PATIENCE : 0);
    return going;
}

// Of those with work left, the one that has had least goes next.
static void take_turns(Undercut *undercut) {
    Allowance *allowances = undercut->allowances;
    while (is_undecided(undercut)) {
        uint64_t spent = 0;
        uint32_t next = SEEKERS;
        for (uint32_t i = 0; i < SEEKERS; i++) {
            spent += allowances[i].spent;
            const bool has_had_less =
                next == SEEKERS || allowances[i].spent < allowances[next].spent;
            next = allowances[i].spent < allowances[i].limit && has_had_less ? i : next;
        }
        if (next == SEEKERS) {
            return;
        }
        const uint64_t work = FIRST_TURN + spent / TURNS_PER_DOUBLING;
        const bool going =
            next == RACE ? run_race(undercut, work) : run_astar(undercut, (Motion)next, work);
        allowances[next].limit *= going;
    }
}

bool optimal_undercut(const Problem *problem, uint64_t lower_bound, uint64_t work, Path *path,
                      Memory *memory, Budget *budget) {
    assert(problem->kind == PROBLEM_FORWARD && path->count > 0);
    const size_t pushes = path->count;
    Memory *scope =
        lower_bound < upper_bound_for(path) ? memory_open(memory, MEMORY_UNLIMITED) : NULL;
    if (scope == NULL) {
        return false;
    }
    Undercut undercut = {
        .problem = problem,
        .path = path,
        .memory = scope,
        .budget = budget_child(budget, budget->options, work, UINT64_MAX),
        .lower_bound = lower_bound,
        .allowances = {[MOTION_PUSH] = {.limit =
                                            has_patterns(problem) ? work / FORWARD_DIVISOR : 0},
                       [MOTION_PULL] = {.limit =
                                            has_patterns(problem) ? work / BACKWARD_DIVISOR : 0},
                       [RACE] = {.limit = LEAST_RACE_WORK}},
    };
    take_turns(&undercut);
    budget_return(budget, &undercut.budget, STATUS_OK);
    memory_close(scope);
    return path->count < pushes;
}
