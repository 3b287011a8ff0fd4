#include "shorten/segment.h"

#include "core/retrace.h"
#include "core/successors.h"
#include "deadlock/deadlock.h"

enum {
    RANKS = 128, // Rank 0 is for what must stay in the beam.
    PAR_RANK = RANKS / 2,
    CUT_MARGIN = 7, // A child may rank this much worse than the last full layer's worst.
    AGE_UNIT = 16,
    BOX_LINE = 1 << 18, // As unease, for a neat search.
    BOX_CHANGE = 1 << 9,
    PUSHING_SESSION = 1,
};

typedef struct Visit {
    Cost cost;
    int32_t outlook;
    uint32_t unease; // Summed over the way here.
    Step step;
    uint8_t rank;
    uint16_t age;
} Visit;

// A step that is worth its walk, if that is short enough.
struct Candidate {
    Step step;
    int32_t rank; // Without the walk.
};

static Visit *visit_of(const Segment *segment, NodeId node) {
    return store_payload(&segment->store, node);
}

// Where walks do not count, the player's region follows the visit.
static uint32_t region_words(const Segment *segment) {
    return vicinity_counts_walks(segment->vicinity) ? 0 : segment->board->words;
}

static Word *region_of(const Segment *segment, NodeId node) {
    return (Word *)(visit_of(segment, node) + 1);
}

// Completes the key with the square that stands for the player. False when out of memory or budget.
static bool offer(Segment *segment, Word *key, const Word *reach, Square player, NodeId parent,
                  Visit visit) {
    const uint32_t words = region_words(segment);
    key_set_player(key, words == 0 ? player : bits_first(reach, words));
    const uint64_t hash = bits_hash(key, segment->problem->key_words, 0);
    bool is_new = false;
    const NodeId node = store_intern(&segment->store, hash, key, parent, &is_new);
    if (node == NO_NODE) {
        return false;
    }
    if (is_new && words > 0) {
        bits_copy(region_of(segment, node), reach, words);
    }
    Visit *known = visit_of(segment, node);
    const Priority layer = layer_of(segment->vicinity, visit.cost);
    const bool moves =
        is_new || (visit.cost < known->cost && layer != layer_of(segment->vicinity, known->cost));
    const uint8_t rank = is_new ? visit.rank : MIN(visit.rank, known->rank);
    if (is_new || visit.cost < known->cost ||
        (visit.cost == known->cost && visit.unease < known->unease)) {
        *known = visit;
        store_node(&segment->store, node)->parent = parent;
    }
    known->rank = rank;
    return !moves || frontier_push(&segment->frontier, layer, node);
}

static bool add_child(Segment *segment, NodeId parent, Visit visit) {
    const Problem *problem = segment->problem;
    const Board *board = segment->board;
    const Square from = visit.step.from;
    const Square to = step_to(board, visit.step);
    Bitboard boxes;
    bits_copy_moved(boxes, segment->position.boxes, from, to, board->words);
    budget_count(segment->budget, WORK_PASSES(5) + board->words);
    if (problem->motions == MOTION_BIT(MOTION_PUSH) && freeze_is_dead(problem, boxes, to)) {
        return true;
    }
    if (segment->ends_level && bits_within(boxes, problem->targets, board->words)) {
        visit.rank = 0;
    }
    Key key;
    key_after(problem, store_key(&segment->store, parent), from, to, key);
    Bitboard reach;
    if (!vicinity_counts_walks(segment->vicinity)) {
        budget_count(segment->budget,
                     board_reach_after(board, boxes, segment->position.reach, visit.step, reach));
    }
    return offer(segment, key, reach, step_player_after(board, visit.step), parent, visit);
}

// Returns how uneasily the boxes stand.
static uint32_t take_in_hand(Segment *segment, NodeId node) {
    const Word *key = store_key(&segment->store, node);
    const Board *board = segment->board;
    const uint8_t *unease = segment->vicinity->unease;
    Position *position = &segment->position;
    uint32_t count = 0;
    uint32_t total = 0;
    bits_clear(position->boxes, board->words);
    FOR_EACH_WORD (i, segment->problem->key_words) {
        for (Word rest = i == 0 ? key[0] & ~(Word)UINT16_MAX : key[i]; rest != 0;
             rest &= rest - 1) {
            const uint32_t bit = i * WORD_BITS + word_lowest(rest);
            const Square square = segment->problem->key_square[bit];
            segment->bits[count++] = (uint16_t)bit;
            bits_add(position->boxes, square);
            total += unease != NULL ? unease[square] : 0;
        }
    }
    position->player = key_player(key);
    if (vicinity_counts_walks(segment->vicinity)) {
        bits_minus(position->reach, board->floor, position->boxes, board->words);
    } else {
        bits_copy(position->reach, region_of(segment, node), board->words);
    }
    return total;
}

