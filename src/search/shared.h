// What the lanes share. A portfolio is everything at work on one level; a worker is what one
// lane keeps over its restarts, and takes with it from thread to thread.
#ifndef SOKOSOLVE_SEARCH_SHARED_H
#define SOKOSOLVE_SEARCH_SHARED_H

#include "core/retrace.h"
#include "deadlock/deadlock.h"
#include "moves/expansion.h"
#include "search/perimeter.h"
#include "search/subsolver.h"

typedef struct Search Search;
typedef struct Repeats Repeats;

// Half a solution: the way to a position that a search of the other direction has seen too.
typedef struct Lead {
    bool open;
    Ticket to; // The search that should know the rest.
    uint32_t lane;
    Word *boxes;
    Square player;
    Path path;
} Lead;

typedef struct Portfolio {
    const Board *board;
    Memory *memory;
    const Problem *problems[MOTION_COUNT];
    RuleSet rules;
    uint16_t thrift; // What four steps of the whole solution add to a linear evaluation.
    bool threaded;
    const struct Networks *networks;
    const Subsolver *subsolver;
    size_t prover_room; // Bytes for each prover of a worker.

    Mutex lock; // For all below.
    const DistanceTable *distances[MOTION_COUNT];
    Perimeter perimeter;
    SharedDeadlocks deadlocks[MOTION_COUNT];
    Repeats *repeats; // NULL until the `parts` lane needs them.
    uint32_t searches_begun;
    Search *searches[TICKETS]; // Those that live.
    Lead lead;
    Status status; // STATUS_OK until some lane has the answer.
    Path *solution;
    uint64_t winners; // A bit for each lane.
    atomic_bool finished;
} Portfolio;

typedef struct Worker {
    Portfolio *portfolio;
    Budget *budget;
    bool is_spare; // It runs when a thread is idle, so no other lane's course may depend on it.
    // Done for all lanes, and not yet in a budget. Which lane it falls to is a matter of timing.
    uint64_t common_work;
    Counters counters;
    uint32_t lower_bound; // The estimate at the start.
    Prover *provers[MOTION_COUNT];
} Worker;

static inline bool worker_uses(const Worker *worker, Rule rule) {
    return (worker->portfolio->rules & RULE_BIT(rule)) != 0;
}

static inline Pruning worker_pruning(Worker *worker) {
    return (Pruning){worker->portfolio->rules, worker->counters.pruned, worker->budget};
}

void portfolio_lock(Portfolio *portfolio);
void portfolio_unlock(Portfolio *portfolio);

// Steps to each target of a problem. NULL on a board too large for it, or out of memory or budget.
const DistanceTable *worker_distances(Worker *worker, Motion motion);
Prover *worker_prover(Worker *worker, Motion motion); // NULL when out of memory.

uint32_t *worker_remoteness(Worker *worker, Motion motion, uint32_t seed, Memory *memory);

void worker_post_deadlocks(Worker *worker);
void worker_read_deadlocks(Worker *worker);

// Makes all that its budget has counted since `before` common work.
static inline void worker_share_work(Worker *worker, uint64_t before) {
    Budget *budget = worker->budget;
    worker->common_work += budget->work - before;
    budget->work = before;
}

// Ends the run, unless another lane was first. `pushes` may be NULL when there is no solution.
void portfolio_finish(Portfolio *portfolio, Status status, const Path *pushes, uint64_t winners);

#endif
