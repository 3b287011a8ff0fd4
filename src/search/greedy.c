// Greedy best-first search over single pushes or pulls: cheap positions, by the million. A
// position waits longer the staler it is, by novelty.h, and if its step is far from the one before.
// It prunes only by proof, so when it runs dry the problem has no solution.
#include "heuristic/hungarian.h"
#include "search/lane.h"
#include "search/novelty.h"
#include "util/frontier.h"

enum {
    BATCH = 32,
    TIE_CLASSES = 4,
    // A small level is over before these would pay.
    NODES_BEFORE_PROOFS = 2000,
    // Novelty and focus begin here. Until then a step so far counts half a step to go.
    OPENING_EXPANSIONS = 200,
    // So many expansions tell how narrow a level is: how few positions stay open for each.
    NARROWNESS_EXPANSIONS = 256,
    NARROWNESS_SCALE = 2,
    MOST_NARROWNESS = 8 * LOG_ONE,
};

typedef struct Child {
    uint64_t hash;
    Step step;
    Square player;
    bool closes_floor;
} Child;

typedef struct Greedy {
    Search search;
    const Configuration *configuration;
    Prover *prover;
    Matcher matcher; // Without a table, the estimate is each box's way to its nearest target.
    Frontier frontier;
    Position position;
    NodeId node;
    Square last;       // Where the step to the position ended. NO_SQUARE while that does not count.
    uint32_t estimate; // Of the position, once a child has needed it.
    bool estimated;
    uint32_t depth; // Of the position, in the opening.
    uint32_t best;
    uint32_t seed;
    Novelty novelty;
    uint64_t expansions;
    uint32_t batch_count;
    Child batch[BATCH];
    Word *reaches; // The player's, in each child of the batch.
} Greedy;

// The nodes hold no steps: the two keys differ by one box.
static bool trace_edge(void *context, NodeId parent, NodeId child, Path *path) {
    const Search *search = context;
    const Board *board = search->problem->board;
    Bitboard before;
    Bitboard after;
    Bitboard moved;
    key_unpack(search->problem, store_key(&search->store, parent), before);
    key_unpack(search->problem, store_key(&search->store, child), after);
    bits_minus(moved, before, after, board->words);
    const Square from = bits_first(moved, board->words);
    bits_minus(moved, after, before, board->words);
    const Direction direction = (Direction)word_lowest(sides_in(board, from, moved));
    return path_add(path, (Step){from, direction, (uint8_t)search->problem->motion});
}

static bool trace(Search *search, NodeId node, Path *path) {
    return retrace(&search->store, node, trace_edge, search, path);
}

static uint32_t nearest_sum(const Greedy *greedy) {
    const Problem *problem = greedy->search.problem;
    uint32_t sum = 0;
    for (uint32_t i = 0; i < greedy->position.count; i++) {
        sum += problem->nearest[board_stance(problem->board, greedy->position.list[i],
                                             greedy->position.reach)];
    }
    return sum;
}

static void estimate_position(Greedy *greedy) {
    const Position *position = &greedy->position;
    greedy->estimated = true;
    greedy->estimate = greedy->matcher.table == NULL
                           ? nearest_sum(greedy)
                           : matcher_load(&greedy->matcher, position->boxes, position->reach);
    if (greedy->node == 0 && greedy->search.problem->motion == MOTION_PUSH &&
        is_finite(greedy->estimate)) {
        greedy->search.worker->lower_bound = greedy->estimate;
    }
}

static uint32_t estimate_child(Greedy *greedy, Step step) {
    const Problem *problem = greedy->search.problem;
    const StanceId stance = step_stance(problem->board, step);
    if (greedy->matcher.table != NULL) {
        return matcher_try(&greedy->matcher, step.from, stance);
    }
    return greedy->estimate + problem->nearest[stance] -
           problem->nearest[board_stance(problem->board, step.from, greedy->position.reach)];
}

static uint32_t staleness_of(Greedy *greedy, Step step, const Word *reach) {
    const Problem *problem = greedy->search.problem;
    const Board *board = problem->board;
    if (greedy->expansions < OPENING_EXPANSIONS) {
        return 0;
    }
    const Square to = step_to(board, step);
    Word *boxes = greedy->position.boxes;
    bits_move(boxes, step.from, to);
    const uint32_t astray =
        board->box_count - bits_count_common(boxes, problem->targets, board->words);
    const uint32_t staleness = novelty_visit(&greedy->novelty, to, boxes, reach, astray);
    bits_move(boxes, to, step.from);
    return staleness;
}

static uint32_t detour_to(const Greedy *greedy, Square box) {
    const Board *board = greedy->search.problem->board;
    const SearchSettings *settings = greedy->configuration->searches;
    return greedy->last != NO_SQUARE && squares_apart(board, greedy->last, box) > settings->radius
               ? settings->far
               : 0;
}

