// The bitboard kernels, each written once. They are inlined into a copy for each size class, where
// `words` is a constant and the loops unroll into registers.
#ifndef SOKOSOLVE_CORE_KERNEL_BODIES_H
#define SOKOSOLVE_CORE_KERNEL_BODIES_H

#include "core/board.h"

typedef struct Shape {
    uint32_t words;
    uint32_t stride;
    bool narrow; // The stride is below 64, so a neighbour is at most one word away.
} Shape;

typedef void FillBody(Shape shape, const Word *open, Word *reach);

// Word `i` of the set in which each square has the bit of the square `offset` later.
static ALWAYS_INLINE Word look_later(Shape shape, const Word *bits, uint32_t i, uint32_t offset) {
    const uint32_t at = shape.narrow ? i : i + offset / WORD_BITS;
    const uint32_t shift = offset % WORD_BITS;
    const Word low = at < shape.words ? bits[at] : 0;
    const Word high = at + 1 < shape.words ? bits[at + 1] : 0;
    return low >> shift |
           (shape.narrow || shift != 0 ? high << (WORD_BITS - shift) % WORD_BITS : 0);
}

static ALWAYS_INLINE Word look_earlier(Shape shape, const Word *bits, uint32_t i, uint32_t offset) {
    const uint32_t skip = shape.narrow ? 0 : offset / WORD_BITS;
    const uint32_t shift = offset % WORD_BITS;
    const Word high = i >= skip ? bits[i - skip] : 0;
    const Word low = i > skip ? bits[i - skip - 1] : 0;
    return high << shift |
           (shape.narrow || shift != 0 ? low >> (WORD_BITS - shift) % WORD_BITS : 0);
}

// Word `i` of the squares whose neighbour in `direction` is in `bits`.
static ALWAYS_INLINE Word look(Shape shape, const Word *bits, uint32_t i, Direction direction) {
    const uint32_t offset = direction == UP || direction == DOWN ? shape.stride : 1;
    return direction == RIGHT || direction == DOWN ? look_later(shape, bits, i, offset)
                                                   : look_earlier(shape, bits, i, offset);
}

static ALWAYS_INLINE Word look_around(Shape shape, const Word *bits, uint32_t i) {
    return look(shape, bits, i, UP) | look(shape, bits, i, RIGHT) | look(shape, bits, i, DOWN) |
           look(shape, bits, i, LEFT);
}

// An addition carries from each seed to the end of its run of open squares.
static ALWAYS_INLINE Word run_right(Word open, Word seeds) {
    return (~(open + seeds) & open) | seeds;
}

static ALWAYS_INLINE Word grow_word(Shape shape, const Word *open, Word *reach, uint32_t i) {
    const Word before = reach[i];
    const Word two_left = before >> 2 & open[i] >> 1;
    reach[i] = run_right(open[i], (before | two_left | look_around(shape, reach, i)) & open[i]);
    return reach[i] ^ before;
}

// Each round waits for the last, so it goes two rows up and down, two squares left and all the way
// right, and no word waits for its neighbour.
static ALWAYS_INLINE void fill_in_steps(Shape shape, const Word *open, Word *reach) {
    const uint32_t leap = shape.stride < WORD_BITS / 2 ? 2 * shape.stride : shape.stride;
    Word old[LARGEST_CLASS_WORDS]; // Copies, so that they can stay in registers.
    Word grown[LARGEST_CLASS_WORDS];
    Word changed = 0;
    bits_copy(grown, reach, shape.words);
    do {
        changed = 0;
        bits_copy(old, grown, shape.words);
        for (uint32_t i = 0; i < shape.words; i++) {
            const Word own = open[i];
            const Word across = (i > 0 ? old[i - 1] >> (WORD_BITS - 1) : 0) |
                                (i + 1 < shape.words ? old[i + 1] << (WORD_BITS - 1) : 0);
            const Word seeds =
                ((old[i] | across | look(shape, old, i, UP) | look(shape, old, i, DOWN)) & own) |
                (look_later(shape, old, i, leap) & (own & look(shape, open, i, DOWN))) |
                (look_earlier(shape, old, i, leap) & (own & look(shape, open, i, UP)));
            grown[i] = run_right(own, seeds) | (seeds >> 1 & own) | (seeds >> 2 & (own & own >> 1));
            changed |= grown[i] ^ old[i];
        }
    } while (changed != 0);
    bits_copy(reach, grown, shape.words);
}

// On a large board, sweeps down and up carry the fill over many words at a time.
static ALWAYS_INLINE void fill_in_sweeps(Shape shape, const Word *open, Word *reach) {
    bool changed = true;
    for (bool downward = true; changed; downward = !downward) {
        changed = false;
        for (uint32_t n = 0; n < shape.words; n++) {
            const uint32_t i = downward ? n : shape.words - 1 - n;
            while (reach[i] != open[i] && grow_word(shape, open, reach, i) != 0) {
                changed = true;
            }
        }
    }
}

static ALWAYS_INLINE void spread_body(Shape shape, Word *copy, const Word *bits, Word *out) {
    bits_copy(copy, bits, shape.words);
    for (uint32_t i = 0; i < shape.words; i++) {
        out[i] = copy[i] | look_around(shape, copy, i);
    }
}

// Adds to `out` the squares of `exits` from which a box has the room to go in `direction`.
static ALWAYS_INLINE void add_room(Shape shape, Word *scratch, Motion motion, Direction direction,
                                   const Word *exits, const Word *open, const Word *reach,
                                   Word *out) {
    exits += direction * shape.words;
    if (motion == MOTION_PUSH) {
        for (uint32_t i = 0; i < shape.words; i++) {
            out[i] |= exits[i] & look(shape, reach, i, opposite(direction)) &
                      look(shape, open, i, direction);
        }
        return;
    }
    for (uint32_t i = 0; i < shape.words; i++) {
        scratch[i] = reach[i] & look(shape, reach, i, direction);
    }
    for (uint32_t i = 0; i < shape.words; i++) {
        out[i] |= exits[i] & look(shape, scratch, i, direction);
    }
}

