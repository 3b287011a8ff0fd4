// A solution may have half as many pushes again as the fewest. Where the bound does not show that,
// plain A* from each end looks for one that is so much shorter, and mostly soon finds that there is
// none. While they are undecided, a small race takes turns with them. A* is best on a tight floor,
// and the race's dive on a roomy one; each push that the race saves leaves less to rule out.
#include "optimal/optimal.h"
#include "optimal/race.h"

enum {
    FIRST_TURN = 1000000,
    TURNS_PER_DOUBLING = 8,
    FORWARD_SHARE = 2,
    BACKWARD_SHARE = 1,
    RACE_SHARE = 2,
};

static const Shares with_patterns = {[RACER_BOUND] = 2, [RACER_DIVE] = 4, [RACER_SHORTENER] = 4};
static const Shares without_patterns = {[RACER_SHORTENER] = 1};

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
    Account accounts[SEEKERS];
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
    LazyAStar *astar = astar_for(undercut, motion);
    if (astar == NULL) {
        return false;
    }
    Path *path = undercut->path;
    Path found = {.memory = undercut->memory};
    const Status status =
        lazy_astar_run(astar, cost_of_parts(upper_bound_for(path), 0), work, &found);
    undercut->lower_bound = MAX(undercut->lower_bound, cost_first(lazy_astar_lower_bound(astar)));
    if (status == STATUS_SOLVED && path_replace(path, 0, path->count, &found)) {
        undercut->accounts[RACE].share = 0; // Its shortener knows the path no more.
    }
    return status == STATUS_OK;
}

// Likewise.
static bool run_race(Undercut *undercut, uint64_t work) {
    Budget *budget = &undercut->budget;
    Race *race = &undercut->race;
    const uint64_t before = budget->work;
    const Entry entry = {has_patterns(undercut->problem) ? with_patterns : without_patterns,
                         METRIC_PUSHES, budget->options->seed};
    bool going =
        race->shortener != NULL || race_init(race, undercut->problem, undercut->path, entry,
                                             undercut->memory, budget, &undercut->counters);
    while (going && budget->work - before < work && is_undecided(undercut)) {
        going = race_turn(race);
        undercut->lower_bound = MAX(undercut->lower_bound, cost_first(race->lower_bound));
    }
    return going;
}

static void take_turns(Undercut *undercut) {
    Account *accounts = undercut->accounts;
    const uint64_t first_work = undercut->budget.work;
    uint32_t next = 0;
    while (is_undecided(undercut) && (next = scheduler_next(accounts, SEEKERS)) < SEEKERS) {
        const uint64_t before = undercut->budget.work;
        const uint64_t work = FIRST_TURN + (before - first_work) / TURNS_PER_DOUBLING;
        accounts[next].share *=
            next == RACE ? run_race(undercut, work) : run_astar(undercut, (Motion)next, work);
        accounts[next].charged += undercut->budget.work - before + WORK_PASSES(100);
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
        .accounts = {[MOTION_PUSH] = {.share = has_patterns(problem) ? FORWARD_SHARE : 0},
                     [MOTION_PULL] = {.share = has_patterns(problem) ? BACKWARD_SHARE : 0},
                     [RACE] = {.share = RACE_SHARE}},
    };
    take_turns(&undercut);
    budget_return(budget, &undercut.budget, STATUS_OK);
    memory_close(scope);
    return path->count < pushes;
}
