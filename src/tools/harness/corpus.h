// The levels that fitting and training draw on, and their split. A hash of its name keeps one
// collection in eight for validation. A level goes the way of any other with its walls, however
// that is turned, since authors reuse them.
#ifndef SOKOSOLVE_TOOLS_HARNESS_CORPUS_H
#define SOKOSOLVE_TOOLS_HARNESS_CORPUS_H

#include "tools/harness/trials.h"

typedef enum Split {
    SPLIT_TRAINING,
    SPLIT_VALIDATION,
    SPLIT_HELD_OUT, // It has the walls of a level of --hold-out.
    SPLIT_COUNT
} Split;

typedef struct Entry {
    const char *name;
    const char *path;
    const char *solution; // Or "".
    Level level;
    uint64_t walls;
    Split split;
} Entry;

typedef struct Corpus {
    Entry *entries;
    size_t count;
} Corpus;

size_t collection_length(const char *name); // That part of a level's name.

// From the request's operands, but for the first `skipped`.
Corpus corpus_read(const Request *request, size_t skipped, Memory *memory);

// For each file, a hash of its levels and solutions and how they are split. Each line begins with
// `margin`.
void corpus_describe(const Corpus *corpus, FILE *file, const char *margin);

#endif
