// Solves each level that the ledger lacks, and appends its row at once.
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "bench/harness/table.h"
#include "bench/harness/trials.h"
#include "solve/solve.h"

#define COLUMNS                                                                                    \
    "level\tresult\tboxes\twork\tseconds\tpeak_mib\tmoves\tpushes\tlower_bound\twinner\n"

typedef struct Run {
    const Request *request;
    Table earlier;
    FILE *ledger;
    uint64_t kept;
    uint64_t ran;
    uint64_t solved;
} Run;

static void flush(FILE *file, const char *path) {
    if (fflush(file) != 0 || ferror(file)) {
        quit("%s: %s", path, strerror(errno));
    }
}

static void replace_text(const char *path, const char *text) {
    char draft[FILENAME_MAX];
    if ((size_t)snprintf(draft, sizeof draft, "%s.draft", path) >= sizeof draft) {
        quit("%s: the name is too long", path);
    }
    FILE *file = open_file(draft, "wb");
    fputs(text, file);
    flush(file, draft);
    fclose(file);
    if (rename(draft, path) != 0) {
        quit("%s: %s", path, strerror(errno));
    }
}

// Leaves a ledger of these settings that ends in a whole row.
static void prepare(const char *path, const char *settings, Memory *memory) {
    char head[NAME_BYTES + sizeof "# run\n" COLUMNS];
    snprintf(head, sizeof head, "# run%s\n" COLUMNS, settings);
    fclose(open_file(path, "ab"));
    char *text = file_text(path, memory);
    if (text[0] == '\0') {
        FILE *file = open_file(path, "ab");
        fputs(head, file);
        flush(file, path);
        fclose(file);
    } else if (strncmp(text, head, strlen(head)) != 0) {
        quit("%s:1: not a ledger of 'run%s'; name a new one, or give its options", path, settings);
    } else if (text[strlen(text) - 1] != '\n') {
        strrchr(text, '\n')[1] = '\0';
        replace_text(path, text);
    }
}

static SolveResult attempt(const Request *request, const Level *level, Memory *memory) {
    const SolveResult first = solve_level(level, &request->options, memory);
    return request->optimize && first.status == STATUS_SOLVED
               ? optimize_level(level, first.solution, &request->options, memory)
               : first;
}

static void write_winners(FILE *ledger, const SolveResult *result) {
    const char *joint = "";
    for (uint32_t i = 0; i < result->lane_count; i++) {
        if (result->lanes[i].won) {
            fprintf(ledger, "%s%s", joint, result->lanes[i].name);
            joint = "+";
        }
    }
    fputc('\n', ledger);
}

static void run_trial(const char *name, const Level *level, void *context) {
    Run *run = context;
    const Row *earlier = table_find(&run->earlier, name);
    if (earlier != NULL) {
        run->kept++;
        run->solved += is_solved(&run->earlier, earlier);
        return;
    }
    Memory *memory = allocated(memory_open(NULL, run->request->memory_limit));
    const SolveResult result = attempt(run->request, level, memory);
    fprintf(run->ledger, "%s\t%s\t%" PRIu32 "\t%" PRIu64 "\t%.6f\t%.1f\t", name,
            status_name(result.status), level->boxes, result.work, result.seconds,
            (double)result.peak_bytes / MIB);
    if (result.status == STATUS_SOLVED) {
        fprintf(run->ledger, "%" PRIu32 "\t%" PRIu32, result.length.moves, result.length.pushes);
        run->solved++;
    } else {
        fputc('\t', run->ledger);
    }
    fprintf(run->ledger, "\t%" PRIu64 "\t", result.lower_bound);
    write_winners(run->ledger, &result);
    flush(run->ledger, run->earlier.path);
    memory_close(memory);
    run->ran++;
}

int command_run(const Request *request, Memory *memory) {
    request_require_solvable(request, "run");
    const char *path = request->operands[0];
    prepare(path, request->settings, memory);
    Run run = {request, ledger_read(path, memory), open_file(path, "ab"), 0, 0, 0};
    visit_trials(request, request->operands + 1, request->operand_count - 1, run_trial, &run,
                 memory);
    fclose(run.ledger);
    printf("%" PRIu64 " of %" PRIu64 " solved; %" PRIu64 " run now, %" PRIu64 " kept\n", run.solved,
           run.ran + run.kept, run.ran, run.kept);
    return 0;
}
