#include "tools/train/example.h"

#include "formats/referee.h"

enum {
    MOST_WORDS = 32,
    MOST_RUNS_BETWEEN = 16, // Two runs of one box that are still brought together.
};

size_t run_end(const Board *board, const Path *path, size_t first) {
    size_t end = first + 1;
    while (end < path->count && path->steps[end].from == step_to(board, path->steps[end - 1])) {
        end++;
    }
    return end;
}

static bool can_play(const Board *board, const Word *from, Square player, const Step *steps,
                     size_t count) {
    Bitboard boxes;
    Bitboard reach;
    bits_copy(boxes, from, board->words);
    for (size_t i = 0; i < count; i++) {
        board_reach(board, boxes, player, reach);
        if (!bits_has(reach, step_player_before(board, steps[i])) ||
            !bits_has(boxes, steps[i].from) || bits_has(boxes, step_to(board, steps[i]))) {
            return false;
        }
        player = step_play(board, steps[i], boxes);
    }
    return true;
}

static void reverse(Step *steps, size_t first, size_t end) {
    Path part = {.steps = steps, .count = end};
    path_reverse_from(&part, first);
}

static void exchange(Step *steps, size_t first, size_t middle, size_t end) {
    reverse(steps, first, middle);
    reverse(steps, middle, end);
    reverse(steps, first, end);
}

// Joins the run from `first` to its box's next, by playing that earlier or this later.
static bool join_runs(const Board *board, Path *path, size_t first, const Word *boxes,
                      Square player) {
    const size_t end = run_end(board, path, first);
    const Square rest = step_to(board, path->steps[end - 1]);
    size_t next = end;
    for (uint32_t runs = 0; next < path->count && path->steps[next].from != rest; runs++) {
        next = runs < MOST_RUNS_BETWEEN ? run_end(board, path, next) : path->count;
    }
    if (next == path->count) {
        return false;
    }
    const size_t last = run_end(board, path, next);
    const size_t tries[][3] = {{end, next, last}, {first, end, next}};
    for (size_t i = 0; i < COUNT_OF(tries); i++) {
        const size_t *at = tries[i];
        exchange(path->steps, at[0], at[1], at[2]);
        // One step more shows that the player ends in the right region.
        if (can_play(board, boxes, player, path->steps + first,
                     MIN(last + 1, path->count) - first)) {
            return true;
        }
        exchange(path->steps, at[0], at[0] + at[2] - at[1], at[2]);
    }
    return false;
}

static void gather_runs(const Board *board, Path *path) {
    Bitboard boxes;
    bits_copy(boxes, board->start, board->words);
    Square player = board->player;
    for (size_t first = 0; first < path->count;) {
        uint32_t joins = 0;
        while (joins < MOST_RUNS_BETWEEN && join_runs(board, path, first, boxes, player)) {
            joins++;
        }
        for (const size_t end = run_end(board, path, first); first < end; first++) {
            player = step_play(board, path->steps[first], boxes);
        }
    }
}

static bool make_example(const Entry *entry, Example *example, Memory *memory) {
    const Level *level = &entry->level;
    if (referee_replay(level, entry->solution, false, memory).fault != FAULT_NONE) {
        quit("%s: the solution of %s is not valid", entry->path, entry->name);
    }
    *example = (Example){allocated(board_create(level, memory)), {.memory = memory}};
    if (!path_from_lurd(&example->pushes, example->board, entry->solution)) {
        quit("out of memory");
    }
    if (level->boxes > MOST_EXAMPLE_BOXES || example->board->words > MOST_WORDS ||
        example->pushes.count == 0) {
        return false;
    }
    gather_runs(example->board, &example->pushes);
    return true;
}

Examples examples_of(const Corpus *corpus, Split split, Memory *memory) {
    Examples examples = {.items =
                             allocated(memory_allocate(memory, corpus->count, sizeof(Example)))};
    for (const Entry *entry = corpus->entries; entry < corpus->entries + corpus->count; entry++) {
        if (entry->split == split && entry->solution[0] != '\0') {
            examples.count += make_example(entry, examples.items + examples.count, memory);
        }
    }
    return examples;
}
