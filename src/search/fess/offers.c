#include "search/fess/offers.h"

#include <string.h>

#include "util/heap.h"

enum {
    // An entry's order is its weight, its rank, and then these bits.
    SIDE_MASK = 3,     // Or a listing's batch.
    ENTRY_REMOVES = 4, // Or that a listing is far.
    ENTRY_PROVED = 8,  // Or that it is of detours.
    FLAG_BITS = 4,
    WEIGHT_BITS = WORD_BITS - RANK_BITS - FLAG_BITS,
    MOST_WEIGHT = (1 << WEIGHT_BITS) - 1,
    FIRST_END = 8, // How many moves have been offered after each batch.
    SECOND_END = 32,
    INDEX_BITS = WORD_BITS - RANK_BITS, // A successor's index breaks ties.
    INDEX_MASK = (1 << INDEX_BITS) - 1,
    ADVICE_ROUNDS = 8,
    // Far boxes weigh this part by advice in a position as good as its cell, and so do detours
    // where there is no other move.
    FAR_DIVISOR = 4,
};

// A search by site orders by the node's own features and the path's weight together, and its
// entries keep that weight where others have a rank.
static bool adds_features(const Fess *fess) {
    return fess->settings->open == OPEN_SITE;
}

FeatureSpace offers_make_cells(const SearchSettings *settings, Memory *memory) {
    return (FeatureSpace){.memory = memory,
                          .open = (OpenList)settings->open,
                          .delay = settings->delay,
                          .penalty = (uint32_t)settings->penalty << (WEIGHT_BITS + FLAG_BITS)};
}

static CellId cell_for(const Fess *fess, const FessNode *node, Offer offer) {
    return fess->settings->open != OPEN_SITE ? node->cell
           : offer.lists                     ? node->move.from
                                             : offer.move.from;
}

static bool add_offer(Fess *fess, Offer offer) {
    const FessNode *node = fess_node(fess, fess->expansion.node);
    const uint64_t weight = MIN(node->weight + offer.weight, MOST_WEIGHT);
    assert(offer.rank >> RANK_BITS == 0);
    const uint64_t order = adds_features(fess) ? (weight + node->own) << WEIGHT_BITS | weight
                                               : weight << RANK_BITS | offer.rank;
    const uint32_t flags = (offer.lists ? offer.batch : offer.move.side) |
                           (offer.far || offer.move.removes ? ENTRY_REMOVES : 0U) |
                           (offer.proved || offer.detours ? ENTRY_PROVED : 0U);
    budget_count(fess->search.budget, WORK_LOOKUPS(6));
    return feature_space_add(&fess->cells, cell_for(fess, node, offer),
                             (OpenEntry){order << FLAG_BITS | flags, fess->expansion.node,
                                         (uint32_t)offer.move.from << 16 | offer.move.to});
}

Offer offer_take(Fess *fess) {
    if (fess->settings->open == OPEN_SITE) {
        budget_count(fess->search.budget, fess->cells.count * WORK_OPS(1));
    }
    const OpenEntry entry = feature_space_take(&fess->cells);
    const uint64_t order = entry.order >> FLAG_BITS;
    const Move move = {(Square)(entry.what >> 16), (Square)entry.what, entry.order & SIDE_MASK,
                       (entry.order & ENTRY_REMOVES) != 0};
    return (Offer){
        .node = entry.node,
        .weight = (uint32_t)(adds_features(fess) ? order & MOST_WEIGHT : order >> RANK_BITS),
        .rank = adds_features(fess) ? UINT64_MAX : order & (((Rank)1 << RANK_BITS) - 1),
        .lists = move.from == NO_SQUARE,
        .move = move,
        .proved = (entry.order & ENTRY_PROVED) != 0,
        .batch = (Batch)move.side,
        .far = move.removes,
        .detours = (entry.order & ENTRY_PROVED) != 0,
    };
}

static Past recall(const Fess *fess, NodeId node) {
    const NodeId parent = fess_parent(fess, node);
    Past past = {.openness = fess_node(fess, parent != NO_NODE ? parent : node)->openness};
    for (; past.count < RECALLED_MOVES && fess_parent(fess, node) != NO_NODE;
         node = fess_parent(fess, node)) {
        past.moves[past.count++] = fess_node(fess, node)->move;
    }
    budget_count(fess->search.budget, WORK_LOOKUPS(2) * past.count);
    return past;
}

bool list_and_rank(Fess *fess, Offer listing) {
    Expansion *expansion = &fess->expansion;
    const FessNode *node = fess_node(fess, expansion->node);
    const NodeId parent = fess_parent(fess, expansion->node);
    const bool recalls = parent != NO_NODE && (node->focused || fess->evaluator != NULL);
    expansion_find_opened(expansion, node->move,
                          recalls ? key_player(store_key(&fess->search.store, parent)) : NO_SQUARE);
    expansion->focus = !node->focused ? FOCUS_ALL : listing.far ? FOCUS_FAR : FOCUS_NEAR;
    expansion->lists_detours = listing.detours;
    if (node->focused) {
        expansion_find_near(expansion, node->move, fess->settings->radius);
    }
    if (!expansion_list_successors(expansion)) {
        return false;
    }
    if (fess->evaluator != NULL) {
        const Past past = recall(fess, expansion->node);
        if (!evaluate_moves(fess->evaluator, expansion, &past)) {
            return false;
        }
    }
    return fess->guide->rank(fess);
}

// Without the policy, each batch's moves weigh one more than the last's.
static uint32_t weight_of(const Fess *fess, const Successor *successor, Batch batch) {
    return fess->evaluator != NULL ? successor->weight : 1 + (uint32_t)batch;
}

