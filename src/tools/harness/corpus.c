#include "tools/harness/corpus.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "util/random.h"

enum {
    VALIDATION_ONE_IN = 8
};

typedef struct Loader {
    Corpus corpus;
    size_t capacity;
    Memory *memory;
} Loader;

// The same for each turn and any margin, since each square counts from the first.
static uint64_t hash_walls(const Level *level, Memory *memory) {
    uint64_t least = UINT64_MAX;
    for (uint32_t turn = 0; turn < TURN_COUNT; turn++) {
        const Level copy = level_turned(level, turn, memory);
        uint64_t hash = 0;
        uint64_t first = 0;
        for (uint32_t i = 0; i < copy.width * copy.height; i++) {
            const uint64_t place = (uint64_t)(i / copy.width) << 32 | i % copy.width;
            if ((copy.cells[i] & CELL_INSIDE) != 0) {
                first = first == 0 ? place : first;
                hash += scramble(place - first + 1);
            }
        }
        memory_free(copy.cells);
        least = MIN(least, hash);
    }
    return least;
}

static const char *copy_text(const char *text, Memory *memory) {
    return allocated(memory_copy(memory, text, strlen(text) + 1));
}

size_t collection_length(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon != NULL ? (size_t)(colon - name) : strlen(name);
}

static void add_entry(Trial trial, void *context) {
    Loader *loader = context;
    Corpus *corpus = &loader->corpus;
    Memory *memory = loader->memory;
    const bool validates =
        hash_text(0, trial.name, collection_length(trial.name)) % VALIDATION_ONE_IN == 0;
    const Level *own = trial.level;
    const Level level = {
        .width = own->width, .height = own->height, .cells = own->cells, .boxes = own->boxes};
    corpus->entries = allocated(memory_reserve(memory, corpus->entries, &loader->capacity,
                                               corpus->count + 1, sizeof(Entry)));
    corpus->entries[corpus->count++] = (Entry){
        .name = copy_text(trial.name, memory),
        .path = trial.path,
        .solution = copy_text(trial.solution, memory),
        .level = level_turned(&level, 0, memory),
        .walls = hash_walls(&level, memory),
        .split = validates ? SPLIT_VALIDATION : SPLIT_TRAINING,
    };
}

static int by_value(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

// Puts each level that has the walls of one of `others` in `split`.
static void follow_twins(Corpus corpus, Corpus others, Split split, Memory *memory) {
    uint64_t *walls = allocated(memory_allocate(memory, others.count + 1, sizeof *walls));
    size_t count = 0;
    for (const Entry *other = others.entries; other < others.entries + others.count; other++) {
        walls[count] = other->walls;
        count += split == SPLIT_HELD_OUT || other->split == split;
    }
    qsort(walls, count, sizeof *walls, by_value);
    for (Entry *entry = corpus.entries; entry < corpus.entries + corpus.count; entry++) {
        if (bsearch(&entry->walls, walls, count, sizeof *walls, by_value) != NULL) {
            entry->split = split;
        }
    }
    memory_free(walls);
}

static Corpus load(const Request *request, char **paths, size_t count, Memory *memory) {
    Loader loader = {.memory = memory};
    visit_trials(request, paths, count, add_entry, &loader, memory);
    if (loader.corpus.count == 0) {
        quit("%s has no level", paths[0]);
    }
    return loader.corpus;
}

Corpus corpus_read(const Request *request, size_t skipped, Memory *memory) {
    const Corpus corpus =
        load(request, request->operands + skipped, request->operand_count - skipped, memory);
    follow_twins(corpus, corpus, SPLIT_VALIDATION, memory);
    if (request->hold_out != NULL) {
        char *path =
            allocated(memory_copy(memory, request->hold_out, strlen(request->hold_out) + 1));
        follow_twins(corpus, load(&(Request){.every = 1}, &path, 1, memory), SPLIT_HELD_OUT,
                     memory);
    }
    return corpus;
}

void corpus_describe(const Corpus *corpus, FILE *file, const char *margin) {
    fprintf(file, "%sfile\thash\tsolutions\ttraining\tvalidation\theld_out\n", margin);
    const Entry *end = corpus->entries + corpus->count;
    for (const Entry *entry = corpus->entries; entry < end;) {
        const char *path = entry->path;
        size_t counts[SPLIT_COUNT] = {0};
        size_t solutions = 0;
        uint64_t hash = 0;
        for (; entry < end && entry->path == path; entry++) {
            const Level *level = &entry->level;
            hash = hash_text(hash + entry->split, (const char *)level->cells,
                             (size_t)level->width * level->height);
            hash = hash_text(hash, entry->solution, strlen(entry->solution));
            counts[entry->split]++;
            solutions += entry->solution[0] != '\0';
        }
        const char *slash = strrchr(path, '/');
        fprintf(file, "%s%s\t%016" PRIx64 "\t%zu\t%zu\t%zu\t%zu\n", margin,
                slash != NULL ? slash + 1 : path, hash, solutions, counts[SPLIT_TRAINING],
                counts[SPLIT_VALIDATION], counts[SPLIT_HELD_OUT]);
    }
}

int command_split(const Request *request, Memory *memory) {
    const Corpus corpus = corpus_read(request, 0, memory);
    corpus_describe(&corpus, stdout, "");
    return 0;
}

int command_draw(const Request *request, Memory *memory) {
    const Corpus corpus = corpus_read(request, 0, memory);
    Random random = {request->options.seed};
    puts("level\tboxes\tboard");
    for (size_t left = corpus.count; left > 0; left--) {
        Entry *drawn = corpus.entries + random_below(&random, (uint32_t)left);
        if (drawn->split != SPLIT_TRAINING) {
            const Level level =
                level_turned(&drawn->level, 1 + random_below(&random, TURN_COUNT - 1), memory);
            print_level(stdout, drawn->name, &level);
            putchar('\n');
        }
        *drawn = corpus.entries[left - 1];
    }
    return 0;
}
