// Teaches the policy to give the highest odds to a move with which the example can go on. A round
// is one move.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "bench/train/lesson.h"
#include "bench/train/model.h"
#include "bench/train/revision.h"
#include "portfolio/network/move_clues.h"

#define FIRST_RATE 0.006F
#define DECAY 0.02F
#define SPREAD 0.1F
#define LEAST_SLOPE 0.01F // A smaller one is passed back only now and then, at this size.

enum {
    READERS = 64, // Lessons that take turns, so that a batch is mixed.
    BATCH = 128,
    REPORTS = 10,
    WARM_UP_DIVISOR = 50,  // Full steps at once would leave many neurons dead.
    MOST_TRIES = 8,        // To put a likelier move in the place of the lesson's.
    UNREVISED_ONE_IN = 10, // Or the policy would only hear what it believes.
    // Long solutions and roomy positions are thinned out to about these.
    MOVES_A_LESSON = 150,
    SUCCESSORS_A_MOVE = 200,
    FEW_SUCCESSORS = 32,
    // A planner has boxes missing, and so no matching.
    UNMATCHED_ONE_IN = 12,
    MOST_SUCCESSORS = 1 << 14,
    MOST_GROUPS = ENDS * MOST_SUCCESSORS + 1,
};

typedef struct Reader {
    Lesson *lesson;
    MoveDescriber describer;
    uint32_t next;
    uint32_t successors; // Of the last move asked.
} Reader;

typedef struct GroupState {
    bool summed;
    bool blamed;
    ClueGroup ground;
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

static Past past_of(const Lesson *lesson, uint32_t at) {
    Past past = {.count = MIN(at, RECALLED_MOVES)};
    for (uint32_t i = 0; i < past.count; i++) {
        past.moves[i] = lesson->moments[at - 1 - i].move;
    }
    if (at > 0) {
        past.player = lesson->moments[at - 1].player;
        past.openness = lesson->moments[at - 1].openness;
    }
    return past;
}

// Describes the reader's next position, and returns the successor that the lesson plays there; or
// UINT32_MAX if the position is passed over.
static uint32_t read_move(Reader *reader, Random *random) {
    Lesson *lesson = reader->lesson;
    Expansion *expansion = &lesson->expansion;
    const uint32_t at = reader->next++;
    if (random_below(random, lesson->moves) >= MOVES_A_LESSON ||
        random_below(random, reader->successors) >= SUCCESSORS_A_MOVE) {
        return UINT32_MAX;
    }
    while (lesson_drop_move(lesson, at)) {
    }
    lesson_look(lesson, lesson->moments[at]);
    lesson->observer.matched &= random_below(random, UNMATCHED_ONE_IN) != 0;
    const Past past = past_of(lesson, at);
    require_memory(expansion_list_successors(expansion) &&
                   describe_moves(&reader->describer, &past));
    reader->successors = expansion->count;
    const Move move = lesson->moments[at].move;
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
    const ClueGroup *group = observer->groups + index;
    if (!state->summed) {
        state->summed = true;
        state->ground = index == 0 ? (ClueGroup){0} : observer_ground(observer, group->ground);
        state->sums = (Vector){0};
        model_add_rows(&trainer->model, state->ground.clues, state->ground.count, &state->sums);
        model_add_rows(&trainer->model, group->clues, group->count, &state->sums);
    }
    return &state->sums;
}

// Of the many long moves to nowhere, a sample will do.
static uint32_t sample(Trainer *trainer, const Observer *observer, uint32_t index) {
    const Successor *successor = observer->expansion->successors + index;
    const uint32_t one_in =
        MIN(successor->steps / 2U, 1 + observer->expansion->count / FEW_SUCCESSORS);
    if (one_in <= 1 || bits_has(observer->aim, successor->move.to)) {
        return 1;
    }
    return random_below(&trainer->random, one_in) == 0 ? one_in : 0;
}

// Leaves each move's share of the odds.
static void score_moves(Trainer *trainer, const MoveDescriber *describer, uint32_t answer) {
    const Observer *observer = describer->observer;
    const uint32_t count = observer->expansion->count;
    for (uint32_t i = 0; i < observer->group_count; i++) {
        trainer->groups[i].summed = trainer->groups[i].blamed = false;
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
            model_add_rows(&trainer->model, describer->moves[i].own, OWN_CLUES, &move->sums);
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

// The likeliest move that does as well as the lesson's own, which it replaces.
static uint32_t choose_answer(const Trainer *trainer, const Reader *reader, uint32_t given) {
    const Expansion *expansion = &reader->lesson->expansion;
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
        if (next == given ||
            lesson_adopt_move(reader->lesson, reader->next - 1, expansion->successors[next].move)) {
            return next;
        }
        above = best;
    }
    return given;
}

static void blame_group(GroupState *state, const Vector *gradient) {
    if (!state->blamed) {
        state->gradient = (Vector){0};
    }
    state->blamed = true;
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
        const MoveClues *clues = describer->moves + i;
        const Vector gradient = model_blame_score(model, &trainer->moves[i].sums,
                                                  copysignf(MAX(fabsf(slope), LEAST_SLOPE), slope));
        model_blame(model, clues->own, OWN_CLUES, &gradient);
        blame_group(trainer->groups, &gradient);
        for (End end = 0; end < ENDS; end++) {
            blame_group(trainer->groups + clues->groups[end], &gradient);
        }
    }
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const GroupState *state = trainer->groups + i;
        if (state->blamed) {
            model_blame(model, state->ground.clues, state->ground.count, &state->gradient);
            model_blame(model, observer->groups[i].clues, observer->groups[i].count,
                        &state->gradient);
        }
    }
}

Model train_policy(Examples examples, Motion motion, uint64_t rounds, Memory *memory) {
    Trainer *trainer = allocated(memory_zeroed(memory, 1, sizeof *trainer));
    Random *random = &trainer->random;
    Reader readers[READERS] = {0};
    trainer->model = model_make(POLICY_ROWS, POLICY_BANKS, SPREAD, random, memory);
    const uint64_t period = MAX(rounds / REPORTS, 1);
    double bits = 0;
    for (uint64_t round = 1; round <= rounds; round++) {
        Reader *reader = readers + round / 2 % READERS;
        uint32_t answer = UINT32_MAX;
        for (uint32_t tries = 0; answer == UINT32_MAX; tries++) {
            if (reader->lesson == NULL || reader->next == reader->lesson->moves) {
                lesson_close(reader->lesson);
                const Example *example = examples.items + random_below(random, examples.count);
                *reader = (Reader){.lesson = lesson_open(example, motion, random, memory)};
                require_memory(move_describer_init(&reader->describer, &reader->lesson->observer));
            }
            if (tries == UINT16_MAX) {
                quit("the solutions have no move to learn from");
            }
            answer = read_move(reader, random);
        }
        score_moves(trainer, &reader->describer, answer);
        if (random_below(random, UNREVISED_ONE_IN) != 0) {
            answer = choose_answer(trainer, reader, answer);
        }
        bits -= log2((double)trainer->moves[answer].odds + 1e-12);
        learn_move(trainer, &reader->describer, answer);
        if (round % BATCH == 0) {
            const float done = (float)round / (float)rounds;
            model_step(&trainer->model, FIRST_RATE * MIN(done * WARM_UP_DIVISOR, 1 - done), DECAY);
        }
        if (round % period == 0) {
            fprintf(stderr, "%" PRIu64 " rounds: %.3f bits a move\n", round, bits / (double)period);
            bits = 0;
        }
    }
    return trainer->model;
}
