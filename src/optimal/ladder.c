#include "optimal/ladder.h"

// FINDING_EXCEEDS if no first position can be finished in the ladder's steps.
static Finding study_roots(const Ladder *ladder, uint64_t last_work, Budget *budget) {
    const Problem *problem = ladder->reduced->problem;
    PatternSet done = {0};
    PatternSet reach;
    for (Square player = 0; (player = problem_next_root(problem, done)) != NO_SQUARE;) {
        board_reach(problem->board, problem->sources, player, reach);
        const int64_t allowance = ladder->steps - ladder->shift -
                                  reduced_costs_descent(ladder->reduced, problem->sources, reach);
        const Finding finding =
            allowance < 0
                ? FINDING_EXCEEDS
                : patterns_study(ladder->patterns, problem->sources, player, (uint32_t)allowance,
                                 last_work - MIN(last_work, budget->work));
        if (finding != FINDING_EXCEEDS) {
            return finding;
        }
    }
    return budget_spend(budget, WORK_PASSES(10)) == STATUS_OK && budget->work <= last_work
               ? FINDING_EXCEEDS
               : FINDING_UNKNOWN;
}

void ladder_climb(Ladder *ladder, int64_t top, uint64_t work, Budget *budget) {
    const uint64_t before = budget->work;
    Finding finding = FINDING_EXCEEDS;
    while (!ladder->done && finding == FINDING_EXCEEDS && ladder->steps < top) {
        finding = study_roots(ladder, before + work, budget);
        ladder->steps += finding == FINDING_EXCEEDS ? ladder->stride : 0;
        ladder->done = finding == FINDING_FITS || patterns_are_full(ladder->patterns);
    }
    ladder->work += budget->work - before;
}
