// Sets the lanes up for a problem, and reports what they did.
#include <math.h>

#include "portfolio/network/network.h"
#include "portfolio/portfolio.h"
#include "portfolio/schedule.h"
#include "util/work.h"

enum {
    SEEDS_PER_THREAD = 1009, // A lane takes the next seed at each restart.
    MOST_TABLE_WORK = 10000000,
};

#define DEFAULT_RULES                                                                              \
    (RULE_BIT(RULE_CORNER) | RULE_BIT(RULE_FREEZE) | RULE_BIT(RULE_MATCHING) |                     \
     RULE_BIT(RULE_CORRAL))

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

static void add_seat(Scheduler *scheduler, const LaneKind *kind, uint32_t index, uint32_t seed) {
    Seat *seat = scheduler->all.first + scheduler->all.count++;
    seat->worker = (Worker){.portfolio = &scheduler->portfolio,
                            .budget = &seat->budget,
                            .is_spare = scheduler->all.count > scheduler->regulars.count};
    seat->lane = (Lane){
        .kind = kind,
        .slot = {&seat->worker, scheduler->portfolio.memory, index, kind->first_seed + seed},
    };
    seat->taken = false;
}

// On a large level, the lanes that need no table are the only ones with a chance.
static bool is_spare_everywhere(const LaneKind *kind) {
    return kind->travels_light && kind->tactics[0].method->nesting != NESTING_NONE;
}

static bool varies_with_seed(const LaneKind *kind) {
    return kind->lifetime != 0 || kind->tactics[0].method->nesting != NESTING_NONE;
}

// Every thread has, with its own seeds, the lanes for large levels and one of the others that vary.
static void add_spares(Scheduler *scheduler, uint32_t seed) {
    const Seats regulars = scheduler->regulars;
    uint32_t others[MAX_LANES];
    uint32_t other_count = 0;
    for (uint32_t i = 0; i < regulars.count; i++) {
        const LaneKind *kind = regulars.first[i].lane.kind;
        others[other_count] = i;
        other_count += varies_with_seed(kind) && !is_spare_everywhere(kind);
    }
    for (uint32_t thread = 0; thread < scheduler->runner_count; thread++) {
        const uint32_t first = scheduler->all.count;
        for (uint32_t i = 0; i < regulars.count; i++) {
            const LaneKind *kind = regulars.first[i].lane.kind;
            if (is_spare_everywhere(kind) ||
                (other_count > 0 && others[thread % other_count] == i)) {
                add_seat(scheduler, kind, i, seed + (thread + 1) * SEEDS_PER_THREAD);
            }
        }
        scheduler->runners[thread].spares =
            (Seats){scheduler->all.first + first, scheduler->all.count - first};
    }
}

static void add_runners(Scheduler *scheduler, Budget *budget) {
    for (uint32_t i = 0; i < scheduler->runner_count; i++) {
        Runner *runner = scheduler->runners + i;
        runner->scheduler = scheduler;
        runner->own_budget = *budget;
        runner->own_budget.next_report = (double)INFINITY;
        runner->budget = i == 0 ? budget : &runner->own_budget;
    }
}

static Scheduler *scheduler_create(Request request, const Problem *problem, Memory *memory,
                                   Budget *budget) {
    const LaneKind *kinds[MAX_LANES];
    uint32_t count = 0;
    uint32_t spare_count = 1; // Of each thread, at most.
    assert(request.roster.count <= MAX_LANES && request.threads > 0);
    for (uint32_t row = 0; row < request.roster.count; row++) {
        if (request.lanes == 0 || (request.lanes & LANE_BIT(row)) != 0) {
            kinds[count++] = request.roster.kinds + row;
            spare_count += is_spare_everywhere(request.roster.kinds + row);
        }
    }
    const size_t seats = count + (request.threads > 1 ? (size_t)request.threads * spare_count : 0);
    Scheduler *scheduler = memory_zeroed(memory, 1, sizeof *scheduler);
    if (scheduler == NULL ||
        !share_problem(&scheduler->portfolio, problem, memory, budget->options) ||
        (scheduler->runners = memory_zeroed(memory, request.threads, sizeof(Runner))) == NULL ||
        (scheduler->all.first = memory_allocate(memory, seats, sizeof(Seat))) == NULL) {
        return NULL;
    }
    const Board *board = problem->board;
    scheduler->portfolio.solution = request.solution;
    scheduler->portfolio.prover_room = memory_room(memory) / MAX(count, 1);
    scheduler->regulars = (Seats){scheduler->all.first, count};
    scheduler->runner_count = request.threads;
    scheduler->table_work =
        MIN(WORK_LOOKUPS(3) * board->stance_count * board->box_count, MOST_TABLE_WORK);
    add_runners(scheduler, budget);
    for (uint32_t i = 0; i < count; i++) {
        add_seat(scheduler, kinds[i], i, request.seed);
    }
    if (request.threads > 1) {
        add_spares(scheduler, request.seed);
    }
    assert(scheduler->all.count <= seats);
    return scheduler;
}

// Once it has finished, or no lane is left.
static Status final_status(const Scheduler *scheduler) {
    Status status = scheduler->portfolio.status;
    for (uint32_t i = 0; status == STATUS_OK && i < scheduler->all.count; i++) {
        const Status ended = scheduler->all.first[i].lane.ended;
        status = ended == STATUS_OUT_OF_MEMORY ? ended : status;
    }
    return status == STATUS_OK ? STATUS_GAVE_UP : status;
}

void portfolio_add_counters(const Scheduler *scheduler, Counters *counters) {
    for (uint32_t i = 0; i < scheduler->all.count; i++) {
        const Counters *own = &scheduler->all.first[i].worker.counters;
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
    for (uint32_t i = 0; i < scheduler->all.count; i++) {
        report->lower_bound = MAX(report->lower_bound, scheduler->all.first[i].worker.lower_bound);
    }
    if (report->lower_bound == 0 && scheduler->portfolio.status != STATUS_UNSOLVABLE) {
        report->lower_bound = nearest_bound(scheduler->portfolio.problems[MOTION_PUSH]);
    }
    report->count = scheduler->regulars.count;
    for (uint32_t i = 0; i < scheduler->all.count; i++) {
        const Lane *lane = &scheduler->all.first[i].lane;
        const Search *searches[] = {lane->scout, lane->follower};
        for (size_t j = 0; j < COUNT_OF(searches); j++) {
            counters->stored += searches[j] == NULL ? 0 : store_count(&searches[j]->store);
            counters->frontier += searches[j] == NULL ? 0 : searches[j]->open;
        }
        counters->expanded += lane->expanded;
        LaneReport *own = report->lanes + lane->slot.lane;
        if (i < scheduler->regulars.count) {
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
    budget->progress.boxes = problem->board->box_count;
    schedule_run_threads(scheduler);
    write_report(scheduler, report);
    return final_status(scheduler);
}

Scheduler *portfolio_open(const Problem *problem, LaneSet lanes, uint32_t seed, Memory *memory,
                          Budget *budget, Path *path) {
    return scheduler_create((Request){roster_for(ALGORITHM_AUTO), lanes, seed, 1, path}, problem,
                            memory, budget);
}

Status portfolio_resume(Scheduler *scheduler, uint64_t work) {
    return schedule_run(scheduler, scheduler->work + work) ? STATUS_OK : final_status(scheduler);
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
