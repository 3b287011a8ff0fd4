// A piece of a solution is a problem of its own, from one of its positions to a later one, on a
// board that is cropped round what happens in between. So on a large level each step costs what it
// does on a small one, and a piece's bounds are much nearer the truth than the whole level's.
#ifndef SOKOSOLVE_SHORTEN_PIECES_H
#define SOKOSOLVE_SHORTEN_PIECES_H

#include "core/cost.h"
#include "core/path.h"
#include "core/problem.h"

enum {
    SMALL_BOARD_SQUARES = 512 // What the fastest kernels take.
};

static inline bool is_small_board(const Board *board) {
    return board->squares <= SMALL_BOARD_SQUARES && board->stride < WORD_BITS;
}

// Leaves a solution of the piece in `path`, and returns true if it may be a cheaper one. What it
// takes from the path's memory is freed afterwards.
typedef bool ImprovePiece(void *context, const Problem *piece, Path *path);

typedef struct Cutting {
    size_t first; // The pieces lie between these steps.
    size_t end;
    size_t most_steps;
    uint32_t most_squares;
    uint64_t work; // No piece is begun after this much.
    ImprovePiece *improve;
    void *context;
    bool takes_any; // A piece is put back even if it costs more. The saving then means nothing.
} Cutting;

// Cuts piece after piece, and puts back those that make the path cheaper. Returns the saving, and
// moves the cutting's `first` on to where it stopped.
Cost pieces_improve(const Problem *whole, CostModel cost_model, Cutting *cutting, Path *path,
                    Memory *memory, Budget *budget);

// Wherever the two solutions part and meet again in the same position, `path` takes the cheaper
// way. Returns the saving.
Cost cross_paths(const Board *board, CostModel cost_model, Path *path, const Path *other,
                 Memory *memory, Budget *budget);

// What the steps cost from the position, and then the walk to `after` unless that is NULL. NO_COST
// if a walk is blocked, or at a limit.
Cost cost_of_steps(Walker *walker, CostModel cost_model, const Position *start, const Step *steps,
                   size_t count, const Step *after, Budget *budget);

#endif
