#include "search/fess/fess.h"

#include "search/fess/offers.h"

enum {
    FEW_MOVES = 150,
    MOST_STALE_WINDOWS = 1, // In a fresh position.
};

static void load_node(Fess *fess, NodeId node) {
    Expansion *expansion = &fess->expansion;
    position_unpack(&expansion->position, expansion->problem, store_key(&fess->search.store, node));
    expansion->node = node;
    expansion->own = (Successor){.openness = fess_node(fess, node)->openness};
    budget_count(fess->search.budget, 2 * (uint64_t)expansion->problem->board->fill_work);
}

static uint32_t count_stale(Fess *fess, const FessNode *node, Square centre) {
    const Position *position = &fess->expansion.position;
    return !fess->settings->novelty || node->depth == 0
               ? WINDOW_SIZES
               : novelty_visit(&fess->novelty, centre, position->boxes, position->reach,
                               node->cell);
}

static uint16_t weight_left(Fess *fess, const FessNode *node, CellId inherited) {
    // Twelfths of what a fresh position sheds, by the stale windows.
    static const uint32_t shed[WINDOW_SIZES + 1] = {12, 10, 7, 3};
    const uint32_t stale = count_stale(fess, node, node->move.to);
    if (fess->evaluator == NULL) {
        return stale <= MOST_STALE_WINDOWS ? node->own > inherited : node->weight;
    }
    const uint32_t both = shed[stale] + shed[count_stale(fess, node, node->move.from)];
    const uint32_t kept = PERCENT - (PERCENT - fess->settings->keep) * both / (2 * shed[0]);
    return (uint16_t)(node->own < inherited ? 0 : node->weight * kept / PERCENT);
}

static Status expand(Fess *fess, CellId inherited) {
    Search *search = &fess->search;
    Expansion *expansion = &fess->expansion;
    if (budget_expand(search->budget, WORK_PASSES(40)) != STATUS_OK ||
        !list_and_rank(fess, (Offer){0})) {
        return budget_failure(search->budget);
    }
    search->worker->counters.generated += expansion->count;
    const CellId own = (CellId)(expansion->own.rank >> fess->tie_bits);
    FessNode *node = fess_node(fess, expansion->node);
    node->own = own;
    node->broad = node->focused || expansion->count > FEW_MOVES;
    // By site, a position does not live on what its path has gained.
    if (fess->settings->open == OPEN_SITE) {
        inherited = own;
    }
    node->cell = MIN(own, inherited);
    node->weight = weight_left(fess, node, inherited);
    if (own < fess->best_rank >> fess->tie_bits) {
        search->advances++;
        node->weight = 0;
        feature_space_relent(&fess->cells);
    }
    if (expansion->own.rank < fess->best_rank) {
        fess->best_rank = expansion->own.rank;
        fess->best = expansion->node;
        fess->most_placed = MAX(fess->most_placed, expansion->own.placed);
    }
    return offer_first(fess, own > inherited) ? STATUS_OK : budget_failure(search->budget);
}

// Stores the position unless it is known, in which case `*node` is NO_NODE.
static Status arrive(Fess *fess, const Word *boxes, const Word *reach, NodeId parent, Move move,
                     NodeId *node) {
    Search *search = &fess->search;
    const Problem *problem = search->problem;
    const bool finished =
        parent != NO_NODE && !fess->guide->removes && problem_is_finished(problem, boxes, reach);
    Key key;
    const uint64_t hash = search_name(search, boxes, reach, key);
    *node = NO_NODE;
    if (!finished && store_find(&search->store, hash, key) != NO_NODE) {
        return STATUS_OK;
    }
    *node = search->last = store_add(&search->store, hash, key, parent);
    if (*node == NO_NODE) {
        return budget_failure(search->budget);
    }
    *fess_node(fess, *node) = (FessNode){.move = move};
    if (bits_count(boxes, problem->board->words) == problem->board->box_count) {
        search_publish(search, hash, *node);
    }
    return finished ? STATUS_SOLVED : STATUS_OK;
}

