// A network in floating point, as it learns by Adam.
#ifndef SOKOSOLVE_TESTS_BENCH_MODEL_H
#define SOKOSOLVE_TESTS_BENCH_MODEL_H

#include "bench/train/example.h"
#include "portfolio/network/network.h"

enum {
    NEURONS = MOST_BANKS * BANK_NEURONS
};

// In a network of fewer banks, the neurons beyond them stay at 0.
typedef struct Vector {
    float of[NEURONS];
} Vector;

typedef struct Model {
    uint32_t rows;
    uint32_t banks;
    Vector *weights;
    Vector *gradients; // Of the loss, since the last step.
    Vector *means;
    Vector *squares;
    uint32_t steps;
} Model;

// Its weights are random, up to `spread` for the clues.
Model model_make(uint32_t rows, uint32_t banks, float spread, Random *random, Memory *memory);

void vector_add(Vector *sum, const Vector *more);
void model_add_rows(const Model *model, const Clue *clues, uint32_t count, Vector *sums);
float model_score(const Model *model, const Vector *sums);

// For a score whose loss has this slope. Returns the gradient of its sums, for model_blame.
Vector model_blame_score(Model *model, const Vector *sums, float slope);
void model_blame(Model *model, const Clue *clues, uint32_t count, const Vector *gradient);

void model_step(Model *model, float rate, float decay);

void model_round(const Model *model, Weights *network);

// The two kinds of training. Each reports its loss on stderr.
Model train_policy(Examples examples, Motion motion, uint64_t rounds, Memory *memory);
Model train_value(Examples examples, Motion motion, uint64_t rounds, Memory *memory);

#endif
