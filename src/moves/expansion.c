#include "moves/expansion.h"

#include "deadlock/deadlock.h"

enum {
    MOST_SUCCESSORS = 1 << 16,
    FEWEST_ROUTES = 4, // Of a box, that are no detours.
};

void find_pruned_movers(const Pruning *pruning, const Problem *problem, const Position *position,
                        Word *movers) {
    pruning->pruned[RULE_CORNER] += find_live_movers(problem, problem->motion, position, movers);
    if (problem->motion == MOTION_PUSH && (pruning->rules & RULE_BIT(RULE_CORRAL)) != 0) {
        pruning->pruned[RULE_CORRAL] +=
            corral_narrow(problem, position->boxes, position->reach, movers, pruning->budget);
    }
}

bool expansion_init(Expansion *expansion, const Problem *problem, Pruning pruning, Memory *memory) {
    *expansion = (Expansion){
        .problem = problem,
        .pruning = pruning,
        .budget = pruning.budget,
        .memory = memory,
        .layout = layout_create(problem->board, memory, pruning.budget),
        .courses =
            memory_allocate(memory, 2 * (size_t)problem->board->floor_count + 1, sizeof(Course)),
        .opened = board_sets(problem->board, memory, 1),
        .near = board_sets(problem->board, memory, 1),
        .target = problem->targets,
    };
    expansion->successors =
        memory_reserve(memory, NULL, &expansion->capacity, 1, sizeof(Successor));
    return expansion->layout != NULL && expansion->courses != NULL && expansion->opened != NULL &&
           expansion->near != NULL && expansion->successors != NULL &&
           position_init(&expansion->position, problem->board, memory);
}

Openness expansion_measure(Expansion *expansion) {
    const uint32_t words = expansion->problem->board->words;
    Bitboard placed;
    bits_clear(placed, words);
    Openness openness = {1, 0};
    FOR_EACH_SQUARE (square, expansion->position.boxes, words) {
        if (budget_spend(expansion->budget, words) != STATUS_OK) {
            break;
        }
        layout_load(expansion->layout, placed);
        const Cut cut = layout_cut(expansion->layout, square);
        openness = openness_plus(openness, cut.regions, cut.loops);
        bits_add(placed, square);
    }
    return openness;
}

static void find_routes(Expansion *expansion, Square from) {
    const Problem *problem = expansion->problem;
    const Position *position = &expansion->position;
    find_macro_moves(expansion->layout, problem->motion, problem->exits[problem->motion],
                     position->boxes, position->reach, from, NULL);
}

static void trace_courses(Expansion *expansion) {
    const Layout *layout = expansion->layout;
    const Motion motion = expansion->problem->motion;
    // A push needs the square behind the box before it moves; a pull, afterwards.
    const int32_t behind = motion == MOTION_PUSH ? 2 : 1;
    Course *courses = expansion->courses;
    courses[0] = (Course){0};
    for (uint32_t i = 1; i < layout->route_count; i++) {
        const Route *route = layout->routes + i;
        const Course before = courses[route->previous];
        const Square stand = (Square)(route->to + behind * layout->around[route->side]);
        courses[route->previous].goes_on = true;
        courses[i] = (Course){
            .first = route->previous == 0 ? working_side(motion, route->side) : before.first,
            .is_sequel = before.is_sequel || bits_has(expansion->opened, route->to) ||
                         bits_has(expansion->opened, stand),
        };
    }
}

// Few solutions leave a box in a block of four, or where it shuts floor off and could go on.
static bool is_unlikely(const Expansion *expansion, uint32_t number) {
    const Layout *layout = expansion->layout;
    const Route *route = layout->routes + number;
    return (expansion->problem->motion == MOTION_PUSH && ring_has_block(route->ring)) |
           (route->steps > 1 && route->regions > 0 && expansion->courses[number].goes_on);
}

static bool add_successors(Expansion *expansion, Square from, uint32_t direct) {
    const Layout *layout = expansion->layout;
    find_routes(expansion, from);
    if (!MEMORY_GROW(expansion->memory, expansion->successors, expansion->capacity,
                     expansion->count + layout->route_count)) {
        return false;
    }
    trace_courses(expansion);
    const Openness own = expansion->own.openness;
    const uint32_t before = expansion->count;
    for (uint32_t i = 1; i < layout->route_count; i++) {
        const Route *route = layout->routes + i;
        const bool is_detour = expansion->routes != 0 &&
                               (i > direct || is_unlikely(expansion, i)) &&
                               !bits_has(expansion->target, route->to);
        expansion->has_detours |= is_detour;
        if (is_detour == expansion->lists_detours) {
            expansion->successors[expansion->count++] = (Successor){
                .move = {from, route->to, route->side, false},
                .steps = route->steps,
                .choices = (uint16_t)MIN(layout->route_count - 1, UINT16_MAX),
                .sides = route->sides,
                .course = expansion->courses[i],
                .lifted = layout->cuts[from],
                .openness = openness_plus(own, route->regions, route->loops),
            };
        }
    }
    return budget_spend(expansion->budget, (layout->route_count + expansion->count - before) *
                                               WORK_OPS(3)) == STATUS_OK;
}

