#include "bench/train/lesson.h"

enum {
    FEWEST_STEPS_TO_CUT = 60,
    CUT_PERCENT = 30,
};

void require_memory(bool had) {
    if (!had) {
        quit("out of memory");
    }
}

static void set_position(Lesson *lesson, Moment moment) {
    Expansion *expansion = &lesson->expansion;
    position_set(&expansion->position, expansion->problem->board, moment.boxes, moment.player);
    expansion->own.openness = moment.openness;
}

void lesson_play(Lesson *lesson, Moment *moment, Move move) {
    const Board *board = lesson->portfolio.board;
    Word *boxes = allocated(board_sets(board, lesson->memory, 1));
    bits_copy_moved(boxes, moment->boxes, move.from, move.to, board->words);
    set_position(lesson, *moment);
    moment->move = move;
    moment[1].boxes = boxes;
    moment[1].player = board->next[move.to][move.side];
    moment[1].openness = expansion_after(&lesson->expansion, move);
}

static void play_path(Lesson *lesson, const Path *path, Square player) {
    Expansion *expansion = &lesson->expansion;
    const Board *board = expansion->problem->board;
    Moment *moment = lesson->moments =
        allocated(memory_zeroed(lesson->memory, path->count + 1, sizeof(Moment)));
    *moment = (Moment){.boxes = expansion->problem->sources, .player = player};
    set_position(lesson, *moment);
    moment->openness = expansion_measure(expansion);
    for (size_t first = 0; first < path->count; first = run_end(board, path, first)) {
        const Step last = path->steps[run_end(board, path, first) - 1];
        const Move move = {path->steps[first].from, step_to(board, last),
                           working_side((Motion)last.motion, last.direction), false};
        lesson_play(lesson, moment++, move);
    }
    lesson->moves = (uint32_t)(moment - lesson->moments);
}

Lesson *lesson_open(const Example *example, Motion motion, Random *random, Memory *memory) {
    const Board *board = example->board;
    memory = allocated(memory_open(memory, MEMORY_UNLIMITED));
    Lesson *lesson = allocated(memory_zeroed(memory, 1, sizeof *lesson));
    const Problem *problem = allocated(problem_create(
        board, motion == MOTION_PUSH ? PROBLEM_FORWARD : PROBLEM_BACKWARD, true, memory));
    lesson->memory = memory;
    lesson->budget = budget_start(&lesson->options);
    lesson->portfolio.board = board;
    lesson->portfolio.memory = memory;
    lesson->portfolio.prover_room = MEMORY_UNLIMITED;
    lesson->portfolio.problems[motion] = problem;
    lesson->worker = (Worker){.portfolio = &lesson->portfolio, .budget = &lesson->budget};
    Path path = {.memory = memory};
    require_memory(path_append(&path, &example->pushes) &&
                   expansion_init(&lesson->expansion, problem, &lesson->worker, memory));
    if (motion == MOTION_PULL) {
        path_undo_from(&path, board, 0);
    }
    if (path.count > FEWEST_STEPS_TO_CUT && random_below(random, 100) < CUT_PERCENT) {
        const uint32_t half = (uint32_t)path.count / 2;
        path.count = run_end(board, &path, half + random_below(random, half));
    }
    play_path(lesson, &path, step_player_before(board, path.steps[0]));
    const Word *aim = lesson->moments[lesson->moves].boxes;
    const DistanceTable *table =
        allocated(distance_table_create(board, problem->motions, aim, memory, &lesson->budget));
    require_memory(observer_init(&lesson->observer, problem, aim, table,
                                 random_below(random, 2) == 1, memory, &lesson->budget));
    return lesson;
}

void lesson_close(Lesson *lesson) {
    memory_close(lesson != NULL ? lesson->memory : NULL);
}

void lesson_look(Lesson *lesson, Moment moment) {
    set_position(lesson, moment);
    observer_look(&lesson->observer, &lesson->expansion);
}
