// One search of a lane: it runs for a counted amount of work and returns. What it stores goes to
// the perimeter, and when it finishes or meets another, it hands the portfolio the solution.
#ifndef SOKOSOLVE_PORTFOLIO_LANE_SEARCH_H
#define SOKOSOLVE_PORTFOLIO_LANE_SEARCH_H

#include "portfolio/lane/shared.h"

enum {
    DISCOUNT_BOXES = 16,
    MOST_DISCOUNTED_BOXES = 128,
};

typedef struct SearchKind {
    // One expansion or so. STATUS_GAVE_UP when nothing is left; STATUS_SOLVED with `last` set;
    // STATUS_UNSOLVABLE with a proof.
    Status (*step)(Search *search);
    // Adds the steps from a root to the node.
    bool (*trace)(Search *search, NodeId node, Path *path);
} SearchKind;

// Where a new search belongs.
typedef struct LaneSlot {
    Worker *worker;
    Memory *memory;
    uint32_t lane;
    uint32_t seed; // For tie-breaks; 0 at first.
} LaneSlot;

struct Search {
    const SearchKind *kind;
    Worker *worker;
    Budget *budget;
    Memory *memory; // Its own scope, which holds the search itself.
    const Problem *problem;
    uint32_t lane;
    Ticket ticket;
    Store store;
    NodeId last;
    uint64_t open;
    uint64_t advances; // How often its best position has improved.
    uint32_t discount; // Its lane is charged this part of its work: 1 unless it sets more.
};

// `bytes` is the size of a struct that begins with a Search; the rest is zeroed. NULL when out of
// memory.
void *search_open(const SearchKind *kind, size_t bytes, size_t payload_bytes, Motion motion,
                  LaneSlot slot);
void search_close(Search *search); // Takes NULL.

// STATUS_OK means that the work is done, or that the portfolio has finished.
Status search_run(Search *search, uint64_t work);

// Writes a position's key, and returns its hash.
uint64_t search_name(const Search *search, const Word *boxes, const Word *reach, Word *key);

// With the boxes, a step on the whole board grows dearer and a solution takes more of them. So a
// lane that divides the level earns by their square.
static inline uint32_t discount_for_dividing(const Board *board) {
    const uint32_t boxes = MIN(board->box_count, MOST_DISCOUNTED_BOXES);
    return 1 + boxes * boxes / (DISCOUNT_BOXES * DISCOUNT_BOXES);
}

// For the live line.
static inline void search_report_placed(const Search *search, uint32_t boxes) {
    Progress *progress = &search->budget->progress;
    progress->packed = MAX(progress->packed, MIN(boxes, search->problem->board->box_count));
}

void search_flush(Search *search);

static inline void search_publish(Search *search, uint64_t hash, NodeId node) {
    assert(search->worker->outbox_count < OUTBOX_SIZE);
    Worker *worker = search->worker;
    worker->outbox_hashes[worker->outbox_count] = hash;
    worker->outbox_nodes[worker->outbox_count] = node;
    if (++worker->outbox_count == OUTBOX_SIZE) {
        search_flush(search);
    }
}

// Whom the portfolio's lead is for; NULL without one.
const Worker *portfolio_lead_worker(Portfolio *portfolio);
// Follows the portfolio's lead, if it names a search of this worker.
void worker_follow_lead(Worker *worker);

#endif
