// Gives the lanes their time slices, on one thread or several.
#include <math.h>

#include "portfolio/lane/lane.h"
#include "portfolio/network/network.h"
#include "portfolio/portfolio.h"
#include "util/scheduler.h"
#include "util/work.h"

enum {
    SHORTEST_SLICE = 20000,
    LONGEST_SLICE = 2000000,
    SLICE_DIVISOR = 16,   // A slice is this part of the work so far.
    HARD_WORK = 10000000, // After this much, more threads are worth starting.
    MOST_STRIKES = 4,     // Times that a lane may run dry or out of memory before it drops out.
    SHARE_SCALE = 64,
    MANY_BOXES = 64,
    SEEDS_PER_THREAD = 1009, // A lane takes the next seed at each restart.
    MOST_TABLE_WORK = 10000000,
    ADVANCE_DISCOUNT = 4, // A slice that found a better position is charged this part.
};

#define DEFAULT_RULES                                                                              \
    (RULE_BIT(RULE_CORNER) | RULE_BIT(RULE_FREEZE) | RULE_BIT(RULE_MATCHING) |                     \
     RULE_BIT(RULE_CORRAL))

typedef struct WorkerThread {
    Scheduler *scheduler;
    Worker worker;
    Budget budget; // The first worker has the caller's instead.
    Thread handle;
    bool started;
} WorkerThread;

struct Scheduler {
    Portfolio portfolio;
    // One lane of each chosen kind, and then the copies, which run only on their own threads.
    Lane *lanes;
    uint32_t kind_count;
    uint32_t lane_count;
    uint64_t table_work; // What a table of distances would take.
    uint64_t work;       // For portfolio_resume.
    uint32_t thread_count;
    WorkerThread *threads;
};

static bool is_mine(const Scheduler *scheduler, const Lane *lane, const Worker *worker) {
    return (worker == NULL ? lane < scheduler->lanes + scheduler->kind_count
                           : lane->slot.worker == worker) &&
           lane->ended == STATUS_OK;
}

// A lane without a share goes first, and one that the problem has not earned yet runs only when no
// other can.
static Account account_of(const Scheduler *scheduler, const Lane *lane, uint64_t work) {
    const LaneKind *kind = lane->kind;
    const bool waits = kind->travels_light
                           ? work + scheduler->table_work < kind->earned
                           : work < (uint64_t)kind->earned * scheduler->portfolio.board->words;
    const uint64_t handicap = kind->travels_light ? 0 : scheduler->table_work * kind->share;
    return waits              ? (Account){1, 1 + kind->earned, 0}
           : kind->share == 0 ? (Account){1, 0, 0}
                              : (Account){kind->share, 1, (lane->charged + handicap) * SHARE_SCALE};
}

// Among the lanes of `worker`, or all when that is NULL.
static Lane *next_lane(Scheduler *scheduler, const Worker *worker, uint64_t work) {
    Account accounts[MAX_LANES];
    Lane *mine[MAX_LANES];
    uint32_t count = 0;
    for (Lane *lane = scheduler->lanes; lane < scheduler->lanes + scheduler->lane_count; lane++) {
        if (is_mine(scheduler, lane, worker)) {
            assert(count < MAX_LANES);
            accounts[count] = account_of(scheduler, lane, work);
            mine[count++] = lane;
        }
    }
    const uint32_t next = count == 0 ? 0 : scheduler_next(accounts, count);
    return next < count ? mine[next] : NULL;
}

static void strike(Lane *lane, Status cause) {
    const bool varies = cause == STATUS_OUT_OF_MEMORY || lane->kind->lifetime != 0;
    if (++lane->strikes < MOST_STRIKES && varies) {
        lane_restart(lane);
    } else {
        lane_end(lane, cause);
    }
}

// A lane that ran out of memory begins again, and the largest of its worker takes the blame.
static void relieve(Scheduler *scheduler, Lane *starved, const Worker *worker) {
    Lane *largest = starved;
    for (Lane *lane = scheduler->lanes; lane < scheduler->lanes + scheduler->lane_count; lane++) {
        if (is_mine(scheduler, lane, worker) && lane_bytes(lane) > lane_bytes(largest)) {
            largest = lane;
        }
    }
    if (largest != starved) {
        lane_restart(starved);
    }
    strike(largest, STATUS_OUT_OF_MEMORY);
    portfolio_lock(&scheduler->portfolio);
    perimeter_clear(&scheduler->portfolio.perimeter);
    portfolio_unlock(&scheduler->portfolio);
}