// To the best position so far, or into its cell.
static bool gains(const Fess *fess, Offer offer) {
    const CellId cell = (CellId)(offer.rank >> fess->tie_bits);
    return offer.rank < fess->best_rank ||
           (cell == fess->best_rank >> fess->tie_bits && cell < fess_node(fess, offer.node)->cell);
}

static Status play(Fess *fess, Offer offer) {
    Bitboard boxes;
    Bitboard reach;
    expansion_play(&fess->expansion, offer.move, boxes, reach);
    NodeId node = NO_NODE;
    const Status status = arrive(fess, boxes, reach, offer.node, offer.move, &node);
    if (node == NO_NODE) {
        return status;
    }
    const FessNode *parent = fess_node(fess, offer.node);
    FessNode *child = fess_node(fess, node);
    child->weight = (uint16_t)offer.weight;
    child->depth = (uint16_t)MIN(parent->depth + 1, UINT16_MAX);
    const Setting listing = fess->settings->moves;
    child->focused = (listing == LIST_NEAR || (listing == LIST_ALL_OF_FEW && parent->broad)) &&
                     !gains(fess, offer);
    if (status != STATUS_OK || (!offer.proved && move_is_dead(fess, offer.move, boxes, reach))) {
        return status;
    }
    if (fess->search.worker->portfolio->thrift != 0) {
        const uint32_t route = expansion_find_route(&fess->expansion, offer.move);
        child->steps = parent->steps + fess->expansion.layout->routes[route].steps;
    }
    child->openness = expansion_after(&fess->expansion, offer.move);
    load_node(fess, node);
    return expand(fess, parent->cell);
}

static Status add_root(Fess *fess, const Word *boxes, Square player) {
    Expansion *expansion = &fess->expansion;
    position_set(&expansion->position, expansion->problem->board, boxes, player);
    NodeId node = NO_NODE;
    const Status status = arrive(fess, boxes, expansion->position.reach, NO_NODE, (Move){0}, &node);
    if (node == NO_NODE) {
        return status;
    }
    *fess_node(fess, node) = (FessNode){.openness = node == 0 ? expansion_measure(expansion)
                                                              : fess_node(fess, 0)->openness};
    load_node(fess, node);
    return prover_proves_dead(fess->prover, boxes, expansion->position.reach, NO_SQUARE)
               ? STATUS_OK
               : expand(fess, UINT32_MAX);
}

static Status add_next_root(Fess *fess) {
    const Problem *problem = fess->search.problem;
    const Square player = problem_next_root(problem, fess->rooted);
    fess->all_rooted = player == NO_SQUARE;
    return fess->all_rooted ? STATUS_OK : add_root(fess, problem->sources, player);
}

Status fess_begin_at(Fess *fess, const Word *boxes, Square player) {
    assert(store_count(&fess->search.store) == 0);
    fess->all_rooted = true;
    return add_root(fess, boxes, player);
}

bool fess_replay(Fess *fess, const Fess *earlier) {
    size_t capacity = 0;
    NodeId node = earlier->best;
    for (; node != NO_NODE && fess_parent(earlier, node) != NO_NODE;
         node = fess_parent(earlier, node)) {
        if (!MEMORY_GROW(fess->search.memory, fess->script, capacity, fess->script_left + 1)) {
            return false;
        }
        fess->script[fess->script_left++] = fess_node(earlier, node)->move;
    }
    fess->script_node = node; // Every search numbers its roots alike.
    return true;
}

static Status follow_script(Fess *fess) {
    const Move move = fess->script[--fess->script_left];
    const uint32_t before = store_count(&fess->search.store);
    load_node(fess, fess->script_node);
    const Status status = play(fess, (Offer){.node = fess->script_node, .move = move});
    fess->script_node = before;
    // A move that has been proved dead since ends the script.
    if (fess->expansion.node != before) {
        fess->script_left = 0;
    }
    return status;
}

