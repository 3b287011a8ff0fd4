#include "optimal/dive_plan.h"

#include "core/store.h"
#include "core/successors.h"

enum {
    VERDICT_SLOTS = 1 << 14,
    MOST_NODES = 2000, // For the way to the next box that vanishes.
    STUDY_WORK = 5000000,
    PLAN_WORK = 200000000,
};

typedef struct Trace {
    Step step;
    uint32_t allowance;
} Trace;

typedef struct Planner {
    Plan *plan;
    const Problem *problem;
    Patterns *patterns;
    Budget *budget;
    Random *random;
    uint64_t last_work;
    Position position;
    Store store;
    uint32_t allowance;
} Planner;

// Backward, so the stages are turned round in the end.
static void add_stage(Planner *planner, const Word *boxes, Square player) {
    const Board *board = planner->problem->board;
    Stage *stage = planner->plan->stages + planner->plan->count++;
    Subset base = subset_of(boxes, player, board->words);
    patterns_clear(planner->patterns, &base, board->floor);
    bits_copy(stage->squares, boxes, board->words);
    bits_copy(stage->base, base.boxes, board->words);
    stage->player = player;
}

static bool fits(Planner *planner, const Word *boxes, Square player, int64_t allowance) {
    return allowance >= 0 && patterns_study(planner->patterns, boxes, player, (uint32_t)allowance,
                                            STUDY_WORK) == FINDING_FITS;
}

// Draws one of the regions where the player may end; one that fits, if any does.
static void choose_root(Planner *planner, int64_t steps) {
    const Problem *problem = planner->problem;
    PatternSet done = {0};
    PatternSet reach;
    Square root = NO_SQUARE;
    uint64_t best = 0;
    for (Square player = 0; (player = problem_next_root(problem, done)) != NO_SQUARE;) {
        board_reach(problem->board, problem->sources, player, reach);
        const int64_t allowance =
            steps - reduced_costs_descent(planner->plan->backward.reduced, problem->sources, reach);
        const uint64_t merit = (uint64_t)fits(planner, problem->sources, player, allowance) << 63 |
                               (uint64_t)(allowance >= 0) << 62 | random_next(planner->random) >> 2;
        if (merit >= best) {
            best = merit;
            root = player;
            planner->allowance = (uint32_t)MAX(allowance, 0);
        }
    }
    add_stage(planner, problem->sources, root);
}

static Trace *trace_of(const Planner *planner, NodeId node) {
    return store_payload(&planner->store, node);
}

// Stores the position unless it is known or does not fit. False when out of memory or budget.
static bool consider(Planner *planner, const Word *boxes, Square player, NodeId parent,
                     Trace trace) {
    const Problem *problem = planner->problem;
    PatternSet reach;
    Word key[PATTERN_WORDS + 1];
    board_reach(problem->board, boxes, player, reach);
    key_pack(problem, boxes, bits_first(reach, problem->board->words), key);
    const uint64_t hash = bits_hash(key, problem->key_words, 0);
    budget_count(planner->budget, WORK_PASSES(30));
    if (store_find(&planner->store, hash, key) != NO_NODE ||
        !fits(planner, boxes, player, trace.allowance)) {
        return true;
    }
    const NodeId node = store_add(&planner->store, hash, key, parent);
    if (node != NO_NODE) {
        *trace_of(planner, node) = trace;
    }
    return node != NO_NODE;
}

static bool expand(Planner *planner, NodeId node) {
    const Board *board = planner->problem->board;
    const Position *position = &planner->position;
    const uint32_t allowance = trace_of(planner, node)->allowance;
    const uint32_t turn = random_below(planner->random, DIRECTIONS);
    Word movers[DIRECTIONS * PATTERN_WORDS];
    find_movers(planner->problem, position->boxes, position->reach, movers);
    // Not FOR_EACH_STEP: the first direction is drawn, so that plans differ.
    for (uint32_t i = 0; i < DIRECTIONS; i++) {
        const Direction direction = (Direction)((i + turn) % DIRECTIONS);
        FOR_EACH_SQUARE (box, movers + direction * board->words, board->words) {
            const Step step = {box, direction, MOTION_PULL};
            const uint32_t reduced_cost = planner->plan->backward.reduced->of[box][direction];
            PatternSet boxes;
            bits_copy_moved(boxes, position->boxes, box, step_to(board, step), board->words);
            if (reduced_cost <= allowance &&
                !consider(planner, boxes, step_player_after(board, step), node,
                          (Trace){step, allowance - reduced_cost})) {
                return false;
            }
        }
    }
    return true;
}

static bool frees_a_box(Planner *planner) {
    const Board *board = planner->problem->board;
    const Position *position = &planner->position;
    Subset rest = subset_of(position->boxes, position->player, board->words);
    patterns_clear(planner->patterns, &rest, board->floor);
    return !bits_equal(rest.boxes, position->boxes, board->words) ||
           bits_within(rest.boxes, planner->problem->targets, board->words);
}

