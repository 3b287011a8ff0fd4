#include "solve/quick.h"

#include "heuristic/subset.h"
#include "optimal/optimal.h"

// Local changes do not get from a solution to a quite different one, so one that is far above the
// bound gets a search. What took long to solve is too hard for that.
enum {
    EASY_WORK = 15000000,
    FEW_BOXES = 8,
    EASY_WORK_WITH_FEW_BOXES = 30000000,
    LAST_UNDERCUT_WORK = 100000000, // For an easy level, with the work so far.
    MIDDLING_WORK = 25000000,
    BRIEF_UNDERCUT_WORK = 10000000,
};

static uint64_t undercut_work(const Board *board, uint64_t spent) {
    const uint64_t easy = board->box_count <= FEW_BOXES ? EASY_WORK_WITH_FEW_BOXES : EASY_WORK;
    if (board->words <= PATTERN_WORDS && spent < easy) {
        return LAST_UNDERCUT_WORK - spent;
    }
    return spent < MIDDLING_WORK ? BRIEF_UNDERCUT_WORK : 0;
}

static void shorten(const Problem *problem, Effort effort, Path *path, Memory *memory,
                    Budget *budget) {
    const Metric metric = budget->options->metric;
    const uint64_t before = budget->work;
    shorten_quickly(problem, metric, path, effort, memory, budget);
    const uint64_t work = undercut_work(problem->board, effort.work + budget->work - before);
    if (work != 0 && problem->kind == PROBLEM_FORWARD && !metric_counts_moves_first(metric) &&
        optimal_undercut(problem, effort.lower_bound, work, path, memory, budget)) {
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
