// Teaches the policy to give the highest odds to a move with which the example can go on. A round
// is one move.
#include <math.h>
#include <string.h>

#include "network/move_inputs.h"
#include "tools/train/model.h"
#include "tools/train/revision.h"
#include "tools/train/trajectory.h"

#define FIRST_RATE 0.006F
#define DECAY 0.02F
#define SPREAD 0.1F
#define LEAST_SLOPE 0.01F // A smaller one is passed back only now and then, at this size.

enum {
    READERS = 64, // Trajectories that take turns, so that a batch is mixed.
    BATCH = 128,
    WARM_UP_DIVISOR = 50,  // Full steps at once would leave many neurons dead.
    MOST_TRIES = 8,        // To put a likelier move in the place of the trajectory's.
    UNREVISED_ONE_IN = 10, // Or the policy would only hear what it believes.
    // Long solutions and roomy positions are thinned out to about these.
    MOVES_A_TRAJECTORY = 150,
    SUCCESSORS_A_MOVE = 200,
    FEW_SUCCESSORS = 32,
    // A planner has boxes missing, and so no matching.
    UNMATCHED_ONE_IN = 12,
    MOST_SUCCESSORS = 1 << 14,
    MOST_GROUPS = ENDS * MOST_SUCCESSORS + 1,
};

typedef struct Reader {
    Trajectory *trajectory;
    MoveDescriber describer;
    uint32_t next;
    uint32_t successors; // Of the last move asked.
} Reader;

typedef struct GroupState {
    bool summed;
    bool has_gradient;
    InputGroup ground;
    Vector sums;
    Vector gradient;
} GroupState;

typedef struct MoveState {
    uint32_t stands_for; // So many moves like it; 0 if it is left out.
    float odds;          // Its score, at first.
    Vector sums;
} MoveState;

typedef struct Trainer {
    Model model;
    Random random;
    GroupState groups[MOST_GROUPS];
    MoveState moves[MOST_SUCCESSORS];
} Trainer;

static Past past_of(const Trajectory *trajectory, uint32_t at) {
    Past past = {.count = MIN(at, RECALLED_MOVES)};
    for (uint32_t i = 0; i < past.count; i++) {
        past.moves[i] = trajectory->moments[at - 1 - i].move;
    }
    if (at > 0) {
        past.openness = trajectory->moments[at - 1].openness;
    }
    return past;
}

// Describes the reader's next position, and returns the successor that the trajectory plays there;
// or UINT32_MAX if the position is passed over.
static uint32_t read_move(Reader *reader, Random *random) {
    Trajectory *trajectory = reader->trajectory;
    Expansion *expansion = &trajectory->expansion;
    const uint32_t at = reader->next++;
    if (random_below(random, trajectory->moves) >= MOVES_A_TRAJECTORY ||
        random_below(random, reader->successors) >= SUCCESSORS_A_MOVE) {
        return UINT32_MAX;
    }
    while (trajectory_drop_move(trajectory, at)) {
    }
    trajectory_look(trajectory, trajectory->moments[at]);
    trajectory->observer.matched &= random_below(random, UNMATCHED_ONE_IN) != 0;
    const Past past = past_of(trajectory, at);
    expansion_find_opened(expansion, past.moves[0],
                          at > 0 ? trajectory->moments[at - 1].player : NO_SQUARE);
    require_memory(expansion_list_successors(expansion) &&
                   describe_moves(&reader->describer, &past));
    reader->successors = expansion->count;
    const Move move = trajectory->moments[at].move;
    for (uint32_t i = 0; expansion->count <= MOST_SUCCESSORS && i < expansion->count; i++) {
        const Successor *successor = expansion->successors + i;
        if (successor->move.from == move.from && successor->move.to == move.to &&
            (successor->sides & side_bit(move.side)) != 0) {
            return i;
        }
    }
    return UINT32_MAX;
}