// Adds a stage at the end of each macro move on the way to `last`.
static bool add_macros(Planner *planner, NodeId last) {
    const Board *board = planner->problem->board;
    NodeId ends[MOST_STAGES];
    uint32_t count = 0;
    Square onward = NO_SQUARE;
    for (NodeId node = last; node != 0; node = store_parent(&planner->store, node)) {
        const Step step = trace_of(planner, node)->step;
        if (planner->plan->count + count == MOST_STAGES) {
            return false;
        }
        ends[count] = node;
        count += step_to(board, step) != onward;
        onward = step.from;
    }
    while (count > 0) {
        position_unpack(&planner->position, planner->problem,
                        store_key(&planner->store, ends[--count]));
        add_stage(planner, planner->position.boxes, planner->position.player);
    }
    planner->allowance = trace_of(planner, last)->allowance;
    return true;
}

// Breadth first, so that no box is moved idly.
static bool plan_next_release(Planner *planner, Memory *scope) {
    const Stage *stage = planner->plan->stages + planner->plan->count - 1;
    if (bits_within(stage->base, planner->problem->targets, planner->problem->board->words) ||
        !store_init(&planner->store, planner->problem->key_words, sizeof(Trace), scope,
                    planner->budget) ||
        !consider(planner, stage->base, stage->player, NO_NODE,
                  (Trace){.allowance = planner->allowance})) {
        return false;
    }
    for (NodeId node = 0; node < MIN(store_count(&planner->store), MOST_NODES) &&
                          planner->budget->work < planner->last_work;
         node++) {
        position_unpack(&planner->position, planner->problem, store_key(&planner->store, node));
        if (node != 0 && frees_a_box(planner)) {
            return add_macros(planner, node);
        }
        if (budget_spend(planner->budget, 0) != STATUS_OK || !expand(planner, node)) {
            break;
        }
    }
    return false;
}

Plan *plan_create(const Ladder *backward, Random *random, Memory *memory, Budget *budget) {
    const Problem *problem = backward->reduced->problem;
    Plan *plan = memory_allocate(memory, 1, sizeof *plan);
    uint64_t *verdicts = memory_zeroed(memory, VERDICT_SLOTS, sizeof *verdicts);
    Planner planner = {.plan = plan,
                       .problem = problem,
                       .patterns = backward->patterns,
                       .budget = budget,
                       .random = random,
                       .last_work = budget->work + PLAN_WORK};
    if (plan == NULL || verdicts == NULL ||
        !position_init(&planner.position, problem->board, memory)) {
        return NULL;
    }
    *plan = (Plan){.backward = *backward, .verdicts = verdicts};
    choose_root(&planner, backward->steps);
    for (bool going = true; going;) {
        Memory *scope = memory_open(memory, MEMORY_UNLIMITED);
        going = scope != NULL && plan_next_release(&planner, scope);
        memory_close(scope);
    }
    for (uint32_t low = 0, high = plan->count - 1; low < high; low++, high--) {
        const Stage stage = plan->stages[low];
        plan->stages[low] = plan->stages[high];
        plan->stages[high] = stage;
    }
    return plan;
}

bool plan_admits(Plan *plan, uint32_t number, const Word *settled, Square square) {
    const uint32_t words = plan->backward.reduced->problem->board->words;
    const Stage *stage = plan->stages + number;
    if (!bits_has(stage->squares, square) || bits_has(stage->base, square)) {
        return bits_has(stage->base, square);
    }
    // The first stage's base is boxes that need not move, but they may.
    if (number > 0 && !bits_within(stage->base, settled, words)) {
        return false;
    }
    PatternSet loose;
    bits_minus(loose, stage->squares, settled, words);
    bits_minus(loose, loose, stage->base, words);
    bits_remove(loose, square);
    const uint64_t hash = bits_hash(loose, words, number + 1);
    uint64_t *verdict = plan->verdicts + (hash >> 32) % VERDICT_SLOTS;
    if ((*verdict ^ hash) > 1) {
        Subset rest = subset_of(stage->squares, stage->player, words);
        patterns_clear(plan->backward.patterns, &rest, loose);
        *verdict = (hash & ~(uint64_t)1) | !bits_meet(rest.boxes, loose, words);
    }
    return (*verdict & 1) != 0;
}

uint32_t plan_settle(Plan *plan, uint32_t stage, const Word *boxes, Word *settled) {
    const uint32_t words = plan->backward.reduced->problem->board->words;
    for (bool changed = true; changed;) {
        const Word *squares = plan->stages[stage].squares;
        PatternSet waiting;
        bits_and(settled, settled, squares, words);
        bits_and(waiting, boxes, squares, words);
        bits_minus(waiting, waiting, settled, words);
        changed = bits_within(squares, boxes, words) && stage + 1 < plan->count;
        if (changed) {
            bits_copy(settled, squares, words);
            stage++;
            continue;
        }
        FOR_EACH_SQUARE (box, waiting, words) {
            if (plan_admits(plan, stage, settled, box)) {
                bits_add(settled, box);
                changed = true;
            }
        }
    }
    return stage;
}