// A search that begins again breaks its ties at random.
static Priority priority_of(const Greedy *greedy, uint32_t estimate, Child child) {
    return ((Priority)estimate + (child.closes_floor ? greedy->configuration->closed : 0)) *
               TIE_CLASSES +
           greedy->depth * TIE_CLASSES / 2 +
           (greedy->seed == 0 ? 0 : scramble(child.hash + greedy->seed) % TIE_CLASSES);
}

static Status store_batch(Greedy *greedy) {
    Search *search = &greedy->search;
    const Problem *problem = search->problem;
    const uint32_t count = greedy->batch_count;
    greedy->batch_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Child child = greedy->batch[i];
        Key key;
        key_after(problem, store_key(&search->store, greedy->node), child.step.from,
                  step_to(problem->board, child.step), key);
        key_set_player(key, child.player);
        if (store_find(&search->store, child.hash, key) != NO_NODE) {
            continue;
        }
        if (!greedy->estimated) {
            estimate_position(greedy);
        }
        const Estimate estimate =
            !is_finite(greedy->estimate) ? greedy->estimate : estimate_child(greedy, child.step);
        if (!is_finite(estimate)) {
            search->worker->counters.pruned[RULE_MATCHING] +=
                estimate == ESTIMATE_DEAD && worker_uses(search->worker, RULE_MATCHING);
            continue;
        }
        const NodeId node = store_add(&search->store, child.hash, key, greedy->node);
        const uint32_t staleness =
            staleness_of(greedy, child.step, greedy->reaches + (size_t)i * problem->board->words);
        const Priority priority = priority_of(greedy,
                                              estimate + staleness * greedy->configuration->stale +
                                                  detour_to(greedy, child.step.from),
                                              child);
        if (node == NO_NODE || !frontier_push(&greedy->frontier, priority, node)) {
            return budget_failure(search->budget);
        }
        search->advances += estimate < greedy->best;
        greedy->best = MIN(greedy->best, estimate);
        search_note_left(search, estimate);
        search_publish(search, child.hash, node);
        budget_count(search->budget, WORK_PASSES(5));
    }
    return budget_spend(search->budget, 0);
}

// The finished position is stored whether or not it is new: the level may have started there.
static Status finish(Greedy *greedy, uint64_t hash, Square player) {
    Search *search = &greedy->search;
    Key key;
    key_pack(search->problem, greedy->position.boxes, player, key);
    search->last = store_add(&search->store, hash, key, greedy->node);
    return search->last == NO_NODE ? budget_failure(search->budget) : STATUS_SOLVED;
}

// The position's boxes have already taken the step.
static Status consider(Greedy *greedy, Step step, Square to) {
    Search *search = &greedy->search;
    const Problem *problem = search->problem;
    const Board *board = problem->board;
    const Word *boxes = greedy->position.boxes;
    const Square stand = step_player_after(board, step);
    Counters *counters = &search->worker->counters;
    counters->generated++;
    if (worker_uses(search->worker, RULE_BLOCK) && step.motion == MOTION_PUSH &&
        block_is_dead(problem, boxes, to)) {
        counters->pruned[RULE_BLOCK]++;
        return STATUS_OK;
    }
    if (worker_uses(search->worker, RULE_FREEZE) && freeze_is_dead(problem, boxes, to)) {
        counters->pruned[RULE_FREEZE]++;
        budget_count(search->budget, board->fill_work);
        return STATUS_OK;
    }
    if (prover_knows_dead(greedy->prover, boxes, to, stand)) {
        return STATUS_OK;
    }
    Word *reach = greedy->reaches + (size_t)greedy->batch_count * board->words;
    budget_count(search->budget,
                 WORK_PASSES(5) +
                     board_reach_after(board, boxes, greedy->position.reach, step, reach));
    const Square player = bits_first(reach, board->words);
    const uint64_t hash = hash_with_player(
        greedy->position.box_hash ^ board->zobrist[step.from] ^ board->zobrist[to], player);
    if (problem_is_finished(problem, boxes, reach)) {
        return finish(greedy, hash, player);
    }
    store_prefetch(&search->store, hash);
    Bitboard covered;
    bits_or(covered, reach, boxes, board->words);
    greedy->batch[greedy->batch_count++] =
        (Child){hash, step, player, !bits_within(board->floor, covered, board->words)};
    return STATUS_OK;
}