void expansion_find_opened(Expansion *expansion, Move last, Square before) {
    const Board *board = expansion->problem->board;
    Word *opened = expansion->opened;
    if (before == NO_SQUARE) {
        bits_clear(opened, board->words);
        return;
    }
    Bitboard boxes;
    bits_copy_moved(boxes, expansion->position.boxes, last.removes ? last.from : last.to, last.from,
                    board->words);
    board_reach(board, boxes, before, opened);
    bits_minus(opened, expansion->position.reach, opened, board->words);
    bits_add(opened, last.from);
    budget_count(expansion->budget, board->fill_work);
}

// `radius` steps from either end of the move, or beside floor that it opened. The box itself is not
// near: wherever it can go now, it could go at once.
void expansion_find_near(Expansion *expansion, Move last, uint32_t radius) {
    const Board *board = expansion->problem->board;
    const uint32_t words = board->words;
    Word *near = expansion->near;
    assert(!last.removes);
    bits_only(near, last.from, words);
    bits_add(near, last.to);
    for (uint32_t steps = 1; steps <= radius; steps++) {
        if (steps == radius) {
            bits_or(near, near, expansion->opened, words);
        }
        board->kernels.spread(board, near, near);
        bits_and(near, near, board->floor, words);
    }
    bits_remove(near, last.to);
    budget_count(expansion->budget, board->fill_work);
}

bool expansion_list_successors(Expansion *expansion) {
    const Problem *problem = expansion->problem;
    const Board *board = problem->board;
    const Position *position = &expansion->position;
    Movers movers;
    find_pruned_movers(&expansion->pruning, problem, position, movers);
    movers_unite(board, movers);
    expansion->left_out =
        expansion->focus == FOCUS_NEAR && !bits_within(movers, expansion->near, board->words);
    if (expansion->focus == FOCUS_NEAR) {
        bits_and(movers, movers, expansion->near, board->words);
    } else if (expansion->focus == FOCUS_FAR) {
        bits_minus(movers, movers, expansion->near, board->words);
    }
    layout_load(expansion->layout, position->boxes);
    expansion->count = 0;
    expansion->has_detours = false;
    const uint32_t each = expansion->routes / MAX(bits_count(movers, board->words), 1);
    const uint32_t direct = MAX(each, FEWEST_ROUTES);
    FOR_EACH_SQUARE (from, movers, board->words) {
        if (expansion->count < MOST_SUCCESSORS && !add_successors(expansion, from, direct)) {
            return false;
        }
    }
    return true;
}

Openness expansion_without(Expansion *expansion, Square square) {
    Word *boxes = expansion->position.boxes;
    bits_remove(boxes, square);
    layout_load(expansion->layout, boxes);
    bits_add(boxes, square);
    const Cut cut = layout_cut(expansion->layout, square);
    return openness_plus(expansion->own.openness, -cut.regions, -cut.loops);
}

Openness expansion_after(Expansion *expansion, Move move) {
    const Openness without = expansion_without(expansion, move.from);
    const Cut cut = move.removes ? (Cut){0} : layout_cut(expansion->layout, move.to);
    return openness_plus(without, cut.regions, cut.loops);
}

void expansion_play(const Expansion *expansion, Move move, Word *boxes, Word *reach) {
    const Board *board = expansion->problem->board;
    bits_copy(boxes, expansion->position.boxes, board->words);
    bits_remove(boxes, move.from);
    if (!move.removes) {
        bits_add(boxes, move.to);
    }
    board_reach(board, boxes, board->next[move.to][move.side], reach);
    budget_count(expansion->budget, board->fill_work);
}

uint32_t expansion_find_route(Expansion *expansion, Move move) {
    const Route *routes = expansion->layout->routes;
    find_routes(expansion, move.from);
    uint32_t at = 1;
    while (routes[at].to != move.to || routes[at].side != move.side) {
        at++;
        assert(at < expansion->layout->route_count);
    }
    return at;
}
