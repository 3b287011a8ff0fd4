// The default solver: several searches that take turns and help each other.
#ifndef SOKOSOLVE_PORTFOLIO_PORTFOLIO_H
#define SOKOSOLVE_PORTFOLIO_PORTFOLIO_H

#include "core/path.h"
#include "core/problem.h"
#include "formats/result.h"
#include "search/subsolver.h"

typedef struct PortfolioReport {
    Counters counters;
    uint64_t lower_bound; // On the pushes.
    uint32_t count;
    LaneReport lanes[MAX_LANES];
} PortfolioReport;

// Adds pushes that solve the problem, at least one. It follows the budget's options: the threads,
// the rules, the lanes, and ALGORITHM_FESS for that lane alone. The tables stay under `memory`.
Status portfolio_solve(const Problem *problem, Memory *memory, Budget *budget, Path *path,
                       PortfolioReport *report);

typedef struct PortfolioRequest {
    const char *lanes; // See schedule_select.
    Nesting caller;
    uint32_t seed;
    uint32_t threads;
    Path *solution;
} PortfolioRequest;

// Sets the lanes up, for one who runs them through scheduler.h. NULL when out of memory.
Scheduler *portfolio_create(PortfolioRequest request, const Problem *problem, Memory *memory,
                            Budget *budget);

// For one who runs the lanes below its own nesting on a forward problem, a little at a time. They
// run on its thread and its budget, and go with `memory`. The problem is not at its end. NULL when
// out of memory.
Scheduler *portfolio_open(const Problem *problem, Nesting caller, uint32_t seed, Memory *memory,
                          Budget *budget, Path *path);
// Before it first runs, to find another solution: drops a lane for each bit. See Portfolio.
void portfolio_vary(Scheduler *scheduler, uint64_t dropped, uint32_t thrift);
Status portfolio_resume(Scheduler *scheduler, uint64_t work); // STATUS_OK without an answer yet.
void portfolio_add_counters(const Scheduler *scheduler, Counters *counters); // Generated, pruned.

// For an engine that calls this one, on a forward problem: the lanes below its nesting, on one
// thread, for at most `work`, which is charged to `budget`. STATUS_OK if only `work` ran out. It
// frees its tables, and adds to `path` only with STATUS_SOLVED: no push if the start is an end.
Status portfolio_solve_within(const Problem *problem, Nesting caller, uint64_t work, Memory *memory,
                              Budget *budget, Path *path);

#endif
