// The commands that print levels as a table of boards.
#include <inttypes.h>

#include "bench/harness/trials.h"
#include "solve/solve.h"

static void print_level(const char *name, const Level *level) {
    printf("%s\t%" PRIu32, name, level->boxes);
    char separator = '\t';
    for (uint32_t y = 0; y < level->height; y++) {
        const Cell *row = level->cells + y * level->width;
        uint32_t width = level->width;
        while (width > 0 && cell_symbol(row[width - 1]) == ' ') {
            width--;
        }
        // A blank row, which a turned margin makes, would end the board.
        if (width > 0) {
            putchar(separator);
            separator = '|';
        }
        for (uint32_t x = 0; x < width; x++) {
            putchar(cell_symbol(row[x]));
        }
    }
}

static void print_trial(const char *name, const Level *level, void *context) {
    (void)context;
    print_level(name, level);
    putchar('\n');
}

int command_levels(const Request *request, Memory *memory) {
    puts("level\tboxes\tboard");
    visit_trials(request, request->operands, request->operand_count, print_trial, NULL, memory);
    return 0;
}

static void print_solved(const char *name, const Level *level, void *context) {
    const Request *request = context;
    Memory *memory = allocated(memory_open(NULL, request->memory_limit));
    const SolveResult result = solve_level(level, &request->options, memory);
    if (result.status == STATUS_SOLVED) {
        print_level(name, level);
        printf("\t%s\n", result.solution);
    }
    memory_close(memory);
}

int command_solutions(const Request *request, Memory *memory) {
    Request own = *request;
    request_require_solvable(request, "solutions");
    puts("level\tboxes\tboard\tsolution");
    visit_trials(request, request->operands, request->operand_count, print_solved, &own, memory);
    return 0;
}
