// On each thread one race over the whole level, and between its turns the errands: small races and
// rivals over stretches of the solution, lineages, and the races of the level's parts.
#include "optimal/optimal.h"

#include <math.h>

#include "heuristic/walk_bound.h"
#include "optimal/lineage.h"
#include "optimal/standings.h"
#include "optimal/stretch.h"

enum {
    QUICK_BOUND_WORK = 3000000,
    // A stretch or a rival may take this much, and this fraction of all its kind before it.
    FIRST_ERRAND_WORK = 10000000,
    STRETCHES_PER_DOUBLING = 32,
    RIVALS_PER_DOUBLING = 16,
    // What rivals and lineages pay for their work while a proof is in reach.
    RIVAL_DISTRACTION_FACTOR = 16,
    LINEAGE_DISTRACTION_FACTOR = 48,
    HASTE_FACTOR = 3, // What lineages pay while the best solution still gains.
    PARTS_TURN_WORK = 2000000,
    WORK_BEFORE_THREADS = 10000000,
};

typedef enum Task {
    TASK_PARTS,
    TASK_RACE,
    TASK_STRETCH,
    TASK_RIVAL,
    TASK_LINEAGE,
    TASK_COUNT
} Task;

typedef struct Schedule {
    Shares shares;
    uint8_t tasks[TASK_COUNT];
} Schedule;

// The racers: forward, backward, meeting, bound, dive, shortener. The tasks: as above.
static const Schedule for_pushes = {{5, 2, 0, 6, 5, 5}, {40, 23, 7, 24, 32}};
static const Schedule for_pushes_moves = {{8, 8, 0, 4, 1, 4}, {20, 20, 2, 20}};
static const Schedule for_moves = {{0, 0, 24, 0, 0, 4}, {0, 20, 1, 10}};
static const Schedule with_pulls = {{[RACER_SHORTENER] = 1}, {[TASK_RACE] = 1}};

typedef struct Worker {
    Standings *standings;
    const Problem *problem;
    Memory *memory;
    Entrant entrant;
    SolveOptions options;
    Budget budget; // The first worker has the caller's budget and path instead of these.
    Path path;
    Counters counters;
    Race race;
    PartBound *parts;
    Lineage lineage;
    Account accounts[TASK_COUNT];
    uint64_t spent[TASK_COUNT];
    uint64_t gained_at[TASK_COUNT];
    Thread thread;
    bool started;
} Worker;

uint64_t optimal_quick_bound(const Problem *problem, Memory *memory, Budget *budget) {
    Memory *scope = race_can_prove(problem->board) ? memory_open(memory, MEMORY_UNLIMITED) : NULL;
    Counters counters = {0};
    Approach forward;
    WalkBound walks;
    uint32_t least = 0;
    if (scope != NULL && metric_counts_moves_first(budget->options->metric)) {
        least = walk_bound_init(&walks, problem->board, false, scope, budget) ? walks.start : 0;
    } else if (scope != NULL && approach_init(&forward, problem, NULL, scope, budget, &counters)) {
        Bound bound;
        bound_init(&bound, &forward, NULL, scope);
        bound_run(&bound, QUICK_BOUND_WORK);
        least = bound_pushes(&bound);
    }
    memory_close(scope);
    return least;
}

static const Schedule *schedule_for(const SolveOptions *options) {
    return options_allow_pulls(options)             ? &with_pulls
           : options->metric == METRIC_PUSHES       ? &for_pushes
           : options->metric == METRIC_PUSHES_MOVES ? &for_pushes_moves
                                                    : &for_moves;
}

// False when out of memory or budget.
static bool worker_init(Worker *worker, Path *path, Budget *budget) {
    const SolveOptions *options = budget->options;
    const Schedule *schedule = schedule_for(options);
    const uint32_t index = worker->entrant.index;
    const Entry entry = {schedule->shares, options->metric, options->seed + scramble(index)};
    Race *race = &worker->race;
    worker->entrant.copy = (Path){.memory = worker->memory};
    if (!race_init(race, worker->problem, path, entry, worker->memory, budget, &worker->counters)) {
        return false;
    }
    for (Task task = 0; task < TASK_COUNT; task++) {
        worker->accounts[task] = (Account){.share = schedule->tasks[task]};
    }
    worker->accounts[TASK_STRETCH].charged = worker->accounts[TASK_RIVAL].charged =
        worker->accounts[TASK_LINEAGE].charged = FIRST_ERRAND_WORK;
    if (schedule->tasks[TASK_PARTS] != 0) {
        worker->parts = part_bound_create(race, index, worker->standings->worker_count);
    }
    worker->accounts[TASK_PARTS].share *= worker->parts != NULL;
    // Only a proof will do for --optimal, so it tries however long the matching takes.
    if (!race_can_prove(worker->problem->board) && (!options->optimal || worker->parts != NULL)) {
        for (Racer racer = 0; racer < RACER_SHORTENER; racer++) {
            race->accounts[racer].share = 0;
        }
    }
    return true;
}

