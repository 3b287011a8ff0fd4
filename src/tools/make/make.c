// The command that prints levels to learn from, at the edge of what the solver can do: lattices,
// and easier relatives of the training levels that it fails.
#include <inttypes.h>

#include "portfolio/portfolio.h"
#include "portfolio/scheduler.h"
#include "search/fess/state.h"
#include "tools/harness/corpus.h"
#include "tools/make/lattice.h"
#include "tools/train/example.h"

enum {
    USUAL_ROUNDS = 10000,
    LATTICE_ONE_IN = 3,
    HINDSIGHTS = 2,    // For each failure,
    THINNINGS = 2,     // and likewise.
    MOST_DROPPED = 50, // Percent of the boxes.
};

typedef struct Maker {
    const Request *request;
    Random random;
    uint64_t printed;
} Maker;

// It stays in its source's collection, and so in its split.
static void print_made(Maker *maker, const char *source, const char *kind, const Level *level) {
    char name[NAME_BYTES];
    snprintf(name, sizeof name, "%.*s:%s-%" PRIu64 "-%" PRIu32 "-%" PRIu64,
             (int)collection_length(source), source, kind, maker->request->options.seed,
             maker->request->job, ++maker->printed);
    print_level(stdout, name, level);
    putchar('\n');
}

static void put_all(Level *level, const Board *board, const Word *squares, Cell content) {
    FOR_EACH_SQUARE (square, board->floor, board->words) {
        Cell *cell = level->cells + board_cell(board, level, square);
        *cell = (Cell)((*cell & ~content) | (bits_has(squares, square) ? content : 0));
    }
}

// A search that failed has still reached its best position. That is the goal of a forward search's
// level, and the start of a backward one's.
static void print_hindsight(Maker *maker, const Entry *entry, const Fess *scout, Memory *memory) {
    const Problem *problem = scout->search.problem;
    const Board *board = problem->board;
    const Word *key = store_key(&scout->search.store, scout->best);
    Level level = level_turned(&entry->level, 0, memory);
    Bitboard squares;
    key_unpack(problem, key, squares);
    if (bits_equal(squares, problem->sources, board->words)) {
        return;
    }
    put_all(&level, board, squares, problem->motion == MOTION_PUSH ? CELL_GOAL : CELL_BOX);
    if (problem->motion == MOTION_PULL) {
        bits_only(squares, key_player(key), board->words);
        put_all(&level, board, squares, CELL_PLAYER);
    }
    print_made(maker, entry->name, "hindsight", &level);
}

static void print_hindsights(Maker *maker, const Entry *entry, Seats seats, Memory *memory) {
    const uint32_t first = random_below(&maker->random, seats.count);
    for (uint32_t i = 0, left = HINDSIGHTS; i < seats.count && left > 0; i++) {
        const Lane *lane = &seats.first[(first + i) % seats.count].lane;
        const Fess *scout = lane->method == &pursuit_method ? (const Fess *)lane->scout : NULL;
        if (scout != NULL && scout->best != NO_NODE) {
            print_hindsight(maker, entry, scout, memory);
            left--;
        }
    }
}

// A box on a goal goes with it, and any other with an empty goal. The rest may have no solution.
static void print_thinned(Maker *maker, const Entry *entry, const Board *board, Memory *memory) {
    Level level = level_turned(&entry->level, 0, memory);
    Bitboard boxes;
    Bitboard goals;
    Bitboard empty;
    bits_copy(boxes, board->start, board->words);
    bits_copy(goals, board->goals, board->words);
    const uint32_t most = board->box_count * random_below(&maker->random, MOST_DROPPED) / 100;
    for (uint32_t left = 1 + random_below(&maker->random, most + 1); left > 0; left--) {
        const Square box = bits_pick(boxes, board->words, &maker->random);
        bits_minus(empty, goals, boxes, board->words);
        bits_remove(goals,
                    bits_has(goals, box) ? box : bits_pick(empty, board->words, &maker->random));
        bits_remove(boxes, box);
        level.boxes--;
    }
    put_all(&level, board, boxes, CELL_BOX);
    put_all(&level, board, goals, CELL_GOAL);
    if (!bits_equal(boxes, goals, board->words)) {
        print_made(maker, entry->name, "thinned", &level);
    }
}

static void make_from(Maker *maker, const Entry *entry, Memory *memory) {
    const Board *board = allocated(board_create(&entry->level, memory));
    if (board->hopeless || bits_equal(board->start, board->goals, board->words)) {
        return;
    }
    const Problem *problem = allocated(problem_create(board, PROBLEM_FORWARD, true, memory));
    Budget budget = budget_start(&maker->request->options);
    Path path = {.memory = memory};
    const uint32_t seed = (uint16_t)random_next(&maker->random);
    Scheduler *scheduler = portfolio_open(problem, NESTING_WHOLE, seed, memory, &budget, &path);
    const Status status =
        scheduler != NULL ? portfolio_resume(scheduler, UINT64_MAX / 2) : STATUS_OUT_OF_MEMORY;
    if (status == STATUS_SOLVED) {
        print_made(maker, entry->name, "same", &entry->level);
    } else if (status != STATUS_UNSOLVABLE && scheduler != NULL) {
        print_hindsights(maker, entry, scheduler->regulars, memory);
        for (uint32_t i = 0; i < THINNINGS; i++) {
            print_thinned(maker, entry, board, memory);
        }
    }
}

int command_make(const Request *request, Memory *memory) {
    request_require_solvable(request, "make");
    const Corpus corpus = corpus_read(request, 0, memory);
    uint32_t unsolved = 0;
    for (const Entry *entry = corpus.entries; entry < corpus.entries + corpus.count; entry++) {
        const bool is_own = request->job == 0 ||
                            (size_t)(entry - corpus.entries) % request->jobs == request->job - 1;
        if (is_own && entry->split == SPLIT_TRAINING && entry->solution[0] == '\0' &&
            entry->level.boxes <= MOST_EXAMPLE_BOXES) {
            corpus.entries[unsolved++] = *entry;
        }
    }
    Maker maker = {request, {scramble(request->options.seed) + request->job}, 0};
    puts("level\tboxes\tboard");
    for (uint64_t left = request->rounds != 0 ? request->rounds : USUAL_ROUNDS; left > 0; left--) {
        Memory *scope = allocated(memory_open(NULL, request->memory_limit));
        if (random_below(&maker.random, LATTICE_ONE_IN) == 0) {
            const Level level = lattice_make(&maker.random, scope);
            print_made(&maker, "lattices:", "made", &level);
        } else if (unsolved > 0) {
            Entry *drawn = corpus.entries + random_below(&maker.random, unsolved);
            make_from(&maker, drawn, scope);
            *drawn = corpus.entries[--unsolved];
        }
        memory_close(scope);
    }
    return 0;
}
