#include "shorten/pieces.h"

#include "core/crop.h"

enum {
    LEAST_MARGIN = 1, // Round the squares that the piece's own steps and walks use.
    // In a more crowded piece, the boxes that it does not move are walls.
    MOST_BOXES_WITH_BYSTANDERS = 40,
    FEWEST_STEPS = 3,
};

// A rectangle of the board, with its last column and row.
typedef struct Frame {
    uint32_t left;
    uint32_t top;
    uint32_t right;
    uint32_t bottom;
} Frame;

typedef struct Cutter {
    const Problem *whole;
    const Board *board;
    CostModel cost_model;
    const Cutting *cutting;
    Budget *budget;
    Walker walker;
    Position start; // Before the piece; only its boxes and player.
    Word *goals;    // The boxes after it.
    Word *moved;    // The squares from which it moves a box.
    Word *floor;
} Cutter;

Cost cost_of_steps(Walker *walker, CostModel cost_model, const Position *start, const Step *steps,
                   size_t count, const Step *after, Budget *budget) {
    const Board *board = walker->board;
    Bitboard boxes;
    bits_copy(boxes, start->boxes, board->words);
    Square player = start->player;
    Cost cost = 0;
    for (size_t i = 0; i < count + (after != NULL); i++) {
        const Step step = i < count ? steps[i] : *after;
        const uint32_t walk =
            walk_length(walker, boxes, player, step_player_before(board, step), budget);
        if (walk == NO_WALK || budget_spend(budget, WORK_OPS(8)) != STATUS_OK) {
            return NO_COST;
        }
        cost += step_cost(cost_model, walk, step);
        player = step_play(board, step, boxes);
    }
    return cost;
}

static Frame frame_with(const Board *board, Frame frame, Square square) {
    const uint32_t x = square % board->stride;
    const uint32_t y = square / board->stride;
    return (Frame){MIN(frame.left, x), MIN(frame.top, y), MAX(frame.right, x),
                   MAX(frame.bottom, y)};
}

static Frame frame_widened(const Board *board, Frame frame, uint32_t margin) {
    return (Frame){frame.left - MIN(frame.left - 1, margin), frame.top - MIN(frame.top, margin),
                   MIN(frame.right + margin, board->stride - 1),
                   MIN(frame.bottom + margin, board->squares / board->stride - 1)};
}

// With the column of wall that a board has.
static bool frame_fits(const Cutter *cutter, Frame frame, uint32_t margin) {
    const Frame wide = frame_widened(cutter->board, frame, margin);
    return (wide.right - wide.left + 2) * (wide.bottom - wide.top + 1) <=
           cutter->cutting->most_squares;
}

// Plays steps for as long as they and their walks fit the frame, and returns how many.
static size_t take_steps(Cutter *cutter, const Step *steps, size_t count, Frame *frame) {
    const Board *board = cutter->board;
    Square player = step_player_before(board, steps[0]);
    *frame = frame_with(board, (Frame){UINT32_MAX, UINT32_MAX, 0, 0}, player);
    bits_copy(cutter->goals, cutter->start.boxes, board->words);
    bits_clear(cutter->moved, board->words);
    for (size_t i = 0; i < count; i++) {
        Square stand = step_player_before(board, steps[i]);
        Frame grown = frame_with(board, frame_with(board, *frame, stand), steps[i].from);
        grown = frame_with(board, grown, step_to(board, steps[i]));
        grown = frame_with(board, grown, step_player_after(board, steps[i]));
        if (stand != player && frame_fits(cutter, grown, LEAST_MARGIN)) {
            measure_walk(&cutter->walker, cutter->goals, player, stand, cutter->budget);
            for (; stand != player;
                 stand = board->next[stand][walker_way_back(&cutter->walker, stand)]) {
                grown = frame_with(board, grown, stand);
            }
        }
        if (!frame_fits(cutter, grown, LEAST_MARGIN) ||
            budget_spend(cutter->budget, WORK_PASSES(5)) != STATUS_OK) {
            return i;
        }
        *frame = grown;
        bits_add(cutter->moved, steps[i].from);
        player = step_play(board, steps[i], cutter->goals);
    }
    return count;
}

// Leaves the piece's floor in the cutter: what hangs together with `player` within the frame.
static void lay_floor(Cutter *cutter, Frame frame, Square player) {
    const Board *board = cutter->board;
    uint32_t margin = LEAST_MARGIN;
    while (margin < LEVEL_MAX_SIDE && frame_fits(cutter, frame, margin + 1 + margin / 4)) {
        margin += 1 + margin / 4;
    }
    frame = frame_widened(board, frame, margin);
    Bitboard framed;
    Bitboard walls;
    bits_clear(framed, board->words);
    for (uint32_t y = frame.top; y <= frame.bottom; y++) {
        for (uint32_t x = frame.left; x <= frame.right; x++) {
            bits_add(framed, y * board->stride + x);
        }
    }
    bits_and(framed, framed, board->floor, board->words);
    bits_minus(walls, cutter->start.boxes, cutter->moved, board->words);
    if (bits_count_common(cutter->start.boxes, framed, board->words) <=
        MOST_BOXES_WITH_BYSTANDERS) {
        bits_clear(walls, board->words);
    }
    bits_only(cutter->floor, player, board->words);
    board->kernels.fill(board, framed, walls, cutter->floor);
    budget_count(cutter->budget, board->fill_work + cutter->cutting->most_squares);
}