// A lane that every thread runs would otherwise crowd out those that only one does. On a large
// level it should.
static uint64_t price_of_copies(const Scheduler *scheduler, const Lane *lane) {
    const Portfolio *portfolio = &scheduler->portfolio;
    const bool crowds = portfolio->threaded && portfolio->board->box_count <= MANY_BOXES &&
                        lane_tactic(lane)->method->nesting == NESTING_PATCHES;
    return crowds ? MIN(scheduler->thread_count, scheduler->kind_count) : 1;
}

static void give_turn(Scheduler *scheduler, Lane *lane, const Worker *worker, uint64_t slice) {
    Portfolio *portfolio = &scheduler->portfolio;
    Budget *budget = lane->slot.worker->budget;
    const uint64_t work = budget->work;
    const uint64_t expanded = budget->progress.expanded;
    const Status status = lane_run(lane, slice);

    lane->work += budget->work - work;
    lane->charged += (budget->work - work) * price_of_copies(scheduler, lane) /
                     (lane->advanced ? ADVANCE_DISCOUNT : 1) /
                     (lane->scout != NULL ? lane->scout->discount : 1);
    lane->expanded += budget->progress.expanded - expanded;

    if (budget->status != STATUS_OK) {
        portfolio_finish(portfolio, budget->status, NULL, 0);
    } else if (status == STATUS_UNSOLVABLE ||
               (status == STATUS_GAVE_UP && lane_tactic(lane)->method->complete)) {
        portfolio_finish(portfolio, STATUS_UNSOLVABLE, NULL, 1U << lane->slot.lane);
    } else if (status == STATUS_GAVE_UP) {
        strike(lane, status);
    } else if (status == STATUS_OUT_OF_MEMORY) {
        relieve(scheduler, lane, worker);
    }
}

// Returns early, with true, once `*work` has come to `until`.
static bool run_lanes(Scheduler *scheduler, Worker *worker, uint64_t *work, uint64_t until) {
    while (!scheduler->portfolio.finished && *work < until) {
        Lane *lane = next_lane(scheduler, worker, *work);
        if (lane == NULL) {
            return false;
        }
        const uint64_t before = lane->work;
        const uint64_t slice = MAX(*work / SLICE_DIVISOR, SHORTEST_SLICE);
        give_turn(scheduler, lane, worker, MIN(slice, LONGEST_SLICE));
        *work += lane->work - before;
        if (worker != NULL) {
            worker_follow_lead(worker);
            worker_exchange_deadlocks(worker);
        }
    }
    return !scheduler->portfolio.finished;
}

static void run_worker_thread(void *argument) {
    WorkerThread *thread = argument;
    uint64_t work = HARD_WORK;
    run_lanes(thread->scheduler, &thread->worker, &work, UINT64_MAX);
}

static void run_threads(Scheduler *scheduler) {
    Portfolio *portfolio = &scheduler->portfolio;
    portfolio->threaded = true;
    for (uint32_t i = 1; i < scheduler->thread_count; i++) {
        WorkerThread *thread = scheduler->threads + i;
        thread->started = thread_start(&thread->handle, run_worker_thread, thread);
    }
    run_worker_thread(scheduler->threads);
    for (uint32_t i = 1; i < scheduler->thread_count; i++) {
        if (scheduler->threads[i].started) {
            thread_join(&scheduler->threads[i].handle);
        }
    }
    portfolio->threaded = false;
}

// What one run of the portfolio is asked for.
typedef struct Request {
    Roster roster;
    LaneSet lanes; // 0 is all.
    uint32_t seed;
    uint32_t threads;
    Path *solution;
} Request;

static bool share_problem(Portfolio *portfolio, const Problem *problem, Memory *memory,
                          const SolveOptions *options) {
    const Board *board = problem->board;
    portfolio->board = board;
    portfolio->memory = memory;
    portfolio->networks = &trained_networks;
    portfolio->rules = options->exact_rules ? options->rules : DEFAULT_RULES;
    const bool avoid_dead = (portfolio->rules & RULE_BIT(RULE_CORNER)) != 0;
    portfolio->problems[MOTION_PUSH] = problem_as(problem, PROBLEM_FORWARD, avoid_dead, memory);
    portfolio->problems[MOTION_PULL] = problem_as(problem, PROBLEM_BACKWARD, avoid_dead, memory);
    portfolio->perimeter.memory = memory_open_for_cache(memory);
    for (Motion motion = 0; motion < MOTION_COUNT; motion++) {
        portfolio->bulletins[motion].memory = portfolio->perimeter.memory;
    }
    portfolio->lead = (Lead){.boxes = board_sets(board, memory, 1), .path = {.memory = memory}};
    return portfolio->problems[MOTION_PUSH] != NULL && portfolio->problems[MOTION_PULL] != NULL &&
           portfolio->perimeter.memory != NULL && portfolio->lead.boxes != NULL;
}

