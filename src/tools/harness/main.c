#include <errno.h>
#include <string.h>

#include "tools/harness/harness.h"
#include "util/os/pages.h"

typedef struct Command {
    const char *name;
    const char *operands;
    size_t fewest_operands;
    size_t most_operands;
    int (*run)(const Request *request, Memory *memory);
} Command;

static const Command commands[] = {
    {"run", "[OPTION...] LEDGER FILE...", 2, SIZE_MAX, command_run},
    {"levels", "[OPTION...] FILE...", 1, SIZE_MAX, command_levels},
    {"solutions", "[OPTION...] FILE...", 1, SIZE_MAX, command_solutions},
    {"summary", "LEDGER", 1, 1, command_summary},
    {"compare", "BEFORE AFTER", 2, 2, command_compare},
    {"chart", "TITLE LABEL LEDGER [LABEL LEDGER...]", 3, SIZE_MAX, command_chart},
    {"split", "[--hold-out TABLE] FILE...", 1, SIZE_MAX, command_split},
    {"draw", "[--hold-out TABLE] [--seed N] FILE...", 1, SIZE_MAX, command_draw},
    {"verdict", "--work N [OPTION...] BEFORE AFTER [BEFORE AFTER...]", 2, SIZE_MAX,
     command_verdict},
    {"make", "--work N [OPTION...] FILE...", 1, SIZE_MAX, command_make},
    {"fit", "--in FOLDER [OPTION...] SCHEDULE FILE...", 2, SIZE_MAX, command_fit},
    {"train", "[OPTION...] WEIGHTS FILE...", 2, SIZE_MAX, command_train},
};

static int run_command(const Command *command, char **arguments, size_t count) {
    Memory *memory = allocated(memory_open(NULL, MEMORY_UNLIMITED));
    const Request request = request_parse(arguments, count, memory);
    if (request.operand_count < command->fewest_operands ||
        request.operand_count > command->most_operands) {
        quit("usage: ledger %s %s", command->name, command->operands);
    }
    const int code = command->run(&request, memory);
    memory_close(memory);
    if (fflush(stdout) != 0) {
        quit("cannot write: %s", strerror(errno));
    }
    return code;
}

int main(int argc, char **argv) {
    platform_keep_small_heap();
    for (size_t i = 0; argc > 1 && i < COUNT_OF(commands); i++) {
        if (strcmp(argv[1], commands[i].name) == 0) {
            return run_command(commands + i, argv + 2, (size_t)argc - 2);
        }
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        fprintf(stderr, "%s ledger %s %s\n", i == 0 ? "usage:" : "      ", commands[i].name,
                commands[i].operands);
    }
    fputs("docs/internals/measuring.md has the options.\n", stderr);
    return 2;
}