static Status step(Search *search) {
    Fess *fess = (Fess *)search;
    search->open = fess->cells.size;
    if (budget_spend(search->budget, WORK_PASSES(15)) != STATUS_OK) {
        return search->budget->status;
    }
    if (!fess->all_rooted) {
        return add_next_root(fess);
    }
    if (fess->script_left > 0) {
        return follow_script(fess);
    }
    // With every box off the board, a plan is complete.
    if (fess->cells.size == 0 ||
        (fess->guide->removes && fess->most_placed == search->problem->board->box_count)) {
        return STATUS_GAVE_UP;
    }
    const Offer offer = offer_take(fess);
    load_node(fess, offer.node);
    if (!offer.lists) {
        return play(fess, offer);
    }
    return offer_more(fess, offer) ? STATUS_OK : budget_failure(search->budget);
}

Status fess_step_toward(Fess *fess, const Word *boxes, const Word *reach) {
    Search *search = &fess->search;
    const Position *position = &fess->expansion.position;
    const uint32_t words = search->problem->board->words;
    assert(search->ticket == NO_TICKET);
    search->outbox_count = 0;
    const Status status = step(search);
    if (status == STATUS_OK && store_count(&search->store) > 0 &&
        bits_equal(position->boxes, boxes, words) && bits_meet(position->reach, reach, words) &&
        fess_node(fess, fess->expansion.node)->depth > 0) {
        search->last = fess->expansion.node;
        return STATUS_SOLVED;
    }
    return status;
}

// Tracing may happen in the middle of a step, so it leaves the search's own expansion alone.
typedef struct Tracer {
    const Fess *fess;
    Expansion expansion;
} Tracer;

static bool trace_edge(void *context, NodeId parent, NodeId child, Path *path) {
    Tracer *tracer = context;
    const Search *search = &tracer->fess->search;
    position_unpack(&tracer->expansion.position, search->problem,
                    store_key(&search->store, parent));
    const uint32_t route =
        expansion_find_route(&tracer->expansion, fess_node(tracer->fess, child)->move);
    return layout_trace(tracer->expansion.layout, search->problem->motion, route, path);
}

static bool trace(Search *search, NodeId node, Path *path) {
    Memory *memory = memory_open(search->worker->portfolio->memory, MEMORY_UNLIMITED);
    Tracer tracer = {.fess = (Fess *)search};
    const bool traced = memory != NULL &&
                        expansion_init(&tracer.expansion, search->problem,
                                       worker_pruning(search->worker), memory) &&
                        retrace(&search->store, node, trace_edge, &tracer, path);
    memory_close(memory);
    return traced;
}

void *fess_open(const Guide *guide, const SearchSettings *settings, uint32_t tie_bits, size_t bytes,
                Motion motion, LaneSlot slot) {
    static const SearchKind kind = {step, trace};
    Fess *fess = search_open(&kind, bytes, sizeof(FessNode), motion, slot);
    if (fess == NULL) {
        return NULL;
    }
    Search *search = &fess->search;
    Worker *worker = slot.worker;
    fess->guide = guide;
    // What holds with all the boxes on the board need not hold with some gone.
    fess->prover = guide->removes
                       ? prover_create(search->problem, worker->portfolio->rules, search->memory,
                                       worker->budget, worker->counters.pruned)
                       : worker_prover(worker, motion);
    fess->cells = offers_make_cells(settings, search->memory);
    fess->tie_bits = tie_bits;
    fess->settings = settings;
    // A planner must see every box that can leave.
    assert(settings->moves == LIST_ALL || !guide->removes);
    fess->novelty = novelty_make(search->problem->board, search->memory, search->budget);
    fess->rooted = board_sets(search->problem->board, search->memory, 1);
    fess->best = NO_NODE;
    fess->best_rank = UINT64_MAX;
    if (fess->prover == NULL || fess->rooted == NULL ||
        !expansion_init(&fess->expansion, search->problem, worker_pruning(worker),
                        search->memory)) {
        search_close(search);
        return NULL;
    }
    fess->expansion.routes = settings->routes;
    return fess;
}

bool fess_set_target(Fess *fess, const Word *target, const DistanceTable *table, uint32_t seed) {
    Search *search = &fess->search;
    fess->expansion.target = target;
    if (fess->settings->cost == COST_ADVICE || table == NULL) {
        return true;
    }
    fess->evaluator =
        evaluator_create(search->worker->portfolio->networks, search->problem, target, table,
                         fess->settings->networks, seed, search->memory, search->budget);
    return fess->evaluator != NULL;
}
