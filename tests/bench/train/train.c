// The command that trains one network, and prints it as its file of src/portfolio/network/trained/.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "bench/train/model.h"

typedef struct Course {
    const char *name;
    const char *rows;
    Motion motion;
    Model (*train)(Examples examples, Motion motion, uint64_t rounds, Memory *memory);
} Course;

static const Course courses[] = {
    {"push_policy", "POLICY_ROWS", MOTION_PUSH, train_policy},
    {"pull_policy", "POLICY_ROWS", MOTION_PULL, train_policy},
    {"push_value", "VALUE_ROWS", MOTION_PUSH, train_value},
    {"pull_value", "VALUE_ROWS", MOTION_PULL, train_value},
};

static void print_network(const Course *course, const Model *model, uint64_t rounds,
                          uint32_t levels, Memory *memory) {
    const uint32_t lines = model->rows * model->banks;
    Weights *network = allocated(memory_allocate(memory, lines, sizeof *network));
    model_round(model, network);
    printf("// Written by `tests/bench/ledger train %s %" PRIu64 "`, from %" PRIu32 " levels.\n"
           "#include \"portfolio/network/network.h\"\n\n"
           "// clang-format off\n"
           "const Weights %s[] = {\n",
           course->name, rounds, levels, course->name);
    for (uint32_t line = 0; line < lines; line++) {
        for (uint32_t k = 0; k < BANK_NEURONS; k++) {
            printf("%s%d", k == 0 ? "{{" : ",", network[line].neurons[k]);
        }
        puts("}},");
    }
    printf("};\n_Static_assert(%s == %" PRIu32 ", \"the clues have changed: train it again\");\n",
           course->rows, model->rows);
}

int command_train(const Request *request, Memory *memory) {
    const Course *course = courses;
    while (strcmp(course->name, request->operands[0]) != 0) {
        if (++course == courses + COUNT_OF(courses)) {
            quit("no network is named '%s'", request->operands[0]);
        }
    }
    const uint64_t rounds = (uint64_t)number_of("ROUNDS", request->operands[1], 1, LARGEST_NUMBER);
    const Examples examples = examples_read(request->operands[2], memory);
    const Model model = course->train(examples, course->motion, rounds, memory);
    print_network(course, &model, rounds, examples.count, memory);
    return 0;
}
