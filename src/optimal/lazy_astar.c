#include "optimal/lazy_astar.h"

#include "core/successors.h"
#include "optimal/stepper.h"
#include "util/frontier.h"

enum {
    STUDY_WORK = 2000000,
    // The studies get this much for each expansion, and much more for each bound that they raise.
    STUDY_WAGE = 1500,
    STUDY_BONUS = 1000000,
};

typedef struct Label {
    Cost cost;
    uint32_t steps_left; // At least.
    Square last;         // Where the latest step ended, unless the key is a mirror image.
    bool closed;
} Label;

struct LazyAStar {
    Approach *approach;
    const Problem *problem;
    const Board *board;
    Budget *budget;
    Counters *counters;
    Stepper stepper;
    Store store;
    Frontier frontier;
    Cost upper_bound;
    Cost lower_bound;
    int64_t study_credit;
    NodeId finishing; // The parent of the cheapest finished position that is not handed in yet.
};

static Label *label_of(const LazyAStar *astar, NodeId node) {
    return store_payload(&astar->store, node);
}

static Cost outlook(const LazyAStar *astar, const Label *label) {
    return label->cost + label->steps_left * astar->stepper.cost_model.step[MOTION_PUSH];
}

// Among equal costs, the fewest steps left go first.
static Priority priority_of(const LazyAStar *astar, const Label *label) {
    return outlook(astar, label) + MIN(label->steps_left, COST_TIE_MASK);
}

// False when out of memory.
static bool enqueue(LazyAStar *astar, NodeId node) {
    Label *label = label_of(astar, node);
    assert(label->steps_left != ESTIMATE_UNKNOWN);
    label->closed =
        label->steps_left == ESTIMATE_DEAD || outlook(astar, label) >= astar->upper_bound;
    return label->closed || frontier_push(&astar->frontier, priority_of(astar, label), node);
}

// False when out of memory or budget.
static bool offer(LazyAStar *astar, const Word *key, NodeId parent, Label label) {
    const uint64_t hash = bits_hash(key, astar->problem->key_words, 0);
    bool is_new = false;
    const NodeId node = store_intern(&astar->store, hash, key, parent, &is_new);
    if (node == NO_NODE || (!is_new && label_of(astar, node)->cost <= label.cost)) {
        return node != NO_NODE;
    }
    label.steps_left = MAX(label.steps_left, is_new ? 0 : label_of(astar, node)->steps_left);
    store_node(&astar->store, node)->parent = parent;
    *label_of(astar, node) = label;
    return enqueue(astar, node);
}

static bool offer_root(LazyAStar *astar, Square player) {
    const Problem *problem = astar->problem;
    Key key;
    position_set(&astar->stepper.position, astar->board, problem->sources, player);
    const uint32_t steps =
        matcher_load(&astar->approach->matcher, problem->sources, astar->stepper.position.reach);
    if (budget_spend(astar->budget, astar->board->fill_work) != STATUS_OK || !is_finite(steps)) {
        return astar->budget->status == STATUS_OK;
    }
    key_pack(problem, problem->sources, player, key);
    stepper_name(&astar->stepper, problem->sources, player, key);
    return offer(astar, key, NO_NODE, (Label){.steps_left = steps});
}

// Backward, a solution's last step may leave the player beside any box.
static bool offer_roots(LazyAStar *astar) {
    const Board *board = astar->board;
    const bool by_square =
        astar->problem->motion == MOTION_PULL && counts_walks(astar->stepper.cost_model);
    Bitboard done;
    Bitboard players;
    bits_clear(done, board->words);
    bits_clear(players, board->words);
    for (Square root = 0; (root = problem_next_root(astar->problem, done)) != NO_SQUARE;) {
        bits_add(players, root);
    }
    if (by_square) {
        board->kernels.fill(board, board->floor, board->goals, players);
        board->kernels.spread(board, board->goals, done);
        bits_and(players, players, done, board->words);
    }
    FOR_EACH_SQUARE (player, players, board->words) {
        if (!offer_root(astar, player)) {
            return false;
        }
    }
    return true;
}

LazyAStar *lazy_astar_create(Approach *approach, CostModel cost_model, Memory *memory,
                             Counters *counters) {
    const Problem *problem = approach->problem;
    LazyAStar *astar = &(LazyAStar){
        .approach = approach,
        .problem = problem,
        .board = problem->board,
        .budget = approach->budget,
        .counters = counters,
        .frontier = frontier_make(memory, NEWEST_FIRST),
        .upper_bound = NO_COST,
        .finishing = NO_NODE,
    };
    const bool ready =
        stepper_init(&astar->stepper, problem, cost_model, memory, astar->budget) &&
        store_init(&astar->store, problem->key_words, sizeof(Label), memory, astar->budget) &&
        offer_roots(astar);
    return ready ? memory_copy(memory, astar, sizeof *astar) : NULL;
}

