#include "portfolio/schedule.h"

#include <math.h>

#include "util/scheduler.h"

enum {
    SHORTEST_SLICE = 20000,
    LONGEST_SLICE = 2000000,
    SLICE_DIVISOR = 16, // A slice is this part of the work so far.
    ROUND_DIVISOR = 8,  // A round moves the mark on by this part.
    MOST_STRIKES = 4,   // Times that a lane may run dry or out of memory before it drops out.
    SHARE_SCALE = 64,
    SHARING_RANK = 1,     // Of the lanes that run by their shares.
    ADVANCE_DISCOUNT = 4, // A slice that found a better position is charged this part.
};

static void lock(Scheduler *scheduler) {
    if (scheduler->portfolio.threaded) {
        mutex_lock(&scheduler->lock);
    }
}

static void unlock(Scheduler *scheduler) {
    if (scheduler->portfolio.threaded) {
        mutex_unlock(&scheduler->lock);
    }
}

static bool is_free(const Seat *seat) {
    return !seat->taken && seat->lane.ended == STATUS_OK;
}

// A lane without a share goes first, and one that the problem has not earned yet runs only when no
// other can.
static Account account_of(const Scheduler *scheduler, const Lane *lane) {
    const LaneKind *kind = lane->kind;
    const uint64_t work = scheduler->round.work;
    const bool waits = kind->travels_light
                           ? work + scheduler->table_work < kind->earned
                           : work < (uint64_t)kind->earned * scheduler->portfolio.board->words;
    const uint64_t handicap = kind->travels_light ? 0 : scheduler->table_work * kind->share;
    return waits ? (Account){1, SHARING_RANK + kind->earned, 0}
           : kind->share == 0
               ? (Account){1, 0, 0}
               : (Account){kind->share, SHARING_RANK, (lane->charged + handicap) * SHARE_SCALE};
}

// NULL if none is free.
static Seat *furthest_behind(const Scheduler *scheduler, Seats seats) {
    Account accounts[MAX_LANES];
    assert(seats.count <= MAX_LANES);
    for (uint32_t i = 0; i < seats.count; i++) {
        const Seat *seat = seats.first + i;
        accounts[i] = is_free(seat) ? account_of(scheduler, &seat->lane) : (Account){0};
    }
    const uint32_t next = seats.count == 0 ? 0 : scheduler_next(accounts, seats.count);
    return next < seats.count ? seats.first + next : NULL;
}

static bool any_is_taken(Seats seats) {
    for (uint32_t i = 0; i < seats.count; i++) {
        if (seats.first[i].taken) {
            return true;
        }
    }
    return false;
}

static bool is_due(const Scheduler *scheduler, const Seat *seat) {
    const Account account = account_of(scheduler, &seat->lane);
    return account.rank == SHARING_RANK && account.charged / account.share < scheduler->round.mark;
}

// Returns the lane that has the first turn. Without a mark, that is the only one.
static Seat *begin_round(Scheduler *scheduler) {
    const Seats regulars = scheduler->regulars;
    for (uint32_t i = 0; i < regulars.count; i++) {
        worker_post_deadlocks(&regulars.first[i].worker);
    }
    const uint64_t mark = scheduler->round.mark;
    scheduler->round = (Round){.work = scheduler->work};
    Seat *first = furthest_behind(scheduler, regulars);
    if (first != NULL && scheduler->work >= HARD_WORK) {
        const Account account = account_of(scheduler, &first->lane);
        const uint64_t from = MAX(mark, account.charged / account.share);
        scheduler->round.mark = account.rank == SHARING_RANK ? from + from / ROUND_DIVISOR : 0;
    }
    return first;
}

static Seat *next_seat(Scheduler *scheduler, const Runner *runner) {
    Seat *seat =
        scheduler->round.mark == 0 ? NULL : furthest_behind(scheduler, scheduler->regulars);
    if (seat == NULL || !is_due(scheduler, seat)) {
        seat = any_is_taken(scheduler->regulars) ? NULL : begin_round(scheduler);
    }
    return seat != NULL ? seat : furthest_behind(scheduler, runner->spares);
}

static void strike(Lane *lane, Status cause) {
    const bool varies = cause == STATUS_OUT_OF_MEMORY || lane->kind->lifetime != 0;
    if (++lane->strikes < MOST_STRIKES && varies) {
        lane_restart(lane);
    } else {
        lane_end(lane, cause);
    }
}