static bool is_anchor(const Segment *segment, const Anchors *line, uint32_t anchor) {
    const Square player = line->list[anchor].player;
    if (segment->ends_level && anchor + 1 == line->count) {
        return true;
    }
    return vicinity_counts_walks(segment->vicinity) ? player == segment->position.player
                                                    : bits_has(segment->position.reach, player);
}

// True if the node in hand is now the one to which the line has saved most.
static bool reach_anchor(const Segment *segment, Anchors *line, NodeId node) {
    const Visit *visit = visit_of(segment, node);
    for (uint32_t i = line->first_word; node != 0 && line->strays == 0 && i < line->end_word; i++) {
        for (Word rest = line->nearest[i]; rest != 0; rest &= rest - 1) {
            const uint32_t at = (line->window + i) * WORD_BITS + word_lowest(rest);
            const Anchor *anchor = line->list + at;
            if (anchor->cost + (at > line->reached) > visit->cost + line->saving &&
                is_anchor(segment, line, at)) {
                line->reached = at;
                line->node = node;
                line->saving = anchor->cost - visit->cost;
                line->lead = anchor->outlook - visit->outlook;
            }
        }
    }
    return line->node == node;
}

static int32_t rank_step(const Segment *segment, int32_t outlook, Step step) {
    const Vicinity *vicinity = segment->vicinity;
    const uint32_t from = segment->problem->key_bit[step.from];
    const uint32_t to = segment->problem->key_bit[step_to(segment->board, step)];
    int32_t best = INT32_MAX;
    for (const Anchors *line = segment->lines; line < segment->lines + segment->line_count;
         line++) {
        const uint32_t strays = anchors_strays_after(line, from, to);
        if (strays <= vicinity->strays && (strays <= MAX(vicinity->far_strays, line->strays) ||
                                           bits_has(vicinity->focus, step.from))) {
            best = MIN(best, outlook + vicinity_outlook(vicinity, 0, step) - line->par +
                                 (int32_t)strays * vicinity->weights.stray);
        }
    }
    return best;
}

// Lists the steps that may make the beam, and returns how many there are.
static uint32_t list_candidates(Segment *segment, NodeId node) {
    const Board *board = segment->board;
    const Position *position = &segment->position;
    uint32_t count = 0;
    bool near = false;
    Visit *visit = visit_of(segment, node);
    for (Anchors *line = segment->lines; line < segment->lines + segment->line_count; line++) {
        anchors_measure(line, segment->bits, board->box_count);
        budget_count(segment->budget, WORK_PASSES(3) + board->box_count * WORK_OPS(3));
        if (reach_anchor(segment, line, node) && line->reached + 1 < line->count) {
            segment->candidates[count++] = (Candidate){line->steps[line->reached], INT32_MIN};
        }
        if (line->strays <= MOST_STRAYS &&
            anchors_seal_out(line, store_key(&segment->store, node))) {
            line->strays = MOST_STRAYS + 1;
            line->end_word = 0;
        }
        visit->age = line->strays == 0 ? 0 : visit->age;
        near |= line->strays <= MOST_STRAYS;
    }
    if (!near) {
        return count;
    }
    const int32_t outlook = visit->outlook + visit->age * segment->vicinity->weights.age / AGE_UNIT;
    Movers movers;
    for (Motion motion = 0; motion < MOTION_COUNT; motion++) {
        if ((segment->problem->motions & MOTION_BIT(motion)) == 0) {
            continue;
        }
        board->kernels.movers(board, motion, segment->problem->exits[motion], position->boxes,
                              position->reach, movers);
        FOR_EACH_STEP (step, motion, movers, board->words) {
            segment->candidates[count] = (Candidate){step, rank_step(segment, outlook, step)};
            count += segment->candidates[count].rank <= segment->worst_rank;
            budget_count(segment->budget, segment->line_count * WORK_OPS(10));
        }
    }
    return count;
}