static Status expand(Greedy *greedy) {
    Search *search = &greedy->search;
    const Problem *problem = search->problem;
    const Board *board = problem->board;
    Word *boxes = greedy->position.boxes;
    Movers movers;
    const Pruning pruning = worker_pruning(search->worker);
    find_pruned_movers(&pruning, problem, &greedy->position, movers);
    FOR_EACH_STEP (step, problem->motion, movers, board->words) {
        const Square to = step_to(board, step);
        bits_move(boxes, step.from, to);
        Status status = consider(greedy, step, to);
        bits_move(boxes, to, step.from);
        if (status == STATUS_OK && greedy->batch_count == BATCH) {
            status = store_batch(greedy);
        }
        if (status != STATUS_OK) {
            return status;
        }
    }
    return store_batch(greedy);
}

static Square find_last(const Greedy *greedy) {
    const Search *search = &greedy->search;
    const NodeId parent = store_parent(&search->store, greedy->node);
    if (parent == NO_NODE || greedy->expansions < OPENING_EXPANSIONS) {
        return NO_SQUARE;
    }
    Key arrived;
    bits_minus(arrived, store_key(&search->store, greedy->node), store_key(&search->store, parent),
               search->problem->key_words);
    key_set_player(arrived, 0);
    return search->problem->key_square[bits_first(arrived, search->problem->key_words)];
}

// A search that leaves few of its positions open may soon have seen them all.
static int32_t narrowness_of(const Greedy *greedy) {
    const uint64_t open = greedy->search.open;
    return MIN(NARROWNESS_SCALE * (log_of(open + greedy->expansions) - log_of(open)),
               MOST_NARROWNESS);
}

static Status step(Search *search) {
    Greedy *greedy = (Greedy *)search;
    const Board *board = search->problem->board;
    search->open = greedy->frontier.size;
    if (search->open == 0) {
        return STATUS_GAVE_UP;
    }
    if (budget_expand(search->budget, WORK_PASSES(12) + 2 * board->fill_work) != STATUS_OK) {
        return search->budget->status;
    }
    if (++greedy->expansions % NARROWNESS_EXPANSIONS == 0) {
        search->promise = narrowness_of(greedy);
    }
    greedy->node = frontier_pop(&greedy->frontier);
    greedy->estimated = false;
    position_unpack(&greedy->position, search->problem, store_key(&search->store, greedy->node));
    if (store_count(&search->store) > NODES_BEFORE_PROOFS &&
        prover_proves_dead(greedy->prover, greedy->position.boxes, greedy->position.reach,
                           NO_SQUARE)) {
        return STATUS_OK;
    }
    greedy->last = find_last(greedy);
    greedy->depth = greedy->expansions < OPENING_EXPANSIONS
                        ? store_path_length(&search->store, greedy->node)
                        : 0;
    return expand(greedy);
}

static bool add_roots(Greedy *greedy) {
    Search *search = &greedy->search;
    const Problem *problem = search->problem;
    const Board *board = problem->board;
    Bitboard done;
    bits_clear(done, board->words);
    for (Square root = problem_next_root(problem, done); root != NO_SQUARE;
         root = problem_next_root(problem, done)) {
        position_set(&greedy->position, board, problem->sources, root);
        Key key;
        const uint64_t hash = search_name(search, problem->sources, greedy->position.reach, key);
        const NodeId node = store_add(&search->store, hash, key, NO_NODE);
        if (node == NO_NODE || !frontier_push(&greedy->frontier, 0, node) ||
            budget_spend(search->budget, 4 * (uint64_t)board->fill_work) != STATUS_OK) {
            return false;
        }
        search_publish(search, hash, node);
    }
    search_flush(search);
    return true;
}

static Search *greedy_open(LaneSlot slot) {
    const Motion motion = (Motion)slot.configuration->direction;
    static const SearchKind kind = {step, trace};
    Greedy *greedy = search_open(&kind, sizeof *greedy, 0, motion, slot);
    if (greedy == NULL) {
        return NULL;
    }
    Search *search = &greedy->search;
    const Board *board = search->problem->board;
    const DistanceTable *table = worker_distances(slot.worker, motion);
    greedy->prover = worker_prover(slot.worker, motion);
    greedy->frontier =
        frontier_make(search->memory, slot.seed % 2 == 0 ? OLDEST_FIRST : NEWEST_FIRST);
    greedy->novelty = novelty_make(board, search->memory, search->budget);
    greedy->reaches = board_sets(board, search->memory, BATCH);
    greedy->best = UINT32_MAX;
    greedy->seed = slot.seed;
    greedy->configuration = slot.configuration;
    if (greedy->prover == NULL || greedy->reaches == NULL ||
        !position_init(&greedy->position, board, search->memory) ||
        (table != NULL &&
         !matcher_init(&greedy->matcher, board, table, search->memory, search->budget)) ||
        !add_roots(greedy)) {
        search_close(search);
        return NULL;
    }
    return search;
}

const Method greedy_method = {.open = greedy_open, .complete = true};
