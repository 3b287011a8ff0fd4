#include "shorten/anchors.h"

#include "core/successors.h"

enum {
    COUNTER_BITS = 3
};
_Static_assert(MOST_STRAYS + 1 < 1 << COUNTER_BITS, "the counters hold one stray too many");

static Word *row_of(const Anchors *anchors, uint32_t key_bit) {
    return anchors->rows + (size_t)key_bit * anchors->row_words;
}

// From the anchors at which a square changes to those at which it has a box.
static void accumulate(Word *row, uint32_t words) {
    Word carry = 0;
    for (uint32_t i = 0; i < words; i++) {
        for (uint32_t shift = 1; shift < WORD_BITS && row[i] != 0; shift *= 2) {
            row[i] ^= row[i] << shift;
        }
        row[i] ^= carry;
        carry = 0 - (row[i] >> (WORD_BITS - 1));
    }
}

static void fill_rows(Anchors *anchors, const Word *start, Budget *budget) {
    const Problem *problem = anchors->vicinity->problem;
    const Board *board = problem->board;
    Bitboard visited;
    bits_copy(visited, start, board->words);
    FOR_EACH_SQUARE (box, start, board->words) {
        bits_add(row_of(anchors, problem->key_bit[box]), 0);
    }
    for (uint32_t i = 1; i < anchors->count; i++) {
        const Step step = anchors->steps[i - 1];
        bits_add(row_of(anchors, problem->key_bit[step.from]), i);
        bits_add(row_of(anchors, problem->key_bit[step_to(board, step)]), i);
        bits_add(visited, step_to(board, step));
    }
    FOR_EACH_SQUARE (square, visited, board->words) {
        accumulate(row_of(anchors, problem->key_bit[square]), anchors->row_words);
        budget_count(budget, anchors->row_words * WORK_OPS(4));
    }
    bits_add(anchors->rows, 0);
    bits_add(anchors->rows, anchors->count);
    accumulate(anchors->rows, anchors->row_words);
}

// Backward from the last anchor, whose boxes are given.
static void find_sealed(Anchors *anchors, const Word *last, Budget *budget) {
    const Problem *problem = anchors->vicinity->problem;
    const Board *board = problem->board;
    Bitboard settled;
    Bitboard reach;
    Bitboard loose;
    bits_copy(settled, last, board->words);
    for (uint32_t i = anchors->count; i-- > 0;) {
        Word *key = anchors->sealed + (size_t)i * problem->key_words;
        if (i + 1 < anchors->count) {
            const Square to = step_to(board, anchors->steps[i]);
            if (!bits_has(settled, to)) {
                bits_copy(key, key + problem->key_words, problem->key_words);
                continue;
            }
            bits_remove(settled, to);
        }
        board_reach(board, settled, anchors->list[i].player, reach);
        const Motion back = reversed(problem->motion);
        board->kernels.movable(board, back, board->all_exits[back], settled, reach, loose);
        bits_minus(loose, settled, loose, board->words);
        key_pack(problem, loose, NO_SQUARE, key);
        budget_count(budget, 2 * board->fill_work + board->box_count);
    }
}

bool anchors_init(Anchors *anchors, const Vicinity *vicinity, const Position *start,
                  const Step *steps, uint32_t count, Walker *walker, Memory *memory,
                  Budget *budget) {
    const Problem *problem = vicinity->problem;
    const Board *board = problem->board;
    const uint32_t words = (count + 1) / WORD_BITS + 1;
    const uint32_t row_words = words == 1 ? 1 : MAX(words, WINDOW_WORDS);
    *anchors = (Anchors){
        .vicinity = vicinity,
        .steps = steps,
        .count = count + 1,
        .list = memory_allocate(memory, count + 1, sizeof(Anchor)),
        .row_words = row_words,
        .sealed = memory_allocate(memory, count + 1, problem->key_words * sizeof(Word)),
        .rows = memory_zeroed(memory, problem->key_words * WORD_BITS, row_words * sizeof(Word)),
    };
    if (anchors->list == NULL || anchors->rows == NULL || anchors->sealed == NULL) {
        return false;
    }
    fill_rows(anchors, start->boxes, budget);
    Bitboard boxes;
    bits_copy(boxes, start->boxes, board->words);
    Anchor anchor = anchors->list[0] = (Anchor){.player = start->player};
    for (uint32_t i = 0; i < count && budget_spend(budget, WORK_OPS(15)) == STATUS_OK; i++) {
        const uint32_t walk = vicinity_counts_walks(vicinity)
                                  ? walk_length(walker, boxes, anchor.player,
                                                step_player_before(board, steps[i]), budget)
                                  : 0;
        assert(walk != NO_WALK);
        anchor.cost += step_cost(vicinity->cost_model, walk, steps[i]);
        anchor.outlook += vicinity_outlook(vicinity, walk, steps[i]);
        anchor.player = step_play(board, steps[i], boxes);
        anchors->list[i + 1] = anchor;
    }
    if (budget->status == STATUS_OK) {
        find_sealed(anchors, boxes, budget);
    }
    return budget->status == STATUS_OK;
}

