// The operators that run a feature-space search from one front.
#include "decompose/place/history.h"
#include "decompose/place/operators.h"
#include "search/fess/guides.h"

enum {
    // The positions that get a score: the last gains on the best path, and some about as good.
    PATH_CANDIDATES = 12,
    OTHER_CANDIDATES = 8,
    DRAWS_A_NODE = 4,
};

// It ends early at the other front, or at the far end of the level, and then that is chosen.
static bool goes_on(Bridge *bridge, Status status) {
    if (status == STATUS_SOLVED) {
        bridge->chosen = bridge->fess->search.last;
    }
    return status == STATUS_OK && bridge->idle < bridge->patience;
}

bool bridge_begin(Bridge *bridge, Gap *gap, Motion motion, Errand errand, LaneSlot slot,
                  uint64_t patience) {
    const Front own = gap_front(gap, motion);
    slot.memory = gap->memory;
    slot.seed = (uint32_t)random_next(&gap->random);
    slot.is_inner = true;
    Fess *fess =
        feature_guide_open(slot.configuration->searches + (errand == ERRAND_BRIDGE), motion,
                           errand == ERRAND_SCOUT ? NULL : gap_targets(gap, motion), slot);
    *bridge = (Bridge){gap, motion, errand, fess, patience, 0, NO_NODE, score_total(gap->score)};
    return fess != NULL &&
           (gap->fronts.played[motion].count == 0 ||
            goes_on(bridge,
                    fess_begin_at(fess, own.boxes, bits_first(own.reach, gap->board->words))));
}

bool bridge_go_on(Bridge *bridge) {
    const Search *search = &bridge->fess->search;
    const Front other = gap_front(bridge->gap, reversed(bridge->motion));
    const uint64_t before = search->budget->work;
    const uint64_t advances = search->advances;
    const Status status = fess_step_toward(bridge->fess, other.boxes, other.reach);
    bridge->idle = search->advances != advances ? 0 : bridge->idle + search->budget->work - before;
    return goes_on(bridge, status);
}

static void play_chosen(const Bridge *bridge) {
    Gap *gap = bridge->gap;
    const Fess *fess = bridge->fess;
    assert(fess != NULL); // It has chosen a node.
    MoveList *played = gap->fronts.played + bridge->motion;
    const uint32_t first = played->count;
    uint32_t end = first + store_path_length(&fess->search.store, bridge->chosen) - 1;
    if (end == first || !MEMORY_GROW(gap->memory, played->moves, played->capacity, end)) {
        return;
    }
    played->count = end;
    for (NodeId node = bridge->chosen; end > first; node = fess_parent(fess, node)) {
        played->moves[--end] = fess_node(fess, node)->move;
    }
    const Front front = gap_front(gap, bridge->motion);
    for (uint32_t i = first; i < played->count; i++) {
        gap_play(gap, front.boxes, played->moves[i], front);
    }
    if (problem_is_finished(fess->search.problem, front.boxes, front.reach)) {
        history_forget(gap, reversed(bridge->motion));
    }
}

static void consider(Bridge *bridge, NodeId node) {
    Gap *gap = bridge->gap;
    const Search *search = &bridge->fess->search;
    const Word *key = store_key(&search->store, node);
    key_unpack(search->problem, key, gap->trial.boxes);
    board_reach(gap->board, gap->trial.boxes, key_player(key), gap->trial.reach);
    Score score = gap->score;
    score.loose = gap_count_loose(gap, bridge->motion, gap->trial.boxes);
    score.regions[bridge->motion] = fess_node(bridge->fess, node)->openness.regions;
    if (gap_trial_is_below(gap, bridge->motion, &score, false, bridge->bound)) {
        bridge->bound = score_total(score);
        bridge->chosen = node;
    }
}

// The search's features cannot see locks or shortfall, so its best is often not the gap's.
static void choose(Bridge *bridge) {
    const Fess *fess = bridge->fess;
    uint32_t left = PATH_CANDIDATES;
    for (NodeId node = fess->best; left > 0 && fess_parent(fess, node) != NO_NODE;
         node = fess_parent(fess, node)) {
        if (fess_node(fess, node)->cell < fess_node(fess, fess_parent(fess, node))->cell) {
            consider(bridge, node);
            left--;
        }
    }
    const uint32_t count = store_count(&fess->search.store);
    left = OTHER_CANDIDATES;
    for (uint64_t draws = 0; left > 0 && draws < (uint64_t)DRAWS_A_NODE * count; draws++) {
        const NodeId node = random_below(&bridge->gap->random, count);
        const FessNode *drawn = fess_node(fess, node);
        if (drawn->depth > 0 && fess_has_expanded(fess, node) &&
            drawn->own <= fess_node(fess, fess->best)->own + 1) {
            consider(bridge, node);
            left--;
        }
    }
}

bool bridge_finish(Bridge *bridge) {
    Gap *gap = bridge->gap;
    const MoveList *played = gap->fronts.played + bridge->motion;
    const uint32_t before = played->count;
    if (bridge->fess != NULL && bridge->chosen == NO_NODE && bridge->fess->best != NO_NODE) {
        if (bridge->errand == ERRAND_SCOUT) {
            bridge->chosen = bridge->fess->best;
        } else {
            choose(bridge);
        }
    }
    if (bridge->chosen != NO_NODE) {
        play_chosen(bridge);
    }
    search_close((Search *)bridge->fess);
    bridge->fess = NULL;
    if (played->count > before && bridge->errand != ERRAND_SCOUT) {
        bits_clear(gap->fronts.unsettled, gap->board->words);
        gap_measure(gap);
    }
    return played->count > before;
}
