// The editor's local changes, and then as wide a beam as the work allows.
#include "shorten/editor.h"
#include "shorten/tour/tour.h"
#include "shorten/vicinity.h"

enum {
    // On a large board the pass goes piece by piece. It gets the first part of the search's work,
    // up to the second too for what the edits usually take, and a little more.
    LARGE_DIVISOR = 10,
    LARGE_EDITS_DIVISOR = 6,
    LARGE_EXTRA_WORK = 1000000,
    USUAL_EDITS_WORK_A_PUSH = 4000,
    PIECE_STEPS = 256,
    TOUR_WORK_A_SQUARE = 1000, // The tour comes before, and has the first part too.

    // On a small board, the edits may take the first part of the search's work, and the beams get
    // the second.
    EDITS_DIVISOR = 8,
    BEAMS_DIVISOR = 16,

    // There is more for each push. The beams' amount rises with the slack: the
    // pushes above the lower bound, and a part of the walking. With little of it there is little to
    // gain, and the search took microseconds.
    EDITS_WORK_A_PUSH = 10000,
    WALKS_A_SLACK = 5,
    SLACK_WITHOUT_BEAM = 21,
    BEAM_WORK_A_SLACK = 1900,
    MOST_BEAM_WORK_A_PUSH = 20000,
    TINY_BOARD_WORDS = 2, // Here that is three times as much.

    NARROWEST_BEAM = 3,
    NARROWEST_BEAM_WITHOUT_WALKS = 4,
    PRICING_SHARE = 8,
    LAG_WITH_WALKS = 30,
    LAG_WITHOUT_WALKS = 6,
};

typedef struct Pass {
    const Problem *problem;
    Metric metric;
    Path *path;
    Cost cost;
    uint64_t last_work;
    const int32_t *potentials;
    Memory *memory;
    Budget *budget;
} Pass;

static uint64_t work_left(const Pass *pass) {
    const Budget *budget = pass->budget;
    return budget->status == STATUS_OK ? pass->last_work - MIN(pass->last_work, budget->work) : 0;
}

// True if it gained. Without the walks it is made on a copy, since equal pushes may walk further.
static bool run_beam(Pass *pass, bool walks, uint64_t work) {
    Vicinity vicinity = vicinity_for(pass->problem, pass->metric, walks);
    vicinity.potentials = pass->potentials;
    vicinity.lag = walks ? LAG_WITH_WALKS : LAG_WITHOUT_WALKS;
    vicinity.width = vicinity_width(&vicinity, pass->cost, work);
    Path copy = {.memory = pass->memory};
    if (vicinity.width < (walks ? NARROWEST_BEAM : NARROWEST_BEAM_WITHOUT_WALKS) ||
        !path_append(&copy, pass->path) ||
        vicinity_search(&vicinity, &copy, pass->memory, pass->budget) == 0 ||
        !path_replace(pass->path, 0, pass->path->count, &copy)) {
        return false;
    }
    pass->cost = edit_path(pass->problem->board, pass->metric, pass->path, true, UINT64_MAX,
                           pass->memory, pass->budget);
    return pass->cost != NO_COST;
}

// Where pushes come first, half of the work goes to them alone, which takes fewer positions. On a
// tiny board there is little walking, and they get more.
static void run_beams(Pass *pass) {
    pass->potentials = potentials_create(pass->problem, work_left(pass) / PRICING_SHARE,
                                         pass->memory, pass->budget);
    if (pass->potentials == NULL) {
        return;
    }
    const uint64_t kept =
        work_left(pass) / (pass->problem->board->words <= TINY_BOARD_WORDS ? 3 : 2);
    const bool pushes_first = pass->metric == METRIC_PUSHES || pass->metric == METRIC_PUSHES_MOVES;
    while (pushes_first && work_left(pass) > kept &&
           run_beam(pass, false, work_left(pass) - kept)) {
    }
    while (run_beam(pass, true, work_left(pass))) {
    }
}

