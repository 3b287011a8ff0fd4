// A solved level to learn from.
#ifndef SOKOSOLVE_TOOLS_TRAIN_EXAMPLE_H
#define SOKOSOLVE_TOOLS_TRAIN_EXAMPLE_H

#include "core/path.h"
#include "tools/harness/corpus.h"

enum {
    MOST_EXAMPLE_BOXES = 160
};

// People save walking by taking a box part of its way. A search takes it all the way at once, so
// here each box's pushes are brought together wherever the others allow.
typedef struct Example {
    const Board *board;
    Path pushes;
} Example;

typedef struct Examples {
    Example *items;
    uint32_t count;
} Examples;

// Levels without a solution are left out, and so are huge ones.
Examples examples_of(const Corpus *corpus, Split split, Memory *memory);

// The end of the run of one box's steps that begins at `first`.
size_t run_end(const Board *board, const Path *path, size_t first);

#endif