static void add_lane(Scheduler *scheduler, const LaneKind *kind, uint32_t index, uint32_t thread,
                     uint32_t seed) {
    scheduler->lanes[scheduler->lane_count++] = (Lane){
        .kind = kind,
        .slot = {&scheduler->threads[thread].worker, scheduler->portfolio.memory, index,
                 kind->first_seed + seed},
    };
}

// The kinds are dealt out among the threads. Every thread also has its own copy, with other seeds,
// of each lane that divides the level; and one that was dealt none, of a lane that restarts.
static void deal_lanes(Scheduler *scheduler, const LaneKind *const *kinds, uint32_t seed) {
    const uint32_t count = scheduler->kind_count;
    uint32_t restarting[MAX_LANES];
    uint32_t restarting_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        add_lane(scheduler, kinds[i], i, i % scheduler->thread_count, seed);
        restarting[restarting_count] = i;
        restarting_count += kinds[i]->lifetime != 0;
    }
    for (uint32_t thread = 0; scheduler->thread_count > 1 && thread < scheduler->thread_count;
         thread++) {
        for (uint32_t i = 0; i < count; i++) {
            const bool divides = kinds[i]->tactics[0].method->nesting != NESTING_NONE;
            if (divides ? i % scheduler->thread_count != thread
                        : thread >= count && restarting_count > 0 &&
                              restarting[thread % restarting_count] == i) {
                add_lane(scheduler, kinds[i], i, thread, seed + (thread + 1) * SEEDS_PER_THREAD);
            }
        }
    }
}

static Scheduler *scheduler_create(Request request, const Problem *problem, Memory *memory,
                                   Budget *budget) {
    const LaneKind *kinds[MAX_LANES];
    uint32_t count = 0;
    assert(request.roster.count <= MAX_LANES && request.threads > 0);
    for (uint32_t row = 0; row < request.roster.count; row++) {
        if (request.lanes == 0 || (request.lanes & LANE_BIT(row)) != 0) {
            kinds[count++] = request.roster.kinds + row;
        }
    }
    Scheduler *scheduler = memory_zeroed(memory, 1, sizeof *scheduler);
    if (scheduler == NULL ||
        !share_problem(&scheduler->portfolio, problem, memory, budget->options) ||
        (scheduler->threads = memory_zeroed(memory, request.threads, sizeof(WorkerThread))) ==
            NULL ||
        (scheduler->lanes =
             memory_allocate(memory, (size_t)count * request.threads, sizeof(Lane))) == NULL) {
        return NULL;
    }
    const Board *board = problem->board;
    scheduler->portfolio.solution = request.solution;
    scheduler->kind_count = count;
    scheduler->thread_count = request.threads;
    scheduler->table_work =
        MIN(WORK_LOOKUPS(3) * board->stance_count * board->box_count, MOST_TABLE_WORK);
    for (uint32_t i = 0; i < request.threads; i++) {
        WorkerThread *thread = scheduler->threads + i;
        thread->scheduler = scheduler;
        thread->budget = *budget;
        thread->budget.next_report = (double)INFINITY;
        thread->budget.progress.expanded = 0;
        thread->worker.portfolio = &scheduler->portfolio;
        thread->worker.budget = i == 0 ? budget : &thread->budget;
    }
    deal_lanes(scheduler, kinds, request.seed);
    return scheduler;
}

// Once it has finished, or no lane is left.
static Status final_status(const Scheduler *scheduler) {
    Status status = scheduler->portfolio.status;
    for (uint32_t i = 0; status == STATUS_OK && i < scheduler->lane_count; i++) {
        status = scheduler->lanes[i].ended == STATUS_OUT_OF_MEMORY ? STATUS_OUT_OF_MEMORY : status;
    }
    return status == STATUS_OK ? STATUS_GAVE_UP : status;
}

void portfolio_add_counters(const Scheduler *scheduler, Counters *counters) {
    for (uint32_t i = 0; i < scheduler->thread_count; i++) {
        const Counters *own = &scheduler->threads[i].worker.counters;
        counters->generated += own->generated;
        for (Rule rule = 0; rule < RULE_COUNT; rule++) {
            counters->pruned[rule] += own->pruned[rule];
        }
    }
}

// Each box's way to its nearest goal, for a run that ended before any lane matched them.
static uint64_t nearest_bound(const Problem *problem) {
    const Board *board = problem->board;
    uint64_t sum = 0;
    FOR_EACH_SQUARE (box, board->start, board->words) {
        Distance least = FAR;
        FOR_EACH_DIRECTION (side) {
            least = MIN(least, problem->nearest[board->stance_at[box][side]]);
        }
        sum += least == FAR ? 0 : least;
    }
    return sum;
}