void anchors_advance(Anchors *anchors, Cost cost) {
    while (anchors->centre + 1 < anchors->count &&
           anchors->list[anchors->centre].cost < cost + anchors->saving) {
        anchors->centre++;
    }
    const uint32_t middle = (anchors->centre + WORD_BITS / 2) / WORD_BITS;
    const uint32_t last = anchors->row_words - MIN(anchors->row_words, WINDOW_WORDS);
    anchors->window = MIN(middle - MIN(middle, WINDOW_WORDS / 2), last);
}

// A count for each anchor of the window, one set for each binary digit.
typedef struct Tallies {
    Word digits[COUNTER_BITS][WINDOW_WORDS];
    Word within[WINDOW_WORDS]; // The anchors that exist, and whose count has not overflowed.
} Tallies;

static ALWAYS_INLINE void tally_strays(const Anchors *anchors, const uint16_t *bits, uint32_t count,
                                       uint32_t words, Tallies *tallies) {
    *tallies = (Tallies){0};
    bits_copy(tallies->within, anchors->rows + anchors->window, words);
    for (uint32_t box = 0; box < count; box++) {
        const Word *row = row_of(anchors, bits[box]) + anchors->window;
        for (uint32_t i = 0; i < words; i++) {
            Word carry = ~row[i];
            for (uint32_t digit = 0; digit < COUNTER_BITS; digit++) {
                const Word before = tallies->digits[digit][i];
                tallies->digits[digit][i] = before ^ carry;
                carry &= before;
            }
            tallies->within[i] &= ~carry;
        }
    }
}

static ALWAYS_INLINE bool find_with(const Tallies *tallies, uint32_t strays, uint32_t words,
                                    Word *found) {
    for (uint32_t i = 0; i < words; i++) {
        found[i] = tallies->within[i];
        for (uint32_t digit = 0; digit < COUNTER_BITS; digit++) {
            found[i] &= tallies->digits[digit][i] ^ ((Word)(strays >> digit & 1) - 1);
        }
    }
    return bits_any(found, words);
}

static ALWAYS_INLINE void measure_in(Anchors *anchors, const uint16_t *bits, uint32_t count,
                                     uint32_t words) {
    Tallies tallies;
    tally_strays(anchors, bits, count, words, &tallies);
    uint32_t strays = 0;
    while (strays <= MOST_STRAYS && !find_with(&tallies, strays, words, anchors->nearest)) {
        strays++;
    }
    anchors->strays = strays;
    anchors->first_word = anchors->end_word = 0;
    if (strays > MOST_STRAYS) {
        return;
    }
    find_with(&tallies, strays + 1, words, anchors->next);
    int32_t par = INT32_MIN;
    for (uint32_t i = 0; i < words; i++) {
        const bool any = (anchors->nearest[i] | anchors->next[i]) != 0;
        anchors->first_word = any && anchors->end_word == 0 ? i : anchors->first_word;
        anchors->end_word = any ? i + 1 : anchors->end_word;
        for (Word rest = anchors->nearest[i]; rest != 0; rest &= rest - 1) {
            const uint32_t at = (anchors->window + i) * WORD_BITS + word_lowest(rest);
            anchors->earliest = par == INT32_MIN ? at : anchors->earliest;
            par = MAX(par, anchors->list[at].outlook);
            par = MAX(par, anchors->list[MIN(at + 1, anchors->count - 1)].outlook);
        }
    }
    anchors->par = par - anchors->lead;
}

void anchors_measure(Anchors *anchors, const uint16_t *bits, uint32_t count) {
    if (anchors->row_words == 1) {
        measure_in(anchors, bits, count, 1);
    } else {
        measure_in(anchors, bits, count, WINDOW_WORDS);
    }
}