static void measure_walks(Segment *segment, uint32_t count) {
    const Board *board = segment->board;
    Bitboard stands;
    bits_clear(stands, board->words);
    int32_t best = segment->worst_rank;
    for (const Candidate *each = segment->candidates; each < segment->candidates + count; each++) {
        bits_add(stands, step_player_before(board, each->step));
        best = MIN(best, each->rank);
    }
    const uint32_t longest =
        best == INT32_MIN
            ? NO_WALK
            : (uint32_t)((segment->worst_rank - best) / segment->vicinity->weights.walk);
    budget_count(segment->budget, walker_measure_some(&segment->walker, segment->position.boxes,
                                                      segment->position.player, stands, longest));
}

static uint32_t untidiness(const Board *board, Step last, uint32_t walk, Step step) {
    const bool changes = last.from == NO_SQUARE || step_to(board, last) != step.from;
    const bool turns = changes || walk > 0 || last.direction != step.direction;
    return (turns ? BOX_LINE : 0U) + (changes ? BOX_CHANGE : 0U) +
           (walk > 0 ? PUSHING_SESSION : 0U);
}

// False when out of memory or budget.
static bool expand(Segment *segment, NodeId node) {
    const Vicinity *vicinity = segment->vicinity;
    const Board *board = segment->board;
    if (budget_expand(segment->budget, WORK_PASSES(6) + (board->box_count + board->words) *
                                                            WORK_OPS(3)) != STATUS_OK) {
        return false;
    }
    const Visit here = *visit_of(segment, node);
    const uint32_t unease = here.unease + take_in_hand(segment, node);
    const uint32_t count = list_candidates(segment, node);
    const bool walks = vicinity_counts_walks(vicinity);
    if (walks && count > 0) {
        measure_walks(segment, count);
    }
    for (const Candidate *each = segment->candidates; each < segment->candidates + count; each++) {
        const Step step = each->step;
        const uint32_t walk =
            walks ? walker_distance(&segment->walker, step_player_before(board, step)) : 0;
        const int64_t rank = each->rank + (int64_t)walk * vicinity->weights.walk;
        if (walk == NO_WALK || rank > segment->worst_rank) {
            continue;
        }
        const Visit visit = {
            .cost = here.cost + step_cost(vicinity->cost_model, walk, step),
            .outlook = here.outlook + vicinity_outlook(vicinity, walk, step),
            .unease = unease + (vicinity->neat ? untidiness(board, here.step, walk, step) : 0),
            .step = step,
            .age = (uint16_t)(visit_of(segment, node)->age + 1),
            .rank = (uint8_t)(each->rank == INT32_MIN ? 0 : MAX(rank + PAR_RANK, 1)),
        };
        if (!add_child(segment, node, visit)) {
            return false;
        }
    }
    return true;
}

// Takes the next layer out of the frontier, and keeps the best of it. False when out of memory.
static bool draw_beam(Segment *segment, size_t *kept) {
    const Vicinity *vicinity = segment->vicinity;
    const Priority layer = frontier_least(&segment->frontier);
    uint32_t ranked[RANKS] = {0};
    size_t count = 0;
    while (segment->frontier.size > 0 && frontier_least(&segment->frontier) == layer) {
        const NodeId node = frontier_pop(&segment->frontier);
        if (count == segment->layer_capacity &&
            !MEMORY_GROW(segment->store.nodes.memory, segment->layer, segment->layer_capacity,
                         2 * count + RANKS)) {
            return false;
        }
        const Visit *visit = visit_of(segment, node);
        const bool current = layer_of(segment->vicinity, visit->cost) == layer;
        segment->layer[count] = node;
        count += current;
        ranked[visit->rank] += current;
    }
    budget_count(segment->budget, WORK_PASSES(5) + count * WORK_LOOKUPS(3));
    *kept = count;
    if (count <= vicinity->width + ranked[0]) {
        segment->worst_rank = MIN(segment->worst_rank + 1, vicinity->lag);
        return true;
    }
    uint32_t room = vicinity->width;
    int32_t cut = 1;
    for (; ranked[cut] < room; cut++) {
        room -= ranked[cut];
    }
    *kept = 0;
    for (size_t i = 0; i < count; i++) {
        const int32_t rank = visit_of(segment, segment->layer[i])->rank;
        const bool last_place = rank == cut && room > 0;
        room -= last_place;
        segment->layer[*kept] = segment->layer[i];
        *kept += rank < cut || last_place;
    }
    segment->worst_rank = MIN(cut - PAR_RANK + CUT_MARGIN, vicinity->lag);
    return true;
}