static bool offer_move(Fess *fess, const Successor *successor, uint32_t weight, bool proved) {
    return add_offer(fess, (Offer){.weight = weight,
                                   .rank = successor->rank,
                                   .move = successor->move,
                                   .proved = proved});
}

static uint64_t turn_of(const Fess *fess, uint32_t index) {
    const Successor *successor = fess->expansion.successors + index;
    return (fess->evaluator != NULL ? successor->weight : successor->rank) << INDEX_BITS | index;
}

static bool offer_batch(Fess *fess, Batch batch) {
    const Expansion *expansion = &fess->expansion;
    const uint32_t count = MIN(expansion->count, INDEX_MASK);
    const uint32_t end = batch == BATCH_FIRST ? FIRST_END : SECOND_END;
    uint64_t best[SECOND_END + 2];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t turn = turn_of(fess, i);
        if (expansion->successors[i].standing == STANDING_UNTRIED &&
            (kept <= end || turn < best[end])) {
            INSERT_SORTED(best, kept, turn, );
            kept += kept <= end;
        }
    }
    budget_count(fess->search.budget, 2 * (uint64_t)count);
    bool added = true;
    if (batch == BATCH_REST) {
        for (uint32_t i = 0; added && kept > end && i < count; i++) {
            const Successor *successor = expansion->successors + i;
            added = turn_of(fess, i) < best[end] ||
                    offer_move(fess, successor, weight_of(fess, successor, batch), false);
        }
        return added;
    }
    for (uint32_t i = batch == BATCH_FIRST ? 0 : FIRST_END; added && i < MIN(kept, end); i++) {
        const Successor *successor = expansion->successors + (best[i] & INDEX_MASK);
        added = offer_move(fess, successor, weight_of(fess, successor, batch), false);
    }
    if (!added || kept <= end) {
        return added;
    }
    const Successor *next = expansion->successors + (best[end] & INDEX_MASK);
    return add_offer(fess, (Offer){.weight = weight_of(fess, next, (Batch)(batch + 1)),
                                   .rank = next->rank,
                                   .lists = true,
                                   .batch = (Batch)(batch + 1),
                                   .far = expansion->focus == FOCUS_FAR,
                                   .detours = expansion->lists_detours});
}

bool move_is_dead(Fess *fess, Move move, const Word *boxes, const Word *reach) {
    const Square player = fess->search.problem->board->next[move.to][move.side];
    return (!move.removes && prover_knows_dead(fess->prover, boxes, move.to, player)) ||
           prover_proves_dead(fess->prover, boxes, reach, NO_SQUARE);
}

static bool is_worth_advising(Fess *fess, Move move) {
    Bitboard boxes;
    Bitboard reach;
    Key key;
    expansion_play(&fess->expansion, move, boxes, reach);
    if (fess->guide->shuns_known) {
        const uint64_t hash = search_name(&fess->search, boxes, reach, key);
        if (store_find(&fess->search.store, hash, key) != NO_NODE) {
            return false;
        }
    }
    return !move_is_dead(fess, move, boxes, reach);
}

// Advice for a dead move would be wasted, so it is tested now and asked again.
static bool offer_advice(Fess *fess) {
    bool again = fess->evaluator == NULL || fess->settings->cost != COST_POLICY;
    for (uint32_t round = 0; again && round < ADVICE_ROUNDS; round++) {
        Advice advice = {0};
        memset(advice.scores, UINT8_MAX, sizeof advice.scores);
        fess->guide->advise(fess, &advice);
        again = false;
        for (uint32_t advisor = 0; advisor < MAX_ADVISORS; advisor++) {
            Successor *successor = advice.picks[advisor];
            if (successor == NULL || successor->standing != STANDING_UNTRIED) {
                continue;
            }
            const bool worthy = is_worth_advising(fess, successor->move);
            successor->standing = worthy ? STANDING_ALIVE : STANDING_REJECTED;
            again |= !worthy;
            if (worthy &&
                !offer_move(fess, successor,
                            (uint32_t)successor->weight * fess->settings->advised / PERCENT,
                            true)) {
                return false;
            }
        }
    }
    return true;
}

static bool offer_far_boxes(Fess *fess, bool has_lost) {
    const Expansion *expansion = &fess->expansion;
    const uint32_t weight =
        fess->settings->far / (fess->evaluator != NULL || has_lost ? 1U : FAR_DIVISOR);
    return !expansion->left_out ||
           add_offer(fess, (Offer){.weight = expansion->count == 0 ? 0 : weight,
                                   .rank = expansion->own.rank,
                                   .lists = true,
                                   .far = true});
}

static bool offer_listing(Fess *fess) {
    const Expansion *expansion = &fess->expansion;
    const bool far = expansion->focus == FOCUS_FAR;
    const uint32_t weight = fess->settings->detour + (far ? fess->settings->far : 0U);
    return offer_advice(fess) && offer_batch(fess, BATCH_FIRST) &&
           (!expansion->has_detours || expansion->lists_detours ||
            add_offer(fess, (Offer){.weight = weight / (expansion->count == 0 ? FAR_DIVISOR : 1U),
                                    .rank = expansion->own.rank,
                                    .lists = true,
                                    .far = far,
                                    .detours = true}));
}

bool offer_first(Fess *fess, bool has_lost) {
    return offer_far_boxes(fess, has_lost) && offer_listing(fess);
}

bool offer_more(Fess *fess, Offer listing) {
    return list_and_rank(fess, listing) &&
           (listing.batch == BATCH_FIRST ? offer_listing(fess) : offer_batch(fess, listing.batch));
}