static void write_report(const Scheduler *scheduler, PortfolioReport *report) {
    Counters *counters = &report->counters;
    portfolio_add_counters(scheduler, counters);
    for (uint32_t i = 0; i < scheduler->thread_count; i++) {
        report->lower_bound = MAX(report->lower_bound, scheduler->threads[i].worker.lower_bound);
    }
    if (report->lower_bound == 0 && scheduler->portfolio.status != STATUS_UNSOLVABLE) {
        report->lower_bound = nearest_bound(scheduler->portfolio.problems[MOTION_PUSH]);
    }
    report->count = scheduler->kind_count;
    for (uint32_t i = 0; i < scheduler->lane_count; i++) {
        const Lane *lane = scheduler->lanes + i;
        const Search *searches[] = {lane->scout, lane->follower};
        for (size_t j = 0; j < COUNT_OF(searches); j++) {
            counters->stored += searches[j] == NULL ? 0 : store_count(&searches[j]->store);
            counters->frontier += searches[j] == NULL ? 0 : searches[j]->open;
        }
        counters->expanded += lane->expanded;
        LaneReport *own = report->lanes + lane->slot.lane;
        if (i < scheduler->kind_count) {
            *own = (LaneReport){.name = lane->kind->choice.name,
                                .won = (scheduler->portfolio.winners >> i & 1) != 0};
        }
        own->work += lane->work;
        own->expanded += lane->expanded;
        own->restarts += lane->restarts;
    }
}

Status portfolio_run(Roster roster, const Problem *problem, Memory *memory, Budget *budget,
                     Path *path, PortfolioReport *report) {
    const SolveOptions *options = budget->options;
    const Request request = {
        .roster = roster,
        .lanes = options->algorithm == ALGORITHM_FESS ? 0 : options->lanes,
        .seed = (uint32_t)scramble(options->seed),
        // A node limit is counted by one budget.
        .threads = options->node_limit != 0 ? 1 : MAX(options->threads, 1),
        .solution = path,
    };
    report->count = 0;
    report->lower_bound = 0;
    report->counters = (Counters){0};
    Scheduler *scheduler = scheduler_create(request, problem, memory, budget);
    if (scheduler == NULL) {
        return STATUS_OUT_OF_MEMORY;
    }
    Portfolio *portfolio = &scheduler->portfolio;
    budget->progress.boxes = problem->board->box_count;
    if (scheduler->thread_count > 1 && run_lanes(scheduler, NULL, &scheduler->work, HARD_WORK) &&
        mutex_init(&portfolio->lock)) {
        run_threads(scheduler);
        mutex_destroy(&portfolio->lock);
    }
    run_lanes(scheduler, NULL, &scheduler->work, UINT64_MAX);
    write_report(scheduler, report);
    return final_status(scheduler);
}

Scheduler *portfolio_open(const Problem *problem, LaneSet lanes, uint32_t seed, Memory *memory,
                          Budget *budget, Path *path) {
    return scheduler_create((Request){roster_for(ALGORITHM_AUTO), lanes, seed, 1, path}, problem,
                            memory, budget);
}

Status portfolio_resume(Scheduler *scheduler, uint64_t work) {
    return run_lanes(scheduler, NULL, &scheduler->work, scheduler->work + work)
               ? STATUS_OK
               : final_status(scheduler);
}

Status portfolio_solve(const Problem *problem, Memory *memory, Budget *budget, Path *path,
                       PortfolioReport *report) {
    return portfolio_run(roster_for(budget->options->algorithm), problem, memory, budget, path,
                         report);
}

Status portfolio_solve_within(const Problem *problem, LaneSet lanes, uint64_t work, Memory *memory,
                              Budget *budget, Path *path) {
    const Board *board = problem->board;
    assert(problem->kind == PROBLEM_FORWARD);
    Bitboard reach;
    board_reach(board, board->start, board->player, reach);
    if (problem_is_finished(problem, board->start, reach)) {
        return STATUS_SOLVED;
    }
    if (board->box_count == 0) {
        return STATUS_UNSOLVABLE;
    }
    const SolveOptions options = {.lanes = lanes, .interrupt = budget->options->interrupt};
    Budget child = budget_child(budget, &options, work, UINT64_MAX);
    child.next_report = (double)INFINITY;
    Memory *tables = memory_open(memory, MEMORY_UNLIMITED);
    PortfolioReport report;
    const size_t first = path->count;
    const Status status = tables != NULL ? portfolio_solve(problem, tables, &child, path, &report)
                                         : STATUS_OUT_OF_MEMORY;
    memory_close(tables);
    path->count = status == STATUS_SOLVED ? path->count : first;
    return budget_return(budget, &child, status);
}
