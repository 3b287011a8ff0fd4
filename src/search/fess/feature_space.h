// The feature space: for each cell, the moves that wait there, least order first.
#ifndef SOKOSOLVE_SEARCH_FESS_FEATURE_SPACE_H
#define SOKOSOLVE_SEARCH_FESS_FEATURE_SPACE_H

#include "search/configuration.h"

typedef uint32_t CellId; // Less is better.

typedef struct OpenEntry {
    uint64_t order;
    NodeId node;
    uint32_t what;
} OpenEntry;

typedef struct FeatureCell {
    CellId id;
    uint32_t count;
    uint64_t visits;
    uint64_t penalty;
    uint64_t delay; // Its least order and its penalty.
    size_t capacity;
    OpenEntry *heap;
} FeatureCell;

typedef struct FeatureSpace {
    Memory *memory;
    OpenList open;
    uint32_t delay;     // See SearchSettings.
    uint32_t penalty;   // A site's nth visit adds an nth of this to its own.
    FeatureCell *cells; // Best first. Only a site stays when nothing waits in it.
    size_t capacity;
    uint32_t count;
    CellId visited; // The last one of the round.
    uint64_t turns;
    uint64_t size;
} FeatureSpace;

bool feature_space_add(FeatureSpace *cells, CellId id,
                       OpenEntry entry); // False when out of memory.

void feature_space_relent(FeatureSpace *cells); // Forgets half of the visits.

// The cells are not all empty.
OpenEntry feature_space_take(FeatureSpace *cells);

#endif
