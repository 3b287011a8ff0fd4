// The eight squares around one, as a byte: bit d is side d, and bit 4 + d the corner after it.
#ifndef SOKOSOLVE_CORE_RING_H
#define SOKOSOLVE_CORE_RING_H

#include "core/bitboard.h"
#include "core/direction.h"

// What a box on some square does to the floor around it.
typedef struct Cut {
    uint16_t groups; // A nibble for each free side: the sides to which the player can walk from it.
    int8_t regions;  // How many more regions of free floor there are.
    uint8_t loops;   // How many ways round an island of wall it closes.
} Cut;

static inline Sides cut_group(Cut cut, Direction side) {
    return (cut.groups >> (4 * side)) & ALL_SIDES;
}

enum {
    RING_SQUARES = 8,
    EVERY_NIBBLE = 0x1111
};

static inline void ring_offsets(uint32_t board_stride, int32_t around[RING_SQUARES]) {
    const int32_t stride = (int32_t)board_stride;
    const int32_t sides[DIRECTIONS] = {-stride, 1, stride, -1};
    FOR_EACH_DIRECTION (side) {
        around[side] = sides[side];
        around[DIRECTIONS + side] = sides[side] + sides[(side + 1) % DIRECTIONS];
    }
}

static inline uint32_t ring_free_sides(uint32_t ring) {
    return ~ring & ALL_SIDES;
}

// The free sides from which the player cannot step round the corner to the next side.
static inline uint32_t ring_ends(uint32_t ring) {
    const uint32_t free_sides = ring_free_sides(ring);
    const uint32_t next_is_free = free_sides >> 1 | free_sides << 3;
    return free_sides & ~(next_is_free & ~(ring >> DIRECTIONS));
}

static inline bool ring_may_split(uint32_t ring) {
    const uint32_t ends = ring_ends(ring);
    return (ends & (ends - 1)) != 0;
}

// Two sides and the corner between them.
static inline bool ring_has_block(uint32_t ring) {
    return (ring & ring >> DIRECTIONS & ((ring & ALL_SIDES) >> 1 | ring << 3) & ALL_SIDES) != 0;
}

// The blocked square that stops the player after the side `end`.
static inline uint32_t ring_stop(uint32_t ring, uint32_t end) {
    const uint32_t next = (end + 1) % DIRECTIONS;
    return (ring >> next & 1) != 0 ? next : DIRECTIONS + end;
}

static inline Cut ring_whole(uint32_t ring) {
    const uint32_t free_sides = ring_free_sides(ring);
    return (Cut){(uint16_t)(free_sides * EVERY_NIBBLE), (int8_t)(free_sides == 0 ? -1 : 0), 0};
}

// The bits of a cut's groups that go when the stops of two ends are one island.
static inline uint32_t ring_parting(uint32_t earlier, uint32_t end) {
    const uint32_t between = (2U << end) - (2U << earlier);
    const uint32_t their_nibbles = (16U << (4 * end)) - (16U << (4 * earlier));
    return (between * EVERY_NIBBLE) ^ their_nibbles;
}

// ring_cut for the usual ring, with two ends, and without a branch.
static inline Cut ring_cut_in_two(uint32_t ring, uint32_t first, uint32_t second,
                                  uint32_t first_island, uint32_t second_island,
                                  uint32_t wall_islands) {
    const uint32_t joined = first_island == second_island;
    const uint32_t walled = MAX(first_island, second_island) < wall_islands;
    return (Cut){(uint16_t)(ring_whole(ring).groups & ~(ring_parting(first, second) * joined)),
                 (int8_t)joined, (uint8_t)(walled & ~joined)};
}

// `islands[end]` is the island of each end's stop. Those below `wall_islands` hold a wall.
static inline Cut ring_cut(uint32_t ring, const uint32_t islands[DIRECTIONS],
                           uint32_t wall_islands) {
    Cut cut = ring_whole(ring);
    uint32_t walled = 0;
    for (uint32_t rest = ring_ends(ring), passed = 0; rest != 0; rest &= rest - 1) {
        const uint32_t end = word_lowest(rest);
        bool known = false;
        for (uint32_t earlier = passed; earlier != 0; earlier &= earlier - 1) {
            const uint32_t other = word_lowest(earlier);
            if (islands[other] == islands[end]) {
                cut.groups &= (uint16_t)~ring_parting(other, end);
                known = true;
            }
        }
        cut.regions = (int8_t)(cut.regions + known);
        walled += !known && islands[end] < wall_islands;
        passed |= 1U << end;
    }
    cut.loops = (uint8_t)(walled > 0 ? walled - 1 : 0);
    return cut;
}

#endif
