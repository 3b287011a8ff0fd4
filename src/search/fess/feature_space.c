#include "search/fess/feature_space.h"

#include <string.h>

#include "util/heap.h"

enum {
    TURNS_A_VISIT = 4, // To the next cell of the round. The others go to the best.
    PLACES = 64,       // That get visits in a harmonic list.
};

#define ORDER_OF(entry) ((entry).order)
DEFINE_HEAP(entries, OpenEntry, ORDER_OF)

// The first cell that is no better than `id`.
static uint32_t place_of(const FeatureSpace *cells, CellId id) {
    uint32_t low = 0;
    for (uint32_t high = cells->count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (cells->cells[middle].id < id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static FeatureCell *find_cell(FeatureSpace *cells, CellId id) {
    const uint32_t at = place_of(cells, id);
    if (at < cells->count && cells->cells[at].id == id) {
        return cells->cells + at;
    }
    if (!MEMORY_GROW(cells->memory, cells->cells, cells->capacity, cells->count + 1)) {
        return NULL;
    }
    memmove(cells->cells + at + 1, cells->cells + at, (cells->count++ - at) * sizeof *cells->cells);
    cells->cells[at] = (FeatureCell){.id = id};
    return cells->cells + at;
}

static void update_delay(FeatureCell *cell) {
    cell->delay = cell->count == 0 ? UINT64_MAX : cell->heap[0].order + cell->penalty;
}

bool feature_space_add(FeatureSpace *cells, CellId id, OpenEntry entry) {
    FeatureCell *cell = find_cell(cells, id);
    if (cell == NULL || !MEMORY_GROW(cells->memory, cell->heap, cell->capacity, cell->count + 1)) {
        return false;
    }
    entries_add(cell->heap, cell->count++, entry);
    cells->size++;
    update_delay(cell);
    return true;
}

// Half the visits add about ln 2 of the first one's penalty.
void feature_space_relent(FeatureSpace *cells) {
    for (FeatureCell *cell = cells->cells; cell != NULL && cell < cells->cells + cells->count;
         cell++) {
        cell->visits /= 2;
        cell->penalty -=
            cell->visits == 0 ? cell->penalty : MIN(cell->penalty, cells->penalty / 10 * 7);
        update_delay(cell);
    }
}

static uint32_t next_or_best(FeatureSpace *cells) {
    if (++cells->turns % TURNS_A_VISIT != 0) {
        return 0;
    }
    const uint32_t after = place_of(cells, cells->visited);
    const uint32_t at = (after == 0 ? cells->count : after) - 1;
    cells->visited = cells->cells[at].id;
    return at;
}

static uint32_t next_harmonic(const FeatureSpace *cells) {
    uint32_t next = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t at = 0; at < MIN(cells->count, PLACES); at++) {
        const uint64_t share = (cells->cells[at].visits + cells->delay) * (at + 1);
        next = share < least ? at : next;
        least = MIN(least, share);
    }
    return next;
}

static uint32_t next_by_site(const FeatureSpace *cells) {
    uint32_t next = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t at = 0; at < cells->count; at++) {
        next = cells->cells[at].delay < least ? at : next;
        least = MIN(least, cells->cells[at].delay);
    }
    return next;
}

OpenEntry feature_space_take(FeatureSpace *cells) {
    assert(cells->size > 0);
    const uint32_t at = cells->open == OPEN_BEST       ? next_or_best(cells)
                        : cells->open == OPEN_HARMONIC ? next_harmonic(cells)
                                                       : next_by_site(cells);
    FeatureCell *cell = cells->cells + at;
    cell->penalty += cells->penalty / ++cell->visits;
    const OpenEntry entry = entries_take(cell->heap, cell->count--);
    cells->size--;
    update_delay(cell);
    if (cell->count == 0 && cells->open != OPEN_SITE) {
        memory_free(cell->heap);
        memmove(cell, cell + 1, (--cells->count - at) * sizeof *cell);
    }
    return entry;
}
