// How a feature-space search lists a position's moves, weighs them, and puts them in its cells.
#ifndef SOKOSOLVE_SEARCH_FESS_OFFERS_H
#define SOKOSOLVE_SEARCH_FESS_OFFERS_H

#include "search/fess/state.h"

// Most moves are never played, so a node offers a few, and then to list more.
typedef enum Batch {
    BATCH_FIRST,
    BATCH_SECOND,
    BATCH_REST,
} Batch;

// What waits in a cell: a move from a node, or a batch of them that is still to be listed.
typedef struct Offer {
    NodeId node;
    uint32_t weight; // Of the path with it.
    Rank rank;
    bool lists;
    Move move;
    bool proved; // Its position has passed the prover.
    Batch batch;
    bool far;     // The batch is of the boxes out of focus,
    bool detours; // and of their detours.
} Offer;

Offer offer_take(Fess *fess);

// These are about the expansion's node, and false when out of memory or budget.
bool list_and_rank(Fess *fess, Offer listing);
// After list_and_rank. `has_lost` if the position is worse than its cell.
bool offer_first(Fess *fess, bool has_lost);
bool offer_more(Fess *fess, Offer listing);

// `boxes` and `reach` are after the move.
bool move_is_dead(Fess *fess, Move move, const Word *boxes, const Word *reach);

FeatureSpace offers_make_cells(const SearchSettings *settings, Memory *memory);

#endif