// A search that would be the same on every thread runs on one, and takes most of that. The others
// keep a little of the bound, from which their dives take their plans.
static void specialise(Worker *worker) {
    static const uint32_t owners[] = {
        [RACER_FORWARD] = 0, [RACER_BACKWARD] = 2, [RACER_MEETING] = 0, [RACER_BOUND] = 1};
    const uint32_t count = worker->standings->worker_count;
    uint32_t before = 0;
    uint32_t after = 0;
    for (Racer racer = 0; racer < RACER_COUNT; racer++) {
        Account *account = worker->race.accounts + racer;
        before += account->share;
        if (racer < COUNT_OF(owners)) {
            const bool owns = owners[racer] % count == worker->entrant.index;
            account->share = owns ? account->share * count
                                  : MIN(account->share, (uint32_t)(racer == RACER_BOUND));
        }
        after += account->share;
    }
    Account *account = worker->accounts + TASK_RACE;
    account->share = (account->share * after + before) / (before + 1);
}

// False when the task has nothing more to give.
static bool take_task(Worker *worker, Task task) {
    const uint64_t spent = worker->spent[task];
    switch (task) {
    case TASK_PARTS:
        return part_bound_run(worker->parts, PARTS_TURN_WORK);
    case TASK_STRETCH:
        stretch_race(&worker->race, FIRST_ERRAND_WORK + spent / STRETCHES_PER_DOUBLING);
        return true;
    case TASK_RIVAL:
        stretch_rival(&worker->race, FIRST_ERRAND_WORK + spent / RIVALS_PER_DOUBLING);
        return true;
    case TASK_LINEAGE:
        lineage_turn(&worker->lineage, &worker->race);
        return true;
    default:
        return race_turn(&worker->race);
    }
}

// The errands never end, so the first worker stops when all else has.
static bool has_work(const Worker *worker) {
    const Account *accounts = worker->accounts;
    return worker->standings->over == 0 && budget_spend(worker->race.budget, 1) == STATUS_OK &&
           (worker->entrant.index == 0 ? accounts[TASK_RACE].share + accounts[TASK_PARTS].share > 0
                                       : scheduler_next(accounts, TASK_COUNT) < TASK_COUNT);
}

// Has a task other than the lineages shortened the best solution of late?
static bool still_gains(const Worker *worker) {
    uint64_t last = 0;
    for (Task task = 0; task < TASK_LINEAGE; task++) {
        last = MAX(last, worker->gained_at[task]);
    }
    return race_staleness(&worker->race, last) == 1;
}

// Lineages are for a best solution that has all but stopped gaining.
static uint64_t price_of_work(const Worker *worker, Task task) {
    const Race *race = &worker->race;
    const bool distracts = race_seeks_proof(race) && !race_bound_is_stuck(race);
    const uint64_t staleness = race_staleness(race, worker->gained_at[task]);
    switch (task) {
    case TASK_STRETCH:
        return staleness;
    case TASK_RIVAL:
        return distracts ? staleness * RIVAL_DISTRACTION_FACTOR : 1;
    case TASK_LINEAGE:
        if (distracts) {
            return staleness * LINEAGE_DISTRACTION_FACTOR;
        }
        return still_gains(worker) ? HASTE_FACTOR : 1;
    default:
        return 1;
    }
}

