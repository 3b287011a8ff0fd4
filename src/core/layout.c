#include "core/layout.h"

#include <string.h>

enum {
    // The ring's squares that come before its middle: up, left, and the two upper corners.
    EARLIER_SQUARES = 1 << UP | 1 << LEFT | 16 << UP | 16 << LEFT,
    EACH_SIDE_ALONE = 0x8421, // As a cut's groups.
};

Layout *layout_create(const Board *board, Memory *memory, Budget *budget) {
    const size_t margin = board->stride + 1;
    const size_t stances = (size_t)DIRECTIONS * board->squares;

    uint8_t *ring = memory_zeroed(memory, board->squares + 2 * margin, sizeof *ring);
    if (ring == NULL) {
        return NULL;
    }
    Layout *layout = &(Layout){
        .board = board,
        .budget = budget,
        .boxes = board_sets(board, memory, 1),
        .ring = ring + margin,
        .leader = memory_allocate(memory, board->island_count + board->squares, sizeof(uint32_t)),
        .stale = true,
        .seen = memory_zeroed(memory, board->squares, sizeof(Sides)),
        .cuts = memory_allocate(memory, board->squares, sizeof(Cut)),
        .routes = memory_allocate(memory, 2 * (size_t)board->floor_count + 1, sizeof(Route)),
        .masks = memory_allocate(memory, stances, sizeof(uint64_t)),
        .queue = memory_allocate(memory, stances, sizeof(uint32_t)),
    };
    if (layout->boxes == NULL || layout->leader == NULL || layout->seen == NULL ||
        layout->cuts == NULL || layout->routes == NULL || layout->masks == NULL ||
        layout->queue == NULL) {
        return NULL;
    }
    ring_offsets(board->stride, layout->around);
    memcpy(layout->ring, board->wall_ring, board->squares);
    return memory_copy(memory, layout, sizeof *layout);
}

static void toggle_box(Layout *layout, Square square) {
    uint8_t *ring = layout->ring + square;
    layout->boxes[square / WORD_BITS] ^= (Word)1 << (square % WORD_BITS);
    for (uint32_t i = 0; i < RING_SQUARES; i++) {
        ring[-layout->around[i]] ^= (uint8_t)(1U << i);
    }
}

void layout_load(Layout *layout, const Word *boxes) {
    const uint32_t words = layout->board->words;
    Bitboard changed;
    FOR_EACH_WORD (i, words) {
        changed[i] = boxes[i] ^ layout->boxes[i];
    }
    FOR_EACH_SQUARE (square, changed, words) {
        toggle_box(layout, square);
        layout->stale = true;
        budget_count(layout->budget, WORK_OPS(12));
    }
}

static inline uint32_t find_leader(uint32_t *leader, uint32_t island) {
    while (leader[island] != island) {
        island = leader[island] = leader[leader[island]];
    }
    return island;
}

// The lower number leads, so an island that holds a wall is led by one.
static inline void join_neighbours(Layout *layout, Square square, uint32_t neighbours) {
    const uint32_t *island = layout->board->island + square;
    uint32_t *leader = layout->leader;
    uint32_t own = island[0];
    uint32_t last = own;
    leader[own] = own;
    for (; neighbours != 0; neighbours &= neighbours - 1) {
        const uint32_t neighbour = island[layout->around[word_lowest(neighbours)]];
        if (neighbour != last) {
            const uint32_t other = find_leader(leader, neighbour);
            leader[MAX(own, other)] = MIN(own, other);
            own = MIN(own, other);
            last = neighbour;
        }
    }
}

static void rebuild_islands(Layout *layout) {
    const Board *board = layout->board;
    for (uint32_t island = 0; island < board->island_count; island++) {
        layout->leader[island] = island;
    }
    uint64_t work = board->island_count;
    FOR_EACH_SQUARE (square, layout->boxes, board->words) {
        join_neighbours(layout, square,
                        board->wall_ring[square] | (layout->ring[square] & EARLIER_SQUARES));
        work += WORK_OPS(12);
    }
    budget_count(layout->budget, work);
    layout->stale = false;
    layout->rebuilt = true;
}

static Cut cut_by_islands(Layout *layout, Square square, uint32_t ring) {
    if (layout->stale) {
        rebuild_islands(layout);
    }
    const uint32_t *island = layout->board->island + square;
    const uint32_t first = word_lowest(ring_ends(ring));
    const uint32_t later = ring_ends(ring) & (ring_ends(ring) - 1);
    if ((later & (later - 1)) == 0) {
        const uint32_t second = word_lowest(later);
        return ring_cut_in_two(
            ring, first, second,
            find_leader(layout->leader, island[layout->around[ring_stop(ring, first)]]),
            find_leader(layout->leader, island[layout->around[ring_stop(ring, second)]]),
            layout->board->island_count);
    }
    uint32_t islands[DIRECTIONS] = {0};
    for (uint32_t ends = ring_ends(ring); ends != 0; ends &= ends - 1) {
        const uint32_t end = word_lowest(ends);
        islands[end] = find_leader(layout->leader, island[layout->around[ring_stop(ring, end)]]);
    }
    return ring_cut(ring, islands, layout->board->island_count);
}