// The player begins where the first step needs him, and must be able to get back to where the last
// one leaves him, unless that ends the level.
static const Problem *crop_piece(Cutter *cutter, const Step *steps, size_t count, bool ends_level,
                                 Memory *scope) {
    const Board *board = cutter->board;
    Bitboard start;
    bits_and(start, cutter->start.boxes, cutter->floor, board->words);
    bits_and(cutter->goals, cutter->goals, cutter->floor, board->words);
    const Ends ends = {start, step_player_before(board, steps[0]), cutter->goals,
                       ends_level ? NO_SQUARE : step_player_after(board, steps[count - 1])};
    const Problem *piece = crop_problem(board, cutter->floor, ends, scope, cutter->budget);
    return piece != NULL ? problem_as(piece, cutter->whole->kind, true, scope) : NULL;
}

// Improves the `count` steps from `first`, which becomes their number now. Returns the saving.
static Cost improve_piece(Cutter *cutter, Path *path, size_t first, size_t *count, Memory *scope) {
    const Board *board = cutter->board;
    const Step *steps = path->steps + first;
    const Step *after = first + *count < path->count ? steps + *count : NULL;
    const Problem *piece =
        crop_piece(cutter, steps, *count, after == NULL && board->end_player == NO_SQUARE, scope);
    Path way = {.memory = scope};
    if (piece == NULL || !path_append_part(&way, path, first, first + *count)) {
        return 0;
    }
    crop_restore_steps(board, piece->board, &way, 0);
    if (!cutter->cutting->improve(cutter->cutting->context, piece, &way)) {
        return 0;
    }
    crop_restore_steps(piece->board, board, &way, 0);
    // What was gained before a limit is kept, so this little is not held to one.
    const SolveOptions unlimited = {0};
    Budget checking = budget_start(&unlimited);
    const Cost before = cost_of_steps(&cutter->walker, cutter->cost_model, &cutter->start, steps,
                                      *count, after, &checking);
    const Cost now = cost_of_steps(&cutter->walker, cutter->cost_model, &cutter->start, way.steps,
                                   way.count, after, &checking);
    budget_count(cutter->budget, checking.work);
    if ((cutter->cutting->takes_any ? now == NO_COST : now >= before) ||
        !path_replace(path, first, first + *count, &way)) {
        return 0;
    }
    *count = way.count;
    return before - now;
}

static void pass_steps(Cutter *cutter, const Step *steps, size_t count) {
    for (size_t i = 0; i < count; i++) {
        cutter->start.player = step_play(cutter->board, steps[i], cutter->start.boxes);
    }
    budget_count(cutter->budget, count * WORK_OPS(4) + cutter->board->words * WORK_OPS(4));
}

static Cost cut_pieces(Cutter *cutter, Cutting *cutting, Path *path, Memory *memory) {
    Budget *budget = cutter->budget;
    const uint64_t first_work = budget->work;
    const size_t tail = path->count - MIN(cutting->end, path->count);
    Cost saving = 0;
    pass_steps(cutter, path->steps, cutting->first);
    while (cutting->first + tail < path->count && budget->work - first_work < cutting->work &&
           budget_spend(budget, 0) == STATUS_OK) {
        const Step *steps = path->steps + cutting->first;
        Frame frame;
        size_t count = take_steps(
            cutter, steps, MIN(path->count - tail - cutting->first, cutting->most_steps), &frame);
        Memory *scope = count >= FEWEST_STEPS ? memory_open(memory, MEMORY_UNLIMITED) : NULL;
        if (scope != NULL) {
            lay_floor(cutter, frame, step_player_before(cutter->board, steps[0]));
            saving += improve_piece(cutter, path, cutting->first, &count, scope);
        }
        memory_close(scope);
        count = MAX(count, 1);
        pass_steps(cutter, path->steps + cutting->first, count);
        cutting->first += count;
    }
    return saving;
}

Cost pieces_improve(const Problem *whole, CostModel cost_model, Cutting *cutting, Path *path,
                    Memory *memory, Budget *budget) {
    assert(cutting->first <= path->count);
    const Board *board = whole->board;
    Memory *scope = memory_open(memory, MEMORY_UNLIMITED);
    Word *sets = scope != NULL ? board_sets(board, scope, 4) : NULL;
    Cutter cutter = {whole, board, cost_model, cutting, .budget = budget};
    Cost saving = 0;
    if (sets != NULL && walker_init(&cutter.walker, board, scope)) {
        cutter.start = (Position){.boxes = sets, .player = board->player};
        cutter.goals = sets + board->words;
        cutter.moved = sets + 2 * board->words;
        cutter.floor = sets + 3 * board->words;
        bits_copy(sets, board->start, board->words);
        budget_count(budget, WORK_PASSES(50) + board->squares / 4);
        saving = cut_pieces(&cutter, cutting, path, scope);
    }
    memory_close(scope);
    return saving;
}