// A lane that ran out of memory begins again, and the largest at rest takes the blame.
static void relieve(Scheduler *scheduler, Lane *starved) {
    Lane *largest = starved;
    for (uint32_t i = 0; i < scheduler->all.count; i++) {
        Seat *seat = scheduler->all.first + i;
        if (is_free(seat) && lane_bytes(&seat->lane) > lane_bytes(largest)) {
            largest = &seat->lane;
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

static Status run_slice(Seat *seat, Budget *budget, uint64_t slice) {
    Lane *lane = &seat->lane;
    Worker *worker = &seat->worker;
    seat->budget = *budget;
    worker_read_deadlocks(worker);
    const Status status = lane_run(lane, slice);
    const uint64_t work = seat->budget.work - budget->work;
    lane->work += work;
    lane->charged += work / (lane->advanced ? ADVANCE_DISCOUNT : 1) /
                     (lane->scout != NULL ? lane->scout->discount : 1);
    lane->expanded += seat->budget.progress.expanded - budget->progress.expanded;
    *budget = seat->budget;
    budget_count(budget, worker->common_work);
    worker->common_work = 0;
    // Another thread may trace a path through it.
    seat->budget.next_report = (double)INFINITY;
    if (worker->is_spare) {
        worker_post_deadlocks(worker);
    }
    return status;
}

// A lead to a lane that is running waits for the end of that one's turn.
static void follow_lead(Scheduler *scheduler) {
    const Worker *wanted = portfolio_lead_worker(&scheduler->portfolio);
    for (uint32_t i = 0; wanted != NULL && i < scheduler->all.count; i++) {
        Seat *seat = scheduler->all.first + i;
        if (&seat->worker == wanted && !seat->taken) {
            worker_follow_lead(&seat->worker);
        }
    }
}

static void give_turn(Scheduler *scheduler, Seat *seat, Budget *budget) {
    Portfolio *portfolio = &scheduler->portfolio;
    Lane *lane = &seat->lane;
    const uint64_t before = lane->work;
    const uint64_t slice = MAX(scheduler->round.work / SLICE_DIVISOR, SHORTEST_SLICE);
    seat->taken = true;
    unlock(scheduler);
    const Status status = run_slice(seat, budget, MIN(slice, LONGEST_SLICE));
    lock(scheduler);
    seat->taken = false;
    scheduler->work += seat->worker.is_spare ? 0 : lane->work - before;
    follow_lead(scheduler);

    if (budget->status != STATUS_OK) {
        portfolio_finish(portfolio, budget->status, NULL, 0);
    } else if (status == STATUS_UNSOLVABLE ||
               (status == STATUS_GAVE_UP && lane_tactic(lane)->method->complete)) {
        portfolio_finish(portfolio, STATUS_UNSOLVABLE, NULL, 1U << lane->slot.lane);
    } else if (status == STATUS_GAVE_UP) {
        strike(lane, status);
    } else if (status == STATUS_OUT_OF_MEMORY) {
        relieve(scheduler, lane);
    }
}

bool schedule_run(Scheduler *scheduler, uint64_t until) {
    const Runner alone = {.budget = scheduler->runners->budget};
    while (!scheduler->portfolio.finished && scheduler->work < until) {
        Seat *seat = next_seat(scheduler, &alone);
        if (seat == NULL) {
            return false;
        }
        give_turn(scheduler, seat, alone.budget);
    }
    return !scheduler->portfolio.finished;
}

static void run_thread(void *argument) {
    const Runner *runner = argument;
    Scheduler *scheduler = runner->scheduler;
    lock(scheduler);
    while (!scheduler->portfolio.finished) {
        Seat *seat = next_seat(scheduler, runner);
        if (seat != NULL) {
            give_turn(scheduler, seat, runner->budget);
            condition_wake_all(&scheduler->turn_over);
        } else if (any_is_taken(scheduler->regulars)) {
            condition_wait(&scheduler->turn_over, &scheduler->lock);
        } else {
            break;
        }
    }
    unlock(scheduler);
}

static void run_all_threads(Scheduler *scheduler) {
    scheduler->portfolio.threaded = true;
    for (uint32_t i = 1; i < scheduler->runner_count; i++) {
        Runner *runner = scheduler->runners + i;
        runner->started = thread_start(&runner->handle, run_thread, runner);
    }
    run_thread(scheduler->runners);
    for (uint32_t i = 1; i < scheduler->runner_count; i++) {
        if (scheduler->runners[i].started) {
            thread_join(&scheduler->runners[i].handle);
        }
    }
    scheduler->portfolio.threaded = false;
}

void schedule_run_threads(Scheduler *scheduler) {
    if (scheduler->runner_count > 1 && schedule_run(scheduler, HARD_WORK) &&
        mutex_init(&scheduler->portfolio.lock)) {
        if (mutex_init(&scheduler->lock)) {
            if (condition_init(&scheduler->turn_over)) {
                run_all_threads(scheduler);
                condition_destroy(&scheduler->turn_over);
            }
            mutex_destroy(&scheduler->lock);
        }
        mutex_destroy(&scheduler->portfolio.lock);
    }
    schedule_run(scheduler, UINT64_MAX);
}
