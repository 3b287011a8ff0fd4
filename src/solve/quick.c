#include "solve/quick.h"

#include "optimal/optimal.h"

enum {
    // Local changes do not get from a solution to a quite different one, so one that is far above
    // the bound gets a search: the first amount, and some times the work of finding it.
    UNDERCUT_WORK = 10000000,
    UNDERCUT_FACTOR = 16,
    MOST_UNDERCUT_WORK = 40000000,
    // A* gets past such a bound, or undercuts so many pushes, at once or not at all.
    DEEP_BOUND = 40,
    DEEP_PUSHES = 100,
    MOST_WORK_BEFORE_UNDERCUT = 25000000, // What takes longer to solve is too hard for A*.
};

static void shorten(const Problem *problem, Effort effort, Path *path, Memory *memory,
                    Budget *budget) {
    const Metric metric = budget->options->metric;
    const uint64_t before = budget->work;
    shorten_quickly(problem, metric, path, effort, memory, budget);
    const uint64_t spent = effort.work + budget->work - before;
    if (spent >= MOST_WORK_BEFORE_UNDERCUT || problem->kind != PROBLEM_FORWARD ||
        metric_counts_moves_first(metric)) {
        return;
    }
    const bool is_deep = effort.lower_bound > DEEP_BOUND || path->count > DEEP_PUSHES;
    const uint64_t work =
        MIN(UNDERCUT_WORK + (is_deep ? 0 : UNDERCUT_FACTOR * spent), MOST_UNDERCUT_WORK);
    if (optimal_undercut(problem, effort.lower_bound, work, path, memory, budget)) {
        shorten_quickly(problem, metric, path, effort, memory, budget);
    }
}

// A node limit is for the search. The pass is bounded by work, and is the same under any.
void shorten_first_solution(const Problem *problem, Effort effort, Path *path, Memory *memory,
                            Budget *budget) {
    const uint64_t expansions_left = budget->expansions_left;
    const uint64_t expanded = budget->progress.expanded;
    budget->expansions_left = UINT64_MAX;
    shorten(problem, effort, path, memory, budget);
    budget->expansions_left = expansions_left;
    budget->progress.expanded = expanded;
}