static inline Cut cut_at(Layout *layout, Square square) {
    const uint32_t ring = layout->ring[square];
    return ring_may_split(ring) ? cut_by_islands(layout, square, ring) : ring_whole(ring);
}

Cut layout_cut(Layout *layout, Square square) {
    assert(!bits_has(layout->boxes, square));
    return cut_at(layout, square);
}

// A box may stay in the union-find while it is away if it joins nothing, or only closes a ring:
// then the player, who can reach `sides`, gets at one of its two ends.
static void lift(Layout *layout, Square square, Sides sides) {
    toggle_box(layout, square);
    const uint32_t ends = ring_ends(layout->ring[square]);
    const uint32_t later = ends & (ends - 1);
    layout->stale |= (later != 0) & (((later & (later - 1)) != 0) | ((ends & sides) == ends));
    layout->rebuilt = false;
}

static void put_back(Layout *layout, Square square) {
    toggle_box(layout, square);
    if (layout->rebuilt) {
        join_neighbours(layout, square, layout->ring[square]);
    }
}

// The directions in which a box can go when the player can reach `sides` of it.
static inline uint32_t ways_out(const Layout *layout, Motion motion, Square square, Sides sides) {
    if (motion == MOTION_PUSH) {
        return (uint32_t)(sides << 2 | sides >> 2) & ring_free_sides(layout->ring[square]);
    }
    uint32_t blocked = 0;
    FOR_EACH_DIRECTION (direction) {
        blocked |= layout->ring[square + layout->around[direction]] & side_bit(direction);
    }
    return sides & ~blocked;
}

static inline Route route_onward(Layout *layout, uint32_t previous, Square to, Direction side,
                                 Cut home) {
    if (layout->seen[to] == 0) {
        layout->cuts[to] = cut_at(layout, to);
    }
    const Cut cut = layout->cuts[to];
    const Sides sides = cut_group(cut, side);
    layout->seen[to] |= sides;
    return (Route){to,
                   side,
                   sides,
                   (int8_t)(cut.regions - home.regions),
                   (int8_t)(cut.loops - home.loops),
                   layout->ring[to],
                   (uint16_t)(layout->routes[previous].steps + 1),
                   previous};
}