static ALWAYS_INLINE void add_rooms(Shape shape, Word *scratch, Motion motion, const Word *exits,
                                    const Word *open, const Word *reach, Word *out, size_t apart) {
    add_room(shape, scratch, motion, UP, exits, open, reach, out + UP * apart);
    add_room(shape, scratch, motion, RIGHT, exits, open, reach, out + RIGHT * apart);
    add_room(shape, scratch, motion, DOWN, exits, open, reach, out + DOWN * apart);
    add_room(shape, scratch, motion, LEFT, exits, open, reach, out + LEFT * apart);
}

static ALWAYS_INLINE void movers_body(Shape shape, Word *open, Word *scratch, const Word *floor,
                                      Motion motion, const Word *exits, const Word *boxes,
                                      const Word *reach, Word *restrict out) {
    bits_minus(open, floor, boxes, shape.words);
    bits_clear(out, DIRECTIONS * shape.words);
    add_rooms(shape, scratch, motion, exits, open, reach, out, shape.words);
    FOR_EACH_DIRECTION (direction) {
        Word *movers = out + direction * shape.words;
        bits_and(movers, movers, boxes, shape.words);
    }
}

static ALWAYS_INLINE void movable_body(Shape shape, Word *open, Word *scratch, const Word *floor,
                                       Motion motion, const Word *exits, const Word *boxes,
                                       const Word *reach, Word *restrict out) {
    bits_minus(open, floor, boxes, shape.words);
    bits_clear(out, shape.words);
    add_rooms(shape, scratch, motion, exits, open, reach, out, 0);
    bits_and(out, out, boxes, shape.words);
}

// `sets` is scratch for four sets.
static ALWAYS_INLINE void peel_body(Shape shape, FillBody *fill, Word *sets, Motion motion,
                                    const Word *exits, const Word *floor, Word *restrict boxes,
                                    Word *restrict reach) {
    const uint32_t words = shape.words;
    Word *open = sets;
    Word *region = sets + words;
    Word *loose = sets + 2 * words;
    bits_minus(open, floor, boxes, words);
    bits_copy(region, reach != NULL ? reach : open, words);
    while (true) {
        bits_clear(loose, words);
        add_rooms(shape, sets + 3 * words, motion, exits, open, region, loose, 0);
        bits_and(loose, loose, boxes, words);
        if (!bits_any(loose, words)) {
            break;
        }
        bits_minus(boxes, boxes, loose, words);
        bits_or(open, open, loose, words);
        bits_or(region, region, loose, words);
        if (!bits_equal(region, open, words)) {
            fill(shape, open, region);
        }
    }
    if (reach != NULL) {
        bits_copy(reach, region, words);
    }
}

// Defines the Kernels constant `NAME`. A WORDS of 0 takes the board's own count.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names and attributes.
#define DEFINE_KERNELS(NAME, ATTRIBUTES, WORDS, FILL)                                              \
    enum {                                                                                         \
        NAME##_room = (WORDS) != 0 ? (WORDS) : MAX_WORDS                                           \
    };                                                                                             \
    static ALWAYS_INLINE Shape NAME##_shape(const Board *board) {                                  \
        return (Shape){(WORDS) != 0 ? (WORDS) : board->words, board->stride, (WORDS) != 0};        \
    }                                                                                              \
    ATTRIBUTES static void NAME##_fill(const Board *board, const Word *floor, const Word *boxes,   \
                                       Word *reach) {                                              \
        Word open[NAME##_room];                                                                    \
        bits_minus(open, floor, boxes, NAME##_shape(board).words);                                 \
        FILL(NAME##_shape(board), open, reach);                                                    \
    }                                                                                              \
    ATTRIBUTES static void NAME##_spread(const Board *board, const Word *bits, Word *out) {        \
        Word copy[NAME##_room];                                                                    \
        spread_body(NAME##_shape(board), copy, bits, out);                                         \
    }                                                                                              \
    ATTRIBUTES static void NAME##_movers(const Board *board, Motion motion, const Word *exits,     \
                                         const Word *boxes, const Word *reach, Word *out) {        \
        Word open[NAME##_room];                                                                    \
        Word scratch[NAME##_room];                                                                 \
        movers_body(NAME##_shape(board), open, scratch, board->floor, motion, exits, boxes, reach, \
                    out);                                                                          \
    }                                                                                              \
    ATTRIBUTES static void NAME##_movable(const Board *board, Motion motion, const Word *exits,    \
                                          const Word *boxes, const Word *reach, Word *out) {       \
        Word open[NAME##_room];                                                                    \
        Word scratch[NAME##_room];                                                                 \
        movable_body(NAME##_shape(board), open, scratch, board->floor, motion, exits, boxes,       \
                     reach, out);                                                                  \
    }                                                                                              \
    ATTRIBUTES static void NAME##_peel(const Board *board, Motion motion, const Word *exits,       \
                                       const Word *floor, Word *boxes, Word *reach) {              \
        Word sets[4 * NAME##_room];                                                                \
        peel_body(NAME##_shape(board), FILL, sets, motion, exits, floor, boxes, reach);            \
    }                                                                                              \
    static const Kernels NAME = {#NAME,         NAME##_fill,    NAME##_spread,                     \
                                 NAME##_movers, NAME##_movable, NAME##_peel}
// NOLINTEND(bugprone-macro-parentheses)

#endif
