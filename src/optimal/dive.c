#include "optimal/dive.h"

#include "core/retrace.h"
#include "core/successors.h"
#include "optimal/dive_grid.h"
#include "util/heap.h"

enum {
    PATIENCE = 40,  // Pushes without progress, before another cell is drawn.
    MOST_HEIRS = 8, // The children of a position that are tried at once.
    // A short study finds most of what a long one would, and leaves the work for more positions.
    STUDY_WORK = 60000,
    // A box that comes onto a goal before the plan wants it there promises no more pushes, but is
    // mostly in the way later. It counts as this many rises of the promise.
    COLUMNS_A_CLUTTER = 3,
    MOST_CLUTTER = 15,
};

// The boxes that have settled follow it in the store.
typedef struct Label {
    uint32_t pushes;
    uint32_t pushes_left; // At least.
    uint32_t route;       // Of the box that came from `from`.
    Square from;
    Square to;
    uint8_t stage;
    uint8_t clutter; // Such boxes.
    bool closed;
    uint8_t owed; // What the backward patterns say is still to be paid in their zone.
} Label;

enum {
    LABEL_WORDS = (sizeof(Label) + sizeof(Word) - 1) / sizeof(Word)
};

typedef struct Heir {
    uint64_t rank;
    NodeId node;
} Heir;

struct Dive {
    Approach *forward;
    const Problem *problem;
    const Board *board;
    Budget *budget;
    Plan *plan;
    Ladder joined; // Without patterns, unless it says more than the forward one.
    PatternSet zone;
    Random *random;
    Position position;
    Layout *layout;
    Store store;
    Grid grid;
    uint32_t lower_bound;
    uint32_t upper_bound;
    Heir heirs[MOST_HEIRS + 1];
    uint32_t heir_count;
    NodeId finish;
    bool failed; // Out of memory or budget.
};

static Label *label_of(const Dive *dive, NodeId node) {
    return store_payload(&dive->store, node);
}

static Word *settled_of(const Dive *dive, NodeId node) {
    return (Word *)store_payload(&dive->store, node) + LABEL_WORDS;
}

// A new stage unsettles one box.
static uint32_t progress_of(const Dive *dive, NodeId node) {
    assert(label_of(dive, node)->stage < dive->plan->count);
    return 2U * label_of(dive, node)->stage +
           bits_count(settled_of(dive, node), dive->board->words);
}

static uint32_t promise_of(const Label *label) {
    return label->pushes + label->pushes_left;
}

static void file_node(Dive *dive, NodeId node) {
    Label *label = label_of(dive, node);
    label->closed = !is_finite(label->pushes_left) || promise_of(label) >= dive->upper_bound;
    if (!label->closed) {
        // Promises rise by two.
        const uint32_t excess = (promise_of(label) - dive->lower_bound) / 2;
        const uint32_t column = excess + COLUMNS_A_CLUTTER * label->clutter;
        dive->failed |= !grid_add(&dive->grid, progress_of(dive, node), column, node);
    }
}

static uint8_t count_clutter(const Board *board, const Word *boxes, const Word *settled) {
    PatternSet early;
    bits_minus(early, boxes, settled, board->words);
    bits_minus(early, early, board->start, board->words);
    const uint32_t count = bits_count_common(early, board->goals, board->words);
    return (uint8_t)MIN(count, MOST_CLUTTER);
}

// NO_NODE unless the position is new, or reached sooner than before. Not for a dive that has
// failed.
static NodeId add_node(Dive *dive, const Word *boxes, Square player, NodeId parent, Label label) {
    const uint32_t words = dive->board->words;
    PatternSet reach;
    Word key[PATTERN_WORDS + 1];
    board_reach(dive->board, boxes, player, reach);
    key_pack(dive->problem, boxes, bits_first(reach, words), key);
    budget_count(dive->budget, WORK_PASSES(25) + dive->board->fill_work);
    const uint64_t hash = bits_hash(key, dive->problem->key_words, 0);
    bool is_new = false;
    const NodeId node = store_intern(&dive->store, hash, key, parent, &is_new);
    dive->failed |= node == NO_NODE;
    if (node == NO_NODE || (!is_new && label_of(dive, node)->pushes <= label.pushes)) {
        return NO_NODE;
    }
    store_node(&dive->store, node)->parent = parent;
    Word *settled = settled_of(dive, node);
    bits_and(settled, boxes,
             parent == NO_NODE ? dive->plan->stages[0].base : settled_of(dive, parent), words);
    label.stage = (uint8_t)plan_settle(dive->plan, label.stage, boxes, settled);
    label.clutter = count_clutter(dive->board, boxes, settled);
    *label_of(dive, node) = label;
    file_node(dive, node);
    return node;
}

