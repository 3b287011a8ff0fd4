// The commands of tests/bench/ledger, and what they share. Any fault ends the program, which loses
// nothing: a ledger is on disk after each row.
#ifndef SOKOSOLVE_TOOLS_HARNESS_HARNESS_H
#define SOKOSOLVE_TOOLS_HARNESS_HARNESS_H

#include "formats/diagnostic.h"
#include "util/options.h"

enum {
    NAME_BYTES = 1024,
    MIB = 1 << 20,
    TURN_COUNT = 8,
    TURN_EACH = TURN_COUNT, // Another orientation than the level's own, chosen by its name.
};

typedef struct Request {
    char **operands;
    size_t operand_count;
    // Which levels, and in what form.
    uint64_t every;
    const char *only;     // A table whose levels to take, or NULL.
    const char *failures; // A ledger whose unsolved levels to take, or NULL.
    const char *solutions;
    const char *hold_out; // A table of boards whose walls nothing may be fitted on, or NULL.
    uint32_t turn;
    uint32_t rungs; // 0 for no ladder.
    // How to solve them.
    SolveOptions options;
    bool optimize;
    size_t memory_limit;
    // For training and fitting.
    uint64_t rounds; // 0 is the command's own number.
    uint64_t effort;
    const char *folder;
    uint32_t job; // From 1, of so many `jobs`; or 0 for all the work.
    uint32_t jobs;
    double margin;
    bool by_seconds;
    char settings[NAME_BYTES]; // The options that a row depends on, as typed.
} Request;

Request request_parse(char **arguments, size_t count, Memory *memory);
// Quits if it has no limit, or its options clash.
// It points into `text`; NULL is the built-in one. Quits at a fault.
const struct Schedule *schedule_of_text(const char *text, const char *name, Memory *memory);
void request_require_solvable(const Request *request, const char *command);

#define LARGEST_NUMBER 1e15 // Whole numbers up to here are exact in a double.
// Takes the suffixes k, M and G.
double number_of(const char *option, const char *text, double least, double most);

// Each returns the exit code.
int command_run(const Request *request, Memory *memory);
int command_levels(const Request *request, Memory *memory);
int command_solutions(const Request *request, Memory *memory);
int command_summary(const Request *request, Memory *memory);
int command_compare(const Request *request, Memory *memory);
int command_chart(const Request *request, Memory *memory);
int command_split(const Request *request, Memory *memory);
int command_draw(const Request *request, Memory *memory);
int command_verdict(const Request *request, Memory *memory);
int command_make(const Request *request, Memory *memory);
int command_fit(const Request *request, Memory *memory);
int command_train(const Request *request, Memory *memory);

_Noreturn void quit(const char *format, ...) PRINTF_LIKE(1, 2);
void *allocated(void *block); // Quits on NULL.
FILE *open_file(const char *path, const char *mode);
void flush_file(FILE *file, const char *path);
char *file_bytes(const char *path, size_t *size, Memory *memory); // With a 0 after them.

// A file that takes the place of another only once it is whole.
typedef struct Draft {
    FILE *file;
    char path[FILENAME_MAX];
    char own_path[FILENAME_MAX + sizeof ".draft"];
} Draft;

void draft_open(Draft *draft, const char *format, ...) PRINTF_LIKE(2, 3);
void draft_commit(Draft *draft);

uint64_t hash_text(uint64_t hash, const char *text, size_t length);

#endif