static const Vector *group_sums(Trainer *trainer, const Observer *observer, uint32_t index) {
    GroupState *state = trainer->groups + index;
    const InputGroup *group = observer->groups + index;
    if (!state->summed) {
        state->summed = true;
        state->ground = index == 0 ? (InputGroup){0} : observer_ground(observer, group->ground);
        state->sums = (Vector){0};
        model_add_rows(&trainer->model, state->ground.inputs, state->ground.count, &state->sums);
        model_add_rows(&trainer->model, group->inputs, group->count, &state->sums);
    }
    return &state->sums;
}

// Of the many long moves to nowhere, a sample will do.
static uint32_t sample(Trainer *trainer, const Observer *observer, uint32_t index) {
    const Successor *successor = observer->expansion->successors + index;
    const uint32_t one_in =
        MIN(successor->steps / 2U, 1 + observer->expansion->count / FEW_SUCCESSORS);
    if (one_in <= 1 || bits_has(observer->target, successor->move.to)) {
        return 1;
    }
    return random_below(&trainer->random, one_in) == 0 ? one_in : 0;
}

// Leaves each move's share of the odds.
static void score_moves(Trainer *trainer, const MoveDescriber *describer, uint32_t answer) {
    const Observer *observer = describer->observer;
    const uint32_t count = observer->expansion->count;
    for (uint32_t i = 0; i < observer->group_count; i++) {
        trainer->groups[i].summed = trainer->groups[i].has_gradient = false;
    }
    float best = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        MoveState *move = trainer->moves + i;
        move->stands_for = i == answer ? 1 : sample(trainer, observer, i);
        if (move->stands_for > 0) {
            move->sums = *group_sums(trainer, observer, 0);
            for (End end = 0; end < ENDS; end++) {
                vector_add(&move->sums,
                           group_sums(trainer, observer, describer->moves[i].groups[end]));
            }
            model_add_rows(&trainer->model, describer->moves[i].own, OWN_INPUTS, &move->sums);
            move->odds = model_score(&trainer->model, &move->sums);
            best = MAX(best, move->odds);
        }
    }
    float total = 0;
    for (MoveState *move = trainer->moves; move < trainer->moves + count; move++) {
        move->odds = move->stands_for == 0 ? 0 : (float)move->stands_for * expf(move->odds - best);
        total += move->odds;
    }
    for (uint32_t i = 0; i < count; i++) {
        trainer->moves[i].odds /= total;
    }
}

// The likeliest move that does as well as the trajectory's own, which it replaces.
static uint32_t choose_answer(const Trainer *trainer, const Reader *reader, uint32_t given) {
    const Expansion *expansion = &reader->trajectory->expansion;
    float above = INFINITY;
    for (uint32_t tries = 0; tries < MOST_TRIES; tries++) {
        uint32_t next = given;
        float best = trainer->moves[given].odds;
        for (uint32_t i = 0; i < expansion->count; i++) {
            const MoveState *move = trainer->moves + i;
            const float odds = move->odds / (float)MAX(move->stands_for, 1);
            if (odds > best && odds < above) {
                best = odds;
                next = i;
            }
        }
        if (next == given || trajectory_adopt_move(reader->trajectory, reader->next - 1,
                                                   expansion->successors[next].move)) {
            return next;
        }
        above = best;
    }
    return given;
}

static void add_group_gradient(GroupState *state, const Vector *gradient) {
    if (!state->has_gradient) {
        state->gradient = (Vector){0};
    }
    state->has_gradient = true;
    vector_add(&state->gradient, gradient);
}