static void work_until(Worker *worker, uint64_t last_work) {
    Race *race = &worker->race;
    Budget *budget = race->budget;
    while (true) {
        standings_exchange(worker->standings, &worker->entrant, race,
                           worker->parts != NULL ? part_bound_sum(worker->parts) : (PartSum){0});
        budget->progress.length = cost_first(shortener_cost(race->shortener));
        budget->progress.lower_bound = cost_first(race->lower_bound);
        if (budget->work >= last_work || !has_work(worker)) {
            return;
        }
        const Task task = scheduler_next(worker->accounts, TASK_COUNT);
        const uint64_t before = budget->work;
        if (!take_task(worker, task)) {
            worker->accounts[task].share = 0;
        }
        worker->spent[task] += budget->work - before;
        if (cost_first(shortener_cost(race->shortener)) < budget->progress.length) {
            worker->gained_at[task] = budget->work;
        }
        worker->accounts[task].charged +=
            price_of_work(worker, task) * (budget->work - before + WORK_PASSES(100));
    }
}

static void run_thread(void *argument) {
    Worker *worker = argument;
    if (worker_init(worker, &worker->path, &worker->budget)) {
        specialise(worker);
        work_until(worker, UINT64_MAX);
    }
}

static void start_thread(Worker *worker, const Worker *first, uint32_t index) {
    *worker = (Worker){
        .standings = first->standings,
        .problem = first->problem,
        .memory = memory_open(first->memory, MEMORY_UNLIMITED),
        .entrant = {.index = index},
        .options = *first->race.budget->options,
        .budget = *first->race.budget,
    };
    worker->options.interrupt = &worker->standings->over;
    worker->budget.options = &worker->options;
    worker->budget.next_report = (double)INFINITY;
    worker->budget.progress.expanded = 0;
    worker->path.memory = worker->memory;
    worker->started = worker->memory != NULL && path_append(&worker->path, first->race.best) &&
                      thread_start(&worker->thread, run_thread, worker);
}

static void add_counters(const Worker *worker, Counters *counters) {
    counters->generated += worker->counters.generated;
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        counters->pruned[rule] += worker->counters.pruned[rule];
    }
    race_count(&worker->race, counters);
}

// The other threads start only once the level has shown that it is worth them.
static void run_workers(Worker *first, Counters *counters) {
    Standings *standings = first->standings;
    const uint32_t others = standings->worker_count - 1;
    work_until(first, others > 0 ? first->race.budget->work + WORK_BEFORE_THREADS : UINT64_MAX);
    Worker *workers = others > 0 && has_work(first)
                          ? memory_allocate(first->memory, others, sizeof *workers)
                          : NULL;
    bool all_started = workers != NULL;
    for (uint32_t i = 0; workers != NULL && i < others; i++) {
        start_thread(workers + i, first, i + 1);
        all_started &= workers[i].started;
    }
    if (all_started) {
        specialise(first);
    }
    work_until(first, UINT64_MAX);
    standings->over = 1;
    for (uint32_t i = 0; workers != NULL && i < others; i++) {
        if (workers[i].started) {
            thread_join(&workers[i].thread);
            add_counters(workers + i, counters);
            counters->expanded += workers[i].budget.progress.expanded;
        }
    }
    add_counters(first, counters);
}

Status optimal_improve(const Problem *problem, Path *path, Memory *memory, Budget *budget,
                       SearchReport *report) {
    assert(path->count > 0);
    const SolveOptions *options = budget->options;
    const uint64_t first_expansion = budget->progress.expanded;
    Standings standings = {
        .best = {.memory = memory},
        .cost = NO_COST,
        .lower_bound = cost_of_parts(report->lower_bound, 0),
        // A node limit is counted by one budget.
        .worker_count = options->node_limit != 0 ? 1 : MIN(MAX(options->threads, 1), MOST_WORKERS),
    };
    Worker first = {.standings = &standings, .problem = problem, .memory = memory};
    if (!worker_init(&first, path, budget) || !mutex_init(&standings.lock)) {
        return budget_failure(budget);
    }
    run_workers(&first, &report->counters);
    mutex_destroy(&standings.lock);
    Cost cost = shortener_cost(first.race.shortener);
    if (standings.cost < cost && path_replace(path, 0, path->count, &standings.best)) {
        cost = standings.cost;
    }
    report->counters.expanded += budget->progress.expanded - first_expansion;
    report->lower_bound = cost_first(standings.lower_bound);
    report->shortest = standings.lower_bound >= cost_counted(cost, options->metric);
    if (report->shortest) {
        return STATUS_SOLVED;
    }
    return budget->status != STATUS_OK || memory_refused(memory) ? budget_failure(budget)
                                                                 : STATUS_GAVE_UP;
}
