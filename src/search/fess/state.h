// What a feature-space search is made of: its guide, its settings and its nodes.
#ifndef SOKOSOLVE_SEARCH_FESS_STATE_H
#define SOKOSOLVE_SEARCH_FESS_STATE_H

#include "moves/expansion.h"
#include "network/evaluator.h"
#include "search/fess/feature_space.h"
#include "search/novelty.h"
#include "search/search.h"

enum {
    MAX_ADVISORS = 8
};

typedef struct Fess Fess;

// Each advisor keeps the successor with the least score that it was offered.
typedef struct Advice {
    Successor *picks[MAX_ADVISORS];
    uint64_t scores[MAX_ADVISORS];
} Advice;

static inline void advice_offer(Advice *advice, uint32_t advisor, Successor *successor,
                                uint64_t score) {
    assert(advisor < MAX_ADVISORS);
    if (score < advice->scores[advisor]) {
        advice->scores[advisor] = score;
        advice->picks[advisor] = successor;
    }
}

typedef struct Guide {
    // Ranks the expansion's position and its successors, and may drop successors. The same
    // expansion always gets the same answer. False when out of memory or budget.
    bool (*rank)(Fess *fess);
    void (*advise)(Fess *fess, Advice *advice); // Passes over rejected successors.
    bool shuns_known; // Advice for a position that is already stored is asked again.
    bool removes;     // Its moves may take boxes off the board.
} Guide;

typedef struct FessNode {
    Move move;
    uint16_t weight;
    bool focused;   // Its near boxes are listed first, and the far ones later.
    bool broad;     // The last position on its path to list all boxes had many moves.
    uint16_t depth; // In moves, as far as it can count.
    Openness openness;
    CellId own; // The cell of its own features.
    CellId cell;
    uint32_t steps; // Counted only where they weigh.
} FessNode;

struct Fess {
    Search search;
    const Guide *guide;
    uint32_t tie_bits; // The lowest of a rank; those above them name the cell.
    Prover *prover;
    Expansion expansion;
    FeatureSpace cells;
    Novelty novelty;
    const SearchSettings *settings;
    Evaluator *evaluator; // NULL if it is weighed by advice.
    Word *rooted;         // The regions in which it has begun.
    bool all_rooted;
    NodeId best;
    Rank best_rank;
    uint16_t most_placed;
    // The moves of an earlier search's best path that are still to be played, last first.
    Move *script;
    uint32_t script_left;
    NodeId script_node;
};

static inline FessNode *fess_node(const Fess *fess, NodeId node) {
    return store_payload(&fess->search.store, node);
}

// A node that was proved dead is stored all the same.
static inline bool fess_has_expanded(const Fess *fess, NodeId node) {
    return fess_node(fess, node)->openness.regions != 0;
}

static inline NodeId fess_parent(const Fess *fess, NodeId node) {
    return store_parent(&fess->search.store, node);
}

#endif