// Goes out from the lifted box, and returns whether the last route has arrived: on a square of
// `until`, or at a side of `homeward`.
static ALWAYS_INLINE bool spread_routes(Layout *layout, Motion motion, const Word *exits,
                                        Square from, Sides sides, const Word *until,
                                        const Sides *homeward) {
    const uint32_t words = layout->board->words;
    const Cut home = layout->cuts[from];
    Route *routes = layout->routes;
    routes[0] = (Route){.to = from, .side = (Direction)word_lowest(sides), .sides = sides};
    layout->seen[from] = sides;
    uint32_t count = 1;
    bool arrived = false;
    for (uint32_t i = 0; i < count && !arrived; i++) {
        const Square square = routes[i].to;
        uint32_t ways = ways_out(layout, motion, square, routes[i].sides);
        for (; ways != 0 && !arrived; ways &= ways - 1) {
            const Direction direction = (Direction)word_lowest(ways);
            const Square to = (Square)(square + layout->around[direction]);
            const Direction side = working_side(motion, direction);
            if ((layout->seen[to] & side_bit(side)) == 0 &&
                bits_has(exits + direction * words, square)) {
                routes[count++] = route_onward(layout, i, to, side, home);
                arrived = homeward != NULL ? (homeward[to] & routes[count - 1].sides) != 0
                                           : until != NULL && bits_has(until, to);
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        layout->seen[routes[i].to] = 0;
    }
    layout->route_count = count;
    budget_count(layout->budget, (count + 1) * WORK_LOOKUPS(5));
    return arrived;
}

void layout_routes(Layout *layout, Motion motion, const Word *exits, Square from, Sides sides,
                   const Word *until) {
    assert(bits_has(layout->boxes, from) && sides != 0);
    lift(layout, from, sides);
    layout->cuts[from] = cut_at(layout, from);
    spread_routes(layout, motion, exits, from, sides, until, NULL);
    put_back(layout, from);
}

void layout_take_away(Layout *layout, Square square) {
    assert(bits_has(layout->boxes, square));
    toggle_box(layout, square);
    layout->rebuilt = false;
}

bool layout_send_home(Layout *layout, Motion motion, const Word *exits, Square from, Sides sides,
                      Sides *homeward, bool exact) {
    if (ways_out(layout, motion, from, sides) == 0) {
        return false;
    }
    // A box holds an island together only where the player gets at it from two ways.
    const uint32_t ends = ring_ends(layout->ring[from]) & sides;
    layout->stale |= exact && (ends & (ends - 1)) != 0;
    layout_take_away(layout, from);
    layout->cuts[from] = ring_may_split(layout->ring[from]) ? (Cut){.groups = EACH_SIDE_ALONE}
                                                            : ring_whole(layout->ring[from]);
    if (!spread_routes(layout, motion, exits, from, sides, NULL, homeward)) {
        put_back(layout, from);
        return false;
    }
    const Route *route = layout->routes + layout->route_count - 1;
    while (route != layout->routes) {
        route = layout->routes + route->previous;
        homeward[route->to] |= route->sides;
    }
    return true;
}

// By Euler's formula: squares less edges plus 2 x 2 blocks is regions less inner islands.
uint32_t layout_count_regions(Layout *layout) {
    const Board *board = layout->board;
    rebuild_islands(layout);
    uint32_t regions = 0;
    for (uint32_t island = 1; island < board->island_count; island++) {
        regions += layout->leader[island] == island;
    }
    FOR_EACH_SQUARE (square, board->floor, board->words) {
        const uint32_t open = ~(uint32_t)layout->ring[square];
        const uint32_t right = open >> RIGHT & 1;
        const uint32_t down = open >> DOWN & 1;
        regions += bits_has(layout->boxes, square)
                       ? layout->leader[board->island[square]] == board->island[square]
                       : 1 - right - down + (right & down & open >> (DIRECTIONS + RIGHT));
    }
    budget_count(layout->budget, WORK_OPS(3) * board->floor_count);
    return regions;
}

bool layout_trace(const Layout *layout, Motion motion, uint32_t route, Path *path) {
    const Route *routes = layout->routes;
    const size_t first = path->count;
    for (; route != 0; route = routes[route].previous) {
        const Step step = {routes[routes[route].previous].to,
                           working_side(motion, routes[route].side), (uint8_t)motion};
        if (!path_add(path, step)) {
            return false;
        }
    }
    path_reverse_from(path, first);
    return true;
}

// A queue of a square and the lowest side of a group. `seen` tells what is in it.
typedef struct MaskQueue {
    uint32_t head;
    uint32_t count;
    uint32_t capacity;
} MaskQueue;

static inline void offer_mask(Layout *layout, MaskQueue *queue, Square square, Direction any_side,
                              uint64_t mask) {
    const Direction side = (Direction)word_lowest(cut_group(layout->cuts[square], any_side));
    const uint32_t slot = (uint32_t)square * DIRECTIONS + side;
    if ((mask & ~layout->masks[slot]) == 0) {
        return;
    }
    layout->masks[slot] |= mask;
    if ((layout->seen[square] & side_bit(side)) == 0) {
        layout->seen[square] |= side_bit(side);
        const uint32_t tail = queue->head + queue->count++;
        layout->queue[tail < queue->capacity ? tail : tail - queue->capacity] = slot;
    }
}

static void spread_masks(Layout *layout, MaskQueue *queue, Motion motion) {
    uint64_t visits = 0;
    for (; queue->count > 0; visits++) {
        const uint32_t slot = layout->queue[queue->head];
        queue->head = queue->head + 1 == queue->capacity ? 0 : queue->head + 1;
        queue->count--;
        const Square square = (Square)(slot / DIRECTIONS);
        const Direction side = slot % DIRECTIONS;
        layout->seen[square] &= (Sides)~side_bit(side);
        uint32_t ways = ways_out(layout, motion, square, cut_group(layout->cuts[square], side));
        for (; ways != 0; ways &= ways - 1) {
            const Direction direction = (Direction)word_lowest(ways);
            offer_mask(layout, queue, (Square)(square + layout->around[direction]),
                       working_side(motion, direction), layout->masks[slot]);
        }
    }
    budget_count(layout->budget, visits * WORK_LOOKUPS(4));
}

void layout_targets_in_reach(Layout *layout, Motion motion, const Word *targets, uint64_t *masks) {
    const Board *board = layout->board;
    Bitboard open;
    bits_minus(open, board->floor, layout->boxes, board->words);
    memset(masks, 0, board->squares * sizeof *masks);
    memset(layout->masks, 0, (size_t)DIRECTIONS * board->squares * sizeof *masks);
    FOR_EACH_SQUARE (square, open, board->words) {
        layout->cuts[square] = cut_at(layout, square);
    }
    MaskQueue queue = {.capacity = DIRECTIONS * board->squares};
    uint32_t number = 0;
    FOR_EACH_SQUARE (target, targets, board->words) {
        const uint64_t bit = UINT64_C(1) << (number++ % WORD_BITS);
        if (bits_has(open, target)) {
            masks[target] = bit;
            for (uint32_t rest = ring_free_sides(layout->ring[target]); rest != 0;
                 rest &= rest - 1) {
                offer_mask(layout, &queue, target, (Direction)word_lowest(rest), bit);
            }
        }
    }
    spread_masks(layout, &queue, reversed(motion));
    FOR_EACH_SQUARE (square, open, board->words) {
        FOR_EACH_DIRECTION (side) {
            masks[square] |= layout->masks[square * DIRECTIONS + side];
        }
    }
    budget_count(layout->budget, board->floor_count * WORK_LOOKUPS(4));
}