Dive *dive_create(Approach *forward, Plan *plan, const Bound *bound, Random *random,
                  Memory *memory) {
    const bool joins = bound->joined.steps > bound->forward.steps;
    const uint32_t lower_bound = (uint32_t)(joins ? bound->joined.steps : bound->forward.steps);
    const Board *board = forward->problem->board;
    Dive *dive = &(Dive){
        .forward = forward,
        .problem = forward->problem,
        .board = board,
        .budget = forward->budget,
        .plan = plan,
        .joined = joins ? bound->joined : (Ladder){0},
        .random = random,
        .layout = layout_create(board, memory, forward->budget),
        .lower_bound = lower_bound,
        .upper_bound = UINT32_MAX,
        .finish = NO_NODE,
    };
    bits_copy(dive->zone, bound->zone, board->words);
    const bool ready =
        dive->layout != NULL &&
        grid_init(&dive->grid, 2 * plan->count + board->box_count, memory) &&
        position_init(&dive->position, board, memory) &&
        store_init(&dive->store, dive->problem->key_words,
                   (LABEL_WORDS + board->words) * sizeof(Word), memory, dive->budget) &&
        add_node(dive, board->start, board->player, NO_NODE,
                 (Label){.pushes_left = lower_bound,
                         .owed = joins ? (uint8_t)MIN(bound->joined.shift, UINT8_MAX) : 0}) == 0;
    return ready ? memory_copy(memory, dive, sizeof *dive) : NULL;
}

// Progress first, and the least clutter; then away from the plan's squares, paying what must be
// paid, with the same box.
static void rank_heir(Dive *dive, const Label *parent, NodeId node, bool pays) {
    const Label *label = label_of(dive, node);
    const bool strays = bits_has(dive->plan->stages[label->stage].squares, label->to);
    Heir heir = {(uint64_t)(UINT16_MAX - progress_of(dive, node)) << 39 |
                     (uint64_t)label->clutter << 35 | (uint64_t)strays << 34 |
                     (uint64_t)!pays << 33 | (uint64_t)(label->from != parent->to) << 32 |
                     random_next(dive->random) >> 32,
                 node};
    INSERT_SORTED(dive->heirs, dive->heir_count, heir, .rank);
    dive->heir_count += dive->heir_count < MOST_HEIRS;
}

// The reduced costs of a route's pushes within the zone go toward what is owed there.
static uint8_t owed_after(const Dive *dive, uint32_t owed, uint32_t number) {
    const Route *routes = dive->layout->routes;
    for (; number != 0 && owed > 0; number = routes[number].previous) {
        const Square from = routes[routes[number].previous].to;
        if (bits_has(dive->zone, from) || bits_has(dive->board->goals, from)) {
            owed -= MIN(owed, dive->joined.reduced->of[from][opposite(routes[number].side)]);
        }
    }
    return (uint8_t)owed;
}

static void add_child(Dive *dive, NodeId parent, Square from, uint32_t number) {
    const Board *board = dive->board;
    const Route route = dive->layout->routes[number];
    const Label *before = label_of(dive, parent);
    const Square player = board->next[route.to][route.side];
    PatternSet boxes;
    PatternSet reach = {0};
    bits_copy_moved(boxes, dive->position.boxes, from, route.to, board->words);
    const uint32_t matching =
        matcher_try(&dive->forward->matcher, from, board->stance_at[route.to][route.side]);
    if (!is_finite(matching) || before->pushes + route.steps + matching >= dive->upper_bound ||
        freeze_is_dead(dive->problem, boxes, route.to)) {
        return;
    }
    bits_add(reach, player);
    const uint8_t owed = owed_after(dive, before->owed, number);
    Estimate known =
        patterns_raise_known(dive->forward->patterns, boxes, reach,
                             MAX(matching + route.steps, before->pushes_left) - route.steps);
    if (dive->joined.patterns != NULL && is_finite(known) && known >= owed &&
        before->pushes + route.steps + known < dive->upper_bound) {
        known = plus_owed(patterns_raise_known(dive->joined.patterns, boxes, reach, known - owed),
                          owed);
    }
    if (!is_finite(known) || before->pushes + route.steps + known >= dive->upper_bound) {
        return;
    }
    const NodeId node = add_node(dive, boxes, player, parent,
                                 (Label){before->pushes + route.steps, known, number, from,
                                         route.to, before->stage, 0, false, owed});
    if (matching == 0) {
        board_reach(board, boxes, player, reach);
    }
    if (node != NO_NODE && problem_is_finished(dive->problem, boxes, reach)) {
        dive->finish = node;
        dive->upper_bound = label_of(dive, node)->pushes;
    } else if (node != NO_NODE && promise_of(label_of(dive, node)) == promise_of(before)) {
        rank_heir(dive, before, node, dive->forward->reduced->of[from][opposite(route.side)] > 0);
    }
}

