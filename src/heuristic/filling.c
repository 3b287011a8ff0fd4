#include "heuristic/filling.h"

#include "core/store.h"
#include "core/successors.h"
#include "util/frontier.h"

enum {
    MOST_ENTRIES = 1 << 20
};

// The zone's boxes, and then the square that stands for the player's region among them.
typedef Word ZoneKey[PATTERN_WORDS + 1];

struct Filling {
    const ReducedCosts *reduced;
    const ReducedCosts *backward;
    const Board *board;
    Budget *budget;
    PatternSet zone;
    Word *exits; // Those that begin or end in the zone, and to which a box can get.
    Store store;
    Frontier frontier;
    uint32_t radius; // Whatever costs less has its entry.
    bool full;       // Out of memory or budget, so the entries can no longer be found.
};

static uint32_t *cost_at(const Filling *filling, NodeId node) {
    return store_payload(&filling->store, node);
}

// Returns its hash.
static uint64_t make_key(const Filling *filling, const Word *boxes, Square player, ZoneKey key) {
    const Board *board = filling->board;
    PatternSet reach;
    bits_and(key, boxes, filling->zone, board->words);
    board_reach(board, key, player, reach);
    key[board->words] = bits_first(reach, board->words);
    budget_count(filling->budget, WORK_PASSES(8) + board->fill_work);
    return bits_hash(key, board->words + 1, 0);
}

static void offer(Filling *filling, const Word *boxes, Square player, uint32_t cost) {
    if (filling->full) {
        return;
    }
    ZoneKey key;
    const uint64_t hash = make_key(filling, boxes, player, key);
    bool is_new = false;
    const NodeId node = store_intern(&filling->store, hash, key, NO_NODE, &is_new);
    filling->full = node == NO_NODE;
    if (node != NO_NODE && (is_new || cost < *cost_at(filling, node))) {
        *cost_at(filling, node) = cost;
        filling->full = !frontier_push(&filling->frontier, cost, node);
    }
}

static void find_exits(Filling *filling) {
    const Board *board = filling->board;
    const Word *exits = filling->reduced->problem->exits[MOTION_PUSH];
    FOR_EACH_STEP (step, MOTION_PUSH, exits, board->words) {
        const StanceId from = board->stance_at[step.from][opposite(step.direction)];
        if (filling->backward->potentials[from] != NO_POTENTIAL &&
            (bits_has(filling->zone, step.from) || bits_has(filling->zone, step_to(board, step)))) {
            bits_add(filling->exits + step.direction * board->words, step.from);
        }
    }
}

// Where the player ends on a box's lower side, the potentials have fallen by more than the descent.
static void offer_ends(Filling *filling) {
    const Board *board = filling->board;
    PatternSet ends;
    PatternSet reach;
    bits_minus(ends, board->floor, board->goals, board->words);
    while (bits_any(ends, board->words)) {
        const Square player = bits_first(ends, board->words);
        board_reach(board, board->goals, player, reach);
        bits_minus(ends, ends, reach, board->words);
        const int64_t descent = reduced_costs_descent(filling->reduced, board->goals, reach);
        assert(descent <= 0);
        offer(filling, board->goals, player, (uint32_t)MIN(-descent, ENDLESS_PENALTY / 2));
    }
}

Filling *filling_create(const ReducedCosts *forward, const ReducedCosts *backward,
                        const Word *sinks, Memory *memory, Budget *budget) {
    const Board *board = forward->problem->board;
    assert(forward->problem->motion == MOTION_PUSH && board->words <= PATTERN_WORDS);
    Filling *filling = &(Filling){
        .reduced = forward,
        .backward = backward,
        .board = board,
        .budget = budget,
        .exits = board_sets(board, memory, DIRECTIONS),
        .frontier = frontier_make(memory, NEWEST_FIRST),
    };
    if (filling->exits == NULL ||
        !store_init(&filling->store, board->words + 1, sizeof(uint32_t), memory, budget)) {
        return NULL;
    }
    bits_minus(filling->zone, board->goals, board->start, board->words);
    if (sinks != NULL) {
        bits_or(filling->zone, filling->zone, sinks, board->words);
    }
    find_exits(filling);
    offer_ends(filling);
    return memory_copy(memory, filling, sizeof *filling);
}

// Takes back each push that may have been the last.
static void expand(Filling *filling, NodeId node) {
    const Board *board = filling->board;
    const uint32_t words = board->words;
    const Word *boxes = store_key(&filling->store, node);
    const uint32_t cost = *cost_at(filling, node);
    PatternSet reach;
    board_reach(board, boxes, (Square)boxes[words], reach);
    Word movers[DIRECTIONS * PATTERN_WORDS];
    FOR_EACH_DIRECTION (direction) {
        bits_and(movers + direction * words, filling->exits + direction * words, reach, words);
    }
    FOR_EACH_STEP (step, MOTION_PUSH, movers, words) {
        const Square to = step_to(board, step);
        const Square player = step_player_before(board, step);
        budget_count(filling->budget, WORK_OPS(6));
        if (bits_has(boxes, to) == bits_has(filling->zone, to) && !bits_has(boxes, player)) {
            PatternSet before;
            bits_copy(before, boxes, words);
            bits_remove(before, to);
            bits_add(before, step.from);
            const bool charged = bits_has(filling->zone, step.from);
            offer(filling, before, player,
                  cost + (charged ? filling->reduced->of[step.from][step.direction] : 0));
        }
    }
}

bool filling_grow(Filling *filling, uint64_t work) {
    Budget *budget = filling->budget;
    const uint64_t last_work = budget->work + work;
    while (!filling->full && filling->frontier.size > 0 &&
           store_count(&filling->store) < MOST_ENTRIES) {
        if (budget->work >= last_work ||
            budget_spend(budget, WORK_PASSES(8) + filling->board->fill_work) != STATUS_OK) {
            return true;
        }
        filling->radius = (uint32_t)frontier_least(&filling->frontier);
        const NodeId node = frontier_pop(&filling->frontier);
        if (*cost_at(filling, node) == filling->radius) {
            expand(filling, node);
        }
    }
    filling->radius = filling->frontier.size == 0 ? ENDLESS_PENALTY : filling->radius;
    return false;
}

// A mirror image may have a box where none can get, and the table knows no way on from there.
static bool covers(const Filling *filling, const Position *position) {
    budget_count(filling->budget, filling->board->box_count * WORK_LOOKUPS(3));
    return reduced_costs_descent(filling->backward, position->boxes, position->reach) <
           NO_POTENTIAL / 2;
}

uint32_t filling_cost(const Filling *filling, const Position *position) {
    if (filling->full || filling->radius == 0 || !covers(filling, position)) {
        return 0;
    }
    ZoneKey key;
    const uint64_t hash = make_key(filling, position->boxes, position->player, key);
    const NodeId node = store_find(&filling->store, hash, key);
    return node == NO_NODE ? filling->radius : MIN(*cost_at(filling, node), filling->radius);
}