static uint64_t beam_work_a_push(const Board *board, Metric metric, Cost cost, uint64_t pushes,
                                 uint64_t lower_bound) {
    const uint64_t moves = metric_counts_moves_first(metric) ? cost_first(cost) : cost_second(cost);
    const uint64_t slack =
        pushes - MIN(pushes, lower_bound) + (moves - MIN(moves, pushes)) / WALKS_A_SLACK;
    const uint64_t most =
        (uint64_t)(board->words <= TINY_BOARD_WORDS ? 3 : 1) * MOST_BEAM_WORK_A_PUSH;
    return MIN((slack - MIN(slack, SLACK_WITHOUT_BEAM)) * BEAM_WORK_A_SLACK, most);
}

// For a path that the edits have left at this cost.
static void widen(const Problem *problem, Metric metric, Path *path, Cost cost, uint64_t work,
                  Memory *memory, Budget *budget) {
    const Vicinity vicinity = vicinity_for(problem, metric, true);
    if (cost == NO_COST || vicinity_width(&vicinity, cost, work) <= NARROWEST_BEAM) {
        return;
    }
    Memory *scope = memory_open(memory, MEMORY_UNLIMITED);
    if (scope != NULL) {
        run_beams(&(Pass){problem, metric, path, cost, budget->work + work, NULL, scope, budget});
    }
    memory_close(scope);
}

typedef struct PiecePass {
    Metric metric;
    uint64_t beam_work_a_push;
    Budget *budget;
} PiecePass;

static bool pass_piece(void *context, const Problem *piece, Path *path) {
    const PiecePass *pass = context;
    const Cost cost = edit_path(piece->board, pass->metric, path, true,
                                path->count * EDITS_WORK_A_PUSH, path->memory, pass->budget);
    widen(piece, pass->metric, path, cost, path->count * pass->beam_work_a_push, path->memory,
          pass->budget);
    return cost != NO_COST;
}

// Half of the work is for the pieces. The edits of the whole, which can change the order of what
// lies far apart, are much dearer and get what is left.
static void pass_large(const Problem *problem, Metric metric, Path *path, uint64_t work,
                       Memory *memory, Budget *budget) {
    const uint64_t last_work = budget->work + work;
    const uint64_t work_a_push = work / 2 / path->count;
    PiecePass pass = {metric, work_a_push - MIN(work_a_push, USUAL_EDITS_WORK_A_PUSH), budget};
    Cutting cutting = {.end = SIZE_MAX,
                       .most_steps = PIECE_STEPS,
                       .most_squares = SMALL_BOARD_SQUARES,
                       .work = work,
                       .improve = pass_piece,
                       .context = &pass};
    pieces_improve(problem, metric_cost_model(metric), &cutting, path, memory, budget);
    if (budget->work + path->count * USUAL_EDITS_WORK_A_PUSH < last_work) {
        edit_path(problem->board, metric, path, true, last_work - budget->work, memory, budget);
    }
}

void shorten_quickly(const Problem *problem, Metric metric, Path *path, Effort effort,
                     Memory *memory, Budget *budget) {
    const Board *board = problem->board;
    if (path->count < 2) {
        return;
    }
    if (!is_small_board(board)) {
        tour_path(board, path,
                  effort.work / LARGE_DIVISOR + (uint64_t)TOUR_WORK_A_SQUARE * board->floor_count,
                  memory, budget);
        const uint64_t edits =
            MIN(effort.work / LARGE_EDITS_DIVISOR, path->count * USUAL_EDITS_WORK_A_PUSH);
        pass_large(problem, metric, path, effort.work / LARGE_DIVISOR + edits + LARGE_EXTRA_WORK,
                   memory, budget);
        return;
    }
    const Cost cost =
        edit_path(board, metric, path, true,
                  effort.work / EDITS_DIVISOR + path->count * EDITS_WORK_A_PUSH, memory, budget);
    const uint64_t a_push = beam_work_a_push(board, metric, cost, path->count, effort.lower_bound);
    widen(problem, metric, path, cost, effort.work / BEAMS_DIVISOR + path->count * a_push, memory,
          budget);
}