// False when out of memory or budget.
static bool add_child(LazyAStar *astar, NodeId parent, const Child *child) {
    const Problem *problem = astar->problem;
    const Board *board = astar->board;
    const Label *before = label_of(astar, parent);
    const Step step = child->step;
    const Square to = step_to(board, step);
    const Square player = step_player_after(board, step);
    astar->counters->generated++;
    const Cost finishing = stepper_finishing_cost(&astar->stepper, child);
    if (finishing != NO_COST && before->cost + finishing < astar->upper_bound) {
        astar->upper_bound = before->cost + finishing;
        astar->finishing = parent;
    }
    if (step.motion == MOTION_PUSH && freeze_is_dead(problem, child->boxes, to)) {
        astar->counters->pruned[RULE_FREEZE]++;
        return true;
    }
    const uint32_t matching =
        matcher_try(&astar->approach->matcher, step.from, step_stance(board, step));
    Label label = {.cost = before->cost + child->cost,
                   .steps_left = MAX(matching + 1, before->steps_left) - 1,
                   .last = to};
    if (!is_finite(matching) || outlook(astar, &label) >= astar->upper_bound ||
        prover_knows_dead(astar->approach->prover, child->boxes, to, player)) {
        return true;
    }
    Key key;
    key_after(problem, store_key(&astar->store, parent), step.from, to, key);
    if (stepper_name(&astar->stepper, child->boxes, player, key)) {
        astar->counters->pruned[RULE_SYMMETRY]++;
        label.last = NO_SQUARE;
    }
    return offer(astar, key, parent, label);
}

// False when out of memory or budget.
static bool expand(LazyAStar *astar, NodeId node) {
    const Board *board = astar->board;
    const Position *position = &astar->stepper.position;
    if (budget_expand(astar->budget, WORK_PASSES(20)) != STATUS_OK) {
        return false;
    }
    astar->study_credit += STUDY_WAGE;
    label_of(astar, node)->closed = true;
    stepper_find_movers(&astar->stepper);
    if (astar->problem->motion == MOTION_PUSH && !counts_walks(astar->stepper.cost_model)) {
        astar->counters->pruned[RULE_CORRAL] += corral_narrow(
            astar->problem, position->boxes, position->reach, astar->stepper.movers, astar->budget);
    }
    Child child;
    FOR_EACH_STEP (step, astar->problem->motion, astar->stepper.movers, board->words) {
        stepper_child(&astar->stepper, step, &child);
        if (budget_spend(astar->budget, WORK_PASSES(15)) != STATUS_OK ||
            !add_child(astar, node, &child)) {
            return false;
        }
    }
    // A child whose estimate is unknown was left out, so the frontier would prove no bound.
    return astar->budget->status == STATUS_OK;
}

// False when out of memory or budget.
static bool visit(LazyAStar *astar, NodeId node) {
    Label *label = label_of(astar, node);
    Approach *approach = astar->approach;
    position_unpack(&astar->stepper.position, astar->problem, store_key(&astar->store, node));
    budget_count(astar->budget, astar->board->fill_work);
    // The cheapest first. Patterns learned since the node was queued often send it back.
    const Position *position = &astar->stepper.position;
    uint32_t steps = approach->patterns == NULL
                         ? label->steps_left
                         : approach_study(approach, position, label->steps_left, 0);
    if (steps == label->steps_left) {
        steps = approach_raise(approach, position, label->last, steps, 0);
    }
    if (steps == label->steps_left && approach->patterns != NULL && astar->study_credit >= 0) {
        const uint64_t before = astar->budget->work;
        steps = approach_study(approach, position, steps, STUDY_WORK);
        astar->study_credit +=
            (steps > label->steps_left ? STUDY_BONUS : 0) - (int64_t)(astar->budget->work - before);
    }
    if (budget_spend(astar->budget, 0) != STATUS_OK) {
        return false;
    }
    if (steps == label->steps_left) {
        return expand(astar, node);
    }
    label->steps_left = steps;
    return enqueue(astar, node);
}

Status lazy_astar_run(LazyAStar *astar, Cost upper_bound, uint64_t work, Path *found) {
    const uint64_t last_work = astar->budget->work + work;
    astar->upper_bound = MIN(astar->upper_bound, upper_bound);
    while (astar->budget->work < last_work) {
        const Priority least = astar->frontier.size > 0 ? frontier_least(&astar->frontier) : 0;
        const Cost bound = least & ~(Cost)COST_TIE_MASK;
        if (astar->frontier.size == 0 || bound >= astar->upper_bound) {
            astar->lower_bound = astar->upper_bound;
            return STATUS_UNSOLVABLE;
        }
        astar->lower_bound = MAX(astar->lower_bound, bound);
        const NodeId node = frontier_pop(&astar->frontier);
        const Label *label = label_of(astar, node);
        if (!label->closed && priority_of(astar, label) == least && !visit(astar, node)) {
            return budget_failure(astar->budget);
        }
        if (astar->finishing != NO_NODE) {
            const NodeId last = astar->finishing;
            astar->finishing = NO_NODE;
            return stepper_retrace(&astar->stepper, &astar->store, last, found);
        }
    }
    return STATUS_OK;
}

Cost lazy_astar_lower_bound(const LazyAStar *astar) {
    return astar->lower_bound;
}

void lazy_astar_count(const LazyAStar *astar, Counters *counters) {
    counters->stored += store_count(&astar->store);
    counters->frontier += astar->frontier.size;
}