static void learn_move(Trainer *trainer, const MoveDescriber *describer, uint32_t answer) {
    const Observer *observer = describer->observer;
    Model *model = &trainer->model;
    for (uint32_t i = 0; i < observer->expansion->count; i++) {
        const float slope = trainer->moves[i].odds - (i == answer ? 1.0F : 0.0F);
        if (fabsf(slope) <= LEAST_SLOPE * (float)random_below(&trainer->random, 1000) / 1000) {
            continue;
        }
        const MoveInputs *inputs = describer->moves + i;
        const Vector gradient = model_backpropagate(
            model, &trainer->moves[i].sums, copysignf(MAX(fabsf(slope), LEAST_SLOPE), slope));
        model_add_gradient(model, inputs->own, OWN_INPUTS, &gradient);
        add_group_gradient(trainer->groups, &gradient);
        for (End end = 0; end < ENDS; end++) {
            add_group_gradient(trainer->groups + inputs->groups[end], &gradient);
        }
    }
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const GroupState *state = trainer->groups + i;
        if (state->has_gradient) {
            model_add_gradient(model, state->ground.inputs, state->ground.count, &state->gradient);
            model_add_gradient(model, observer->groups[i].inputs, observer->groups[i].count,
                               &state->gradient);
        }
    }
}

// Scores the reader's next move, and returns the successor that should have had the best odds.
static uint32_t ask(Trainer *trainer, Reader *reader, Examples examples, Motion motion,
                    Memory *memory) {
    Random *random = &trainer->random;
    uint32_t answer = UINT32_MAX;
    for (uint32_t tries = 0; answer == UINT32_MAX; tries++) {
        if (reader->trajectory == NULL || reader->next == reader->trajectory->moves) {
            trajectory_close(reader->trajectory);
            const Example *example = examples.items + random_below(random, examples.count);
            *reader = (Reader){.trajectory = trajectory_open(example, motion, random, memory)};
            require_memory(move_describer_init(&reader->describer, &reader->trajectory->observer));
        }
        if (tries == UINT16_MAX) {
            quit("the solutions have no move to learn from");
        }
        answer = read_move(reader, random);
    }
    score_moves(trainer, &reader->describer, answer);
    return random_below(random, UNREVISED_ONE_IN) != 0 ? choose_answer(trainer, reader, answer)
                                                       : answer;
}

static double bits_of(const Trainer *trainer, uint32_t answer) {
    return -log2((double)trainer->moves[answer].odds + 1e-12);
}

Outcome train_policy(const Regimen *regimen, Memory *memory) {
    Trainer *trainer = allocated(memory_zeroed(memory, 1, sizeof *trainer));
    trainer->random.state = regimen->seed;
    trainer->model = model_make(POLICY_ROWS, POLICY_BANKS, SPREAD, &trainer->random, memory);
    if (regimen->is_warm) {
        model_load(&trainer->model, regimen->networks->policy[regimen->motion]);
    }
    const float rate = FIRST_RATE * (regimen->is_warm ? WARM_RATE : 1);
    const uint64_t rounds = regimen->rounds;
    const uint64_t last_tenth = rounds / 10 + 1;
    Reader readers[READERS] = {0};
    Outcome outcome = {0};
    for (uint64_t round = 1; round <= rounds; round++) {
        Reader *reader = readers + round / 2 % READERS;
        const uint32_t answer = ask(trainer, reader, regimen->training, regimen->motion, memory);
        outcome.training_bits +=
            round + last_tenth > rounds ? bits_of(trainer, answer) / (double)last_tenth : 0;
        learn_move(trainer, &reader->describer, answer);
        if (round % BATCH == 0) {
            const float done = (float)round / (float)rounds;
            model_step(&trainer->model, rate * MIN(done * WARM_UP_DIVISOR, 1 - done), DECAY);
        }
    }
    Reader reader = {0};
    trainer->random = (Random){0}; // Every network meets the same solutions, at least at first.
    for (uint64_t round = 0; round < regimen->validation_rounds; round++) {
        const uint32_t answer = ask(trainer, &reader, regimen->validation, regimen->motion, memory);
        outcome.validation_bits += bits_of(trainer, answer) / (double)regimen->validation_rounds;
    }
    outcome.model = trainer->model;
    return outcome;
}
