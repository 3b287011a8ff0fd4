// The command that trains the four networks, and writes their weights and a manifest.
#include <inttypes.h>
#include <string.h>

#include "tools/train/model.h"

enum {
    USUAL_ROUNDS = 4000000, // Of each policy.
    POLICY_ROUNDS_A_VALUE_ROUND = 150,
    VALIDATION_DIVISOR = 40,
};

typedef struct Training {
    const Request *request;
    Examples training;
    Examples validation;
    Networks *networks;
    FILE *manifest;
} Training;

static void train_network(const Training *training, bool is_policy, Motion motion, uint64_t rounds,
                          Memory *parent) {
    Memory *memory = allocated(memory_open(parent, MEMORY_UNLIMITED));
    const Request *request = training->request;
    Weights *network =
        is_policy ? training->networks->policy[motion] : training->networks->value[motion];
    const Regimen regimen = {
        .training = training->training,
        .validation = training->validation,
        .motion = motion,
        .rounds = rounds,
        .validation_rounds = training->validation.count == 0 ? 0 : rounds / VALIDATION_DIVISOR + 1,
        .seed = request->options.seed,
        .is_warm = request->options.networks != NULL,
        .networks = training->networks,
    };
    const Outcome outcome = (is_policy ? train_policy : train_value)(&regimen, memory);
    model_round(&outcome.model, network);
    FILE *files[] = {training->manifest, stdout};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        fprintf(files[i], "%s_%s\t%" PRIu64 "\t%.3f\t", motion == MOTION_PUSH ? "push" : "pull",
                is_policy ? "policy" : "value", rounds, outcome.training_bits);
        if (regimen.validation_rounds > 0) {
            fprintf(files[i], "%.3f", outcome.validation_bits);
        }
        fputc('\n', files[i]);
        fflush(files[i]);
    }
    memory_close(memory);
}

static uint64_t hash_networks(const Networks *networks) {
    return hash_text(0, (const char *)networks, sizeof *networks);
}

int command_train(const Request *request, Memory *memory) {
    const Corpus corpus = corpus_read(request, 1, memory);
    const Networks *start = request->options.networks;
    const uint64_t rounds = request->rounds != 0 ? request->rounds : USUAL_ROUNDS;
    Training training = {request, examples_of(&corpus, SPLIT_TRAINING, memory),
                         examples_of(&corpus, SPLIT_VALIDATION, memory),
                         allocated(memory_zeroed(memory, 1, sizeof(Networks))), NULL};
    if (training.training.count == 0) {
        quit("the files have no solved level to learn from");
    }
    memcpy(training.networks->header, built_in_networks()->header, sizeof start->header);
    Draft manifest;
    draft_open(&manifest, "%s.manifest", request->operands[0]);
    training.manifest = manifest.file;
    fprintf(manifest.file, "seed\t%" PRIu64 "\n", request->options.seed);
    if (start != NULL) {
        *training.networks = *start;
        fprintf(manifest.file, "warm_start\t%016" PRIx64 "\n", hash_networks(start));
    }
    fprintf(manifest.file, "examples\t%" PRIu32 " for training, %" PRIu32 " for validation\n\n",
            training.training.count, training.validation.count);
    corpus_describe(&corpus, manifest.file, "");
    fputs("\nnetwork\trounds\ttraining_bits\tvalidation_bits\n", manifest.file);
    // A value network learns from searches that go by the policy.
    for (Motion motion = 0; motion < MOTION_COUNT; motion++) {
        train_network(&training, true, motion, rounds, memory);
        train_network(&training, false, motion, rounds / POLICY_ROUNDS_A_VALUE_ROUND + 1, memory);
    }
    fprintf(manifest.file, "\nweights\t%016" PRIx64 "\n", hash_networks(training.networks));
    Draft weights;
    draft_open(&weights, "%s", request->operands[0]);
    fwrite(training.networks, sizeof(Networks), 1, weights.file);
    draft_commit(&weights);
    draft_commit(&manifest);
    return 0;
}
