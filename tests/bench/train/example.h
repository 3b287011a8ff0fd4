// A solved level to learn from.
#ifndef SOKOSOLVE_TESTS_BENCH_EXAMPLE_H
#define SOKOSOLVE_TESTS_BENCH_EXAMPLE_H

#include "bench/harness/harness.h"
#include "core/path.h"

// People save walking by taking a box part of its way. A search takes it all the way at once, so
// here each box's pushes are brought together wherever the others allow.
typedef struct Example {
    const Board *board;
    Path pushes;
} Example;

typedef struct Examples {
    Example *items;
    uint32_t count; // Not 0.
} Examples;

// From a table's columns `board` and `solution`. Rows without a solution are left out, and so are
// huge levels.
Examples examples_read(const char *path, Memory *memory);

// The end of the run of one box's steps that begins at `first`.
size_t run_end(const Board *board, const Path *path, size_t first);

#endif
