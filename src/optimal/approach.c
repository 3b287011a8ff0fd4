#include "optimal/approach.h"

bool approach_init_plain(Approach *approach, const Problem *problem, Memory *memory, Budget *budget,
                         Counters *counters) {
    const Board *board = problem->board;
    *approach = (Approach){.problem = problem, .budget = budget};
    const DistanceTable *table =
        distance_table_create(board, problem->motions, problem->targets, memory, budget);
    if (table == NULL || !matcher_init(&approach->matcher, board, table, memory, budget)) {
        return false;
    }
    const RuleSet rules = RULE_BIT(RULE_FREEZE) | RULE_BIT(RULE_MATCHING) | RULE_BIT(RULE_CORRAL);
    approach->prover = prover_create(problem, rules, memory, budget, counters->pruned);
    return approach->prover != NULL;
}

bool approach_init(Approach *approach, const Problem *whole, const Approach *forward,
                   Memory *memory, Budget *budget, Counters *counters) {
    const Problem *problem =
        problem_as(whole, forward == NULL ? PROBLEM_FORWARD : PROBLEM_BACKWARD, true, memory);
    if (problem == NULL || !approach_init_plain(approach, problem, memory, budget, counters)) {
        return false;
    }
    if (problem->board->words > PATTERN_WORDS) {
        return true;
    }
    const DistanceTable *table = approach->matcher.table;
    approach->reduced =
        forward == NULL ? reduced_costs_create(problem, table, memory, budget)
                        : reduced_costs_create_backward(problem, forward->reduced, memory, budget);
    if (approach->reduced != NULL) {
        approach->patterns = patterns_create(approach->reduced, NULL, memory, budget);
    }
    return approach->patterns != NULL;
}

static Estimate raise_by(Patterns *patterns, const Position *position, uint32_t steps,
                         uint64_t work) {
    return work == 0 ? patterns_raise_known(patterns, position->boxes, position->reach, steps)
                     : patterns_raise(patterns, position, steps, work);
}

Estimate approach_study(Approach *approach, const Position *position, uint32_t steps,
                        uint64_t work) {
    const Halves halves = approach->halves;
    const uint32_t filling = halves.zone == NULL ? 0 : filling_cost(halves.zone, position);
    if (filling >= ENDLESS_PENALTY) {
        return ESTIMATE_DEAD;
    }
    // The other half may be negative, since a box may have to climb again.
    const uint32_t owed = MIN(filling, steps);
    if (owed > 0) {
        const Estimate raised = plus_owed(raise_by(halves.way, position, steps - owed, work), owed);
        if (!is_finite(raised) || raised > steps) {
            return raised;
        }
    }
    return owed > 0 && (work > 0 || halves.way == approach->patterns)
               ? steps
               : raise_by(approach->patterns, position, steps, work);
}

Estimate approach_raise(Approach *approach, const Position *position, Square last, uint32_t steps,
                        uint64_t work) {
    const uint32_t matching = matcher_load(&approach->matcher, position->boxes, position->reach);
    if (matching > steps) {
        return matching;
    }
    if (approach->patterns != NULL && work > 0) {
        const uint32_t raised = patterns_raise(approach->patterns, position, steps, work);
        if (raised > steps) {
            return raised;
        }
    }
    return prover_proves_dead(approach->prover, position->boxes, position->reach, last)
               ? ESTIMATE_DEAD
               : steps;
}