static void find_routes(Dive *dive, Square box) {
    find_macro_moves(dive->layout, MOTION_PUSH, dive->problem->exits[MOTION_PUSH],
                     dive->position.boxes, dive->position.reach, box, NULL);
}

static void expand(Dive *dive, NodeId node) {
    const Board *board = dive->board;
    const Position *position = &dive->position;
    Label *label = label_of(dive, node);
    const Word *settled = settled_of(dive, node);
    Word movers[DIRECTIONS * PATTERN_WORDS];
    find_movers(dive->problem, position->boxes, position->reach, movers);
    corral_narrow(dive->problem, position->boxes, position->reach, movers, dive->budget);
    movers_unite(board, movers);
    label->closed = true;
    dive->heir_count = 0;
    FOR_EACH_SQUARE (box, movers, board->words) {
        find_routes(dive, box);
        const Route *routes = dive->layout->routes;
        for (uint32_t i = 1; i < dive->layout->route_count && !dive->failed; i++) {
            if (routes[i].steps == 1 ||
                (!bits_has(settled, box) &&
                 plan_admits(dive->plan, label->stage, settled, routes[i].to))) {
                add_child(dive, node, box, i);
                dive->failed |= budget_spend(dive->budget, 0) != STATUS_OK;
            }
        }
    }
}

// Expands the node, unless a closer look takes back its promise.
static bool visit(Dive *dive, NodeId node) {
    Label *label = label_of(dive, node);
    if (label->closed || promise_of(label) >= dive->upper_bound) {
        return false;
    }
    position_unpack(&dive->position, dive->problem, store_key(&dive->store, node));
    uint32_t left = label->pushes_left;
    if (dive->joined.patterns != NULL && label->owed > 0 && left >= label->owed) {
        left = plus_owed(
            patterns_raise(dive->joined.patterns, &dive->position, left - label->owed, STUDY_WORK),
            label->owed);
    }
    if (left == label->pushes_left) {
        left = approach_raise(dive->forward, &dive->position, label->to, left, STUDY_WORK);
    }
    dive->failed |= budget_expand(dive->budget, WORK_PASSES(30)) != STATUS_OK;
    if (left == label->pushes_left && !dive->failed) {
        expand(dive, node);
        return true;
    }
    label->pushes_left = left;
    file_node(dive, node);
    return false;
}

static void go_deep(Dive *dive, NodeId node) {
    uint32_t furthest = progress_of(dive, node);
    bool going = visit(dive, node);
    for (uint32_t idle = 0; going && idle < PATIENCE && dive->finish == NO_NODE; idle++) {
        going = false;
        for (uint32_t i = 0; !going && !dive->failed && i < dive->heir_count; i++) {
            node = dive->heirs[i].node;
            going = visit(dive, node);
        }
        const uint32_t progress = progress_of(dive, node);
        idle = progress > furthest ? 0 : idle;
        furthest = MAX(furthest, progress);
    }
}

static bool trace_edge(void *context, NodeId parent, NodeId child, Path *path) {
    Dive *dive = context;
    position_unpack(&dive->position, dive->problem, store_key(&dive->store, parent));
    find_routes(dive, label_of(dive, child)->from);
    return layout_trace(dive->layout, MOTION_PUSH, label_of(dive, child)->route, path);
}

Status dive_run(Dive *dive, uint32_t upper_bound, uint64_t work, Path *found) {
    const uint64_t last_work = dive->budget->work + work;
    dive->upper_bound = MIN(dive->upper_bound, upper_bound);
    while (dive->grid.count > 0 && dive->budget->work < last_work) {
        const NodeId node = grid_draw(&dive->grid, dive->random);
        if (node != NO_NODE) {
            go_deep(dive, node);
        }
        if (dive->finish != NO_NODE) {
            found->count = 0;
            const bool traced = retrace(&dive->store, dive->finish, trace_edge, dive, found);
            dive->finish = NO_NODE;
            return traced ? STATUS_SOLVED : STATUS_OUT_OF_MEMORY;
        }
        if (dive->failed || budget_spend(dive->budget, WORK_OPS(64)) != STATUS_OK) {
            return budget_failure(dive->budget);
        }
    }
    return dive->grid.count > 0 ? STATUS_OK : STATUS_GAVE_UP;
}
