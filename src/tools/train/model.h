// A network in floating point, as it learns by Adam.
#ifndef SOKOSOLVE_TOOLS_TRAIN_MODEL_H
#define SOKOSOLVE_TOOLS_TRAIN_MODEL_H

#include "network/network.h"
#include "tools/train/example.h"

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

// Its weights are random, up to `spread` for the inputs.
Model model_make(uint32_t rows, uint32_t banks, float spread, Random *random, Memory *memory);

void vector_add(Vector *sum, const Vector *more);
void model_add_rows(const Model *model, const Input *inputs, uint32_t count, Vector *sums);
float model_score(const Model *model, const Vector *sums);

// For a score whose loss has this slope. Returns the gradient of its sums, for model_add_gradient.
Vector model_backpropagate(Model *model, const Vector *sums, float slope);
void model_add_gradient(Model *model, const Input *inputs, uint32_t count, const Vector *gradient);

void model_step(Model *model, float rate, float decay);

void model_round(const Model *model, Weights *network);

// The reverse of model_round, for a warm start.
void model_load(Model *model, const Weights *network);

#define WARM_RATE 0.3F // Of the usual one.

typedef struct Regimen {
    Examples training;
    Examples validation;
    Motion motion;
    uint64_t rounds;
    uint64_t validation_rounds;
    uint64_t seed;
    bool is_warm; // It starts from its weights in `networks`.
    const Networks *networks;
} Regimen;

// The losses are in bits for each move or pair. That of training is over its last tenth.
typedef struct Outcome {
    Model model;
    double training_bits;
    double validation_bits;
} Outcome;

Outcome train_policy(const Regimen *regimen, Memory *memory);
Outcome train_value(const Regimen *regimen, Memory *memory);

#endif