static bool has_arrived(const Anchors *line) {
    return line->reached + 1 == line->count;
}

static void explore(Segment *segment) {
    Anchors *lines = segment->lines;
    size_t count = 0;
    while (segment->frontier.size > 0 && !has_arrived(lines + OWN) &&
           !(segment->line_count > RIVAL && has_arrived(lines + RIVAL)) &&
           store_count(&segment->store) < MOST_NODES && draw_beam(segment, &count)) {
        for (uint32_t i = 0; count > 0 && i < segment->line_count; i++) {
            anchors_advance(lines + i, visit_of(segment, segment->layer[0])->cost);
        }
        for (size_t i = 0; i < count; i++) {
            if (!expand(segment, segment->layer[i])) {
                return;
            }
        }
    }
}

static bool trace_edge(void *segment, NodeId parent, NodeId child, Path *path) {
    (void)parent;
    return path_add(path, visit_of(segment, child)->step);
}

// The rival's end is the path's, and may be reached before the path's own window has come to it.
static void credit_rival(Segment *segment) {
    Anchors *own = segment->lines + OWN;
    const Anchors *rival = segment->lines + RIVAL;
    const Cost whole = own->list[own->count - 1].cost;
    if (segment->line_count > RIVAL && segment->ends_level && has_arrived(rival) &&
        visit_of(segment, rival->node)->cost + own->saving < whole) {
        own->reached = own->count - 1;
        own->node = rival->node;
        own->saving = whole - visit_of(segment, rival->node)->cost;
    }
}

bool segment_search(Segment *segment, const Position *start, const Step *steps, uint32_t count,
                    const Path *rival, Path *way) {
    const Vicinity *vicinity = segment->vicinity;
    Memory *scope = way->memory;
    Budget *budget = segment->budget;
    segment->frontier = frontier_make(scope, NEWEST_FIRST);
    segment->worst_rank = vicinity->lag;
    segment->layer = NULL;
    segment->layer_capacity = 0;
    segment->line_count = rival != NULL ? MOST_LINES : 1;
    Key key;
    key_pack(segment->problem, start->boxes, NO_SQUARE, key);
    Bitboard reach;
    board_reach(segment->board, start->boxes, start->player, reach);
    if (!anchors_init(segment->lines + OWN, vicinity, start, steps, count, &segment->walker, scope,
                      budget) ||
        (rival != NULL && !anchors_init(segment->lines + RIVAL, vicinity, start, rival->steps,
                                        (uint32_t)rival->count, &segment->walker, scope, budget)) ||
        !store_init(&segment->store, segment->problem->key_words,
                    sizeof(Visit) + region_words(segment) * sizeof(Word), scope, budget) ||
        !offer(segment, key, reach, start->player, NO_NODE, (Visit){.cost = 0})) {
        return false;
    }
    explore(segment);
    credit_rival(segment);
    return segment->lines[OWN].reached > 0 &&
           retrace(&segment->store, segment->lines[OWN].node, trace_edge, segment, way);
}

bool segment_init(Segment *segment, const Vicinity *vicinity, Memory *memory, Budget *budget) {
    assert(vicinity->lag < RANKS - PAR_RANK);
    const Board *board = vicinity->problem->board;
    *segment = (Segment){
        .vicinity = vicinity,
        .problem = vicinity->problem,
        .board = board,
        .budget = budget,
        .bits = memory_allocate(memory, board->box_count, sizeof(uint16_t)),
        .candidates = memory_allocate(
            memory, (size_t)MOTION_COUNT * DIRECTIONS * board->box_count + MOST_LINES + 1,
            sizeof(Candidate)),
    };
    budget_count(budget, WORK_PASSES(200));
    return segment->bits != NULL && segment->candidates != NULL &&
           position_init(&segment->position, board, memory) &&
           walker_init(&segment->walker, board, memory);
}
