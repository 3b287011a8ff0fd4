#include "heuristic/reduced_costs.h"

#include <string.h>

#include "heuristic/hungarian.h"

enum {
    // A matching has many duals. One in the middle charges for every detour a little, where one at
    // the edge lets some go free. Finding it takes cubic time.
    MOST_BOXES_CENTRED = 128,
    WIDEST_MARGIN = 16,
};

// Writes by how much each column's price can rise against each other's.
static void find_margins(const Assignment *assignment, int32_t *margins) {
    const uint32_t size = assignment->size;
    for (uint32_t from = 0; from < size; from++) {
        const Distance *costs = assignment->costs[assignment->row_of[from]];
        for (uint32_t to = 0; to < size; to++) {
            const int32_t margin =
                costs[to] - assignment->price[to] - costs[from] + assignment->price[from];
            margins[from * size + to] =
                costs[to] == FAR ? WIDEST_MARGIN : MIN(margin, WIDEST_MARGIN);
        }
    }
    for (uint32_t via = 0; via < size; via++) {
        for (uint32_t from = 0; from < size; from++) {
            for (uint32_t to = 0; to < size; to++) {
                const int32_t margin = margins[from * size + via] + margins[via * size + to];
                margins[from * size + to] = MIN(margins[from * size + to], margin);
            }
        }
    }
    budget_count(assignment->budget, (uint64_t)size * size * size);
}

// Each row of the margins is a dual, and so is each column negated, and their mean rounded down.
static void centre_prices(Assignment *assignment, Memory *memory) {
    const uint32_t size = assignment->size;
    int32_t *margins =
        size <= MOST_BOXES_CENTRED ? memory_allocate(memory, size, size * sizeof *margins) : NULL;
    if (margins == NULL) {
        return;
    }
    find_margins(assignment, margins);
    for (uint32_t column = 0; column < size; column++) {
        int32_t sum = 0;
        for (uint32_t other = 0; other < size; other++) {
            sum += WIDEST_MARGIN + margins[other * size + column] - margins[column * size + other];
        }
        assignment->price[column] += sum / (int32_t)(2 * size);
    }
}

static void set_target_potential(ReducedCosts *reduced, Square target, int32_t potential) {
    FOR_EACH_DIRECTION (side) {
        reduced->potentials[reduced->problem->board->stance_at[target][side]] = potential;
    }
}

static bool price_goals(ReducedCosts *reduced, const DistanceTable *table, Memory *scratch,
                        Budget *budget) {
    const Board *board = reduced->problem->board;
    Matcher matcher;
    if (!matcher_init(&matcher, board, table, scratch, budget)) {
        return false;
    }
    Bitboard reach;
    board_reach(board, board->start, board->player, reach);
    if (is_finite(matcher_load(&matcher, board->start, reach))) {
        centre_prices(&matcher.assignment, scratch);
        for (uint32_t column = 0; column < table->target_count; column++) {
            set_target_potential(reduced, table->targets[column],
                                 -matcher.assignment.price[column]);
        }
    }
    return budget->status == STATUS_OK;
}

// Lowers every stance to one above the lowest that a step from it reaches.
static bool spread_potentials(ReducedCosts *reduced, Memory *scratch, Budget *budget) {
    const Board *board = reduced->problem->board;
    const Motion back = reversed(reduced->problem->motion);
    StanceId *queue = memory_allocate(scratch, board->stance_count, sizeof *queue);
    bool *queued = memory_allocate(scratch, board->stance_count, sizeof *queued);
    if (queue == NULL || queued == NULL) {
        return false;
    }
    uint64_t tail = 0;
    for (StanceId stance = 0; stance < board->stance_count; stance++) {
        queued[stance] = reduced->potentials[stance] != NO_POTENTIAL;
        queue[tail] = stance;
        tail += queued[stance];
    }
    for (uint64_t head = 0; head < tail && budget_spend(budget, WORK_LOOKUPS(4)) == STATUS_OK;
         head++) {
        const StanceId from = queue[head % board->stance_count];
        queued[from] = false;
        for (uint32_t sides = board->stances[from].sides; sides != 0; sides &= sides - 1) {
            const Step step = {board->stances[from].square,
                               working_side(back, (Direction)word_lowest(sides)), (uint8_t)back};
            const StanceId to = step_stance(board, step);
            if (step_player_after(board, step) == NO_SQUARE ||
                reduced->potentials[to] <= reduced->potentials[from] + 1) {
                continue;
            }
            reduced->potentials[to] = reduced->potentials[from] + 1;
            if (!queued[to]) {
                queued[to] = true;
                queue[tail++ % board->stance_count] = to;
            }
        }
    }
    return budget->status == STATUS_OK;
}

static uint8_t reduced_cost_of(const ReducedCosts *reduced, Step step, const Word *zone) {
    const Board *board = reduced->problem->board;
    const StanceId from =
        board->stance_at[step.from][working_side((Motion)step.motion, step.direction)];
    const int32_t after = reduced->potentials[step_stance(board, step)];
    if (after == NO_POTENTIAL) {
        return UINT8_MAX; // No solution passes there.
    }
    const int32_t reduced_cost =
        bits_has(zone, step_to(board, step)) ? 1 + after - reduced->potentials[from] : 0;
    assert(reduced_cost >= 0); // No step goes down by more than one.
    return (uint8_t)MIN(reduced_cost, UINT8_MAX);
}

static void charge_exits(ReducedCosts *reduced, const Word *zone) {
    const Problem *problem = reduced->problem;
    const Board *board = problem->board;
    FOR_EACH_SQUARE (square, board->floor, board->words) {
        FOR_EACH_DIRECTION (direction) {
            if (!bits_has(problem->exits[problem->motion] + direction * board->words, square)) {
                continue;
            }
            reduced->of[square][direction] =
                reduced_cost_of(reduced, (Step){square, direction, (uint8_t)problem->motion}, zone);
            if (reduced->of[square][direction] == 0) {
                bits_add(reduced->free_exits + direction * board->words, square);
            }
        }
    }
}

static ReducedCosts *reduced_costs_allocate(const Problem *problem, Memory *memory) {
    const Board *board = problem->board;
    ReducedCosts *reduced = &(ReducedCosts){
        .problem = problem,
        .potentials = memory_allocate(memory, board->stance_count, sizeof(int32_t)),
        .of = memory_zeroed(memory, board->squares, sizeof *reduced->of),
        .free_exits = board_sets(board, memory, DIRECTIONS),
    };
    if (reduced->potentials == NULL || reduced->of == NULL || reduced->free_exits == NULL) {
        return NULL;
    }
    for (StanceId stance = 0; stance < board->stance_count; stance++) {
        reduced->potentials[stance] = NO_POTENTIAL;
    }
    return memory_copy(memory, reduced, sizeof *reduced);
}

// The potentials hold those at which the boxes may end.
static ReducedCosts *complete_reduced_costs(ReducedCosts *reduced, Memory *memory, Budget *budget) {
    Memory *scratch = memory_open(memory, MEMORY_UNLIMITED);
    const bool done = scratch != NULL && spread_potentials(reduced, scratch, budget);
    memory_close(scratch);
    if (done) {
        charge_exits(reduced, reduced->problem->board->floor);
    }
    return done ? reduced : NULL;
}

int32_t reduced_costs_price(const ReducedCosts *reduced, Square goal) {
    int32_t highest = INT32_MIN;
    FOR_EACH_DIRECTION (side) {
        highest = MAX(highest, reduced->potentials[reduced->problem->board->stance_at[goal][side]]);
    }
    return highest;
}

// The potentials hold the goals' prices.
static ReducedCosts *complete_forward(ReducedCosts *reduced, Memory *memory, Budget *budget) {
    const Board *board = reduced->problem->board;
    if (complete_reduced_costs(reduced, memory, budget) == NULL) {
        return NULL;
    }
    FOR_EACH_SQUARE (goal, board->goals, board->words) {
        reduced->ground += reduced_costs_price(reduced, goal);
    }
    return reduced;
}

ReducedCosts *reduced_costs_create(const Problem *problem, const DistanceTable *table,
                                   Memory *memory, Budget *budget) {
    assert(problem->motion == MOTION_PUSH && problem->avoids_dead);
    const Board *board = problem->board;
    ReducedCosts *reduced = reduced_costs_allocate(problem, memory);
    Memory *scratch = reduced == NULL ? NULL : memory_open(memory, MEMORY_UNLIMITED);
    if (scratch == NULL) {
        return NULL;
    }
    FOR_EACH_SQUARE (goal, board->goals, board->words) {
        set_target_potential(reduced, goal, 0);
    }
    const bool priced = table == NULL || price_goals(reduced, table, scratch, budget);
    memory_close(scratch);
    return priced ? complete_forward(reduced, memory, budget) : NULL;
}

ReducedCosts *reduced_costs_create_repriced(const ReducedCosts *forward, const Word *goals,
                                            int32_t by, Memory *memory, Budget *budget) {
    const Board *board = forward->problem->board;
    ReducedCosts *reduced = reduced_costs_allocate(forward->problem, memory);
    if (reduced == NULL) {
        return NULL;
    }
    FOR_EACH_SQUARE (goal, board->goals, board->words) {
        set_target_potential(reduced, goal,
                             reduced_costs_price(forward, goal) + (bits_has(goals, goal) ? by : 0));
    }
    return complete_forward(reduced, memory, budget);
}

ReducedCosts *reduced_costs_create_backward(const Problem *problem, const ReducedCosts *forward,
                                            Memory *memory, Budget *budget) {
    const Board *board = problem->board;
    ReducedCosts *reduced = reduced_costs_allocate(problem, memory);
    if (reduced == NULL) {
        return NULL;
    }
    Bitboard reach;
    board_reach(board, board->start, board->player, reach);
    FOR_EACH_SQUARE (box, board->start, board->words) {
        const StanceId stance = board_stance(board, box, reach);
        // Any potential is sound, and a box without one makes the level hopeless anyway.
        reduced->potentials[stance] =
            forward->potentials[stance] == NO_POTENTIAL ? 0 : -forward->potentials[stance];
        reduced->ground += reduced->potentials[stance];
    }
    return complete_reduced_costs(reduced, memory, budget);
}

ReducedCosts *reduced_costs_create_joined(const ReducedCosts *forward, const ReducedCosts *backward,
                                          const Word *zone, Memory *memory, Budget *budget) {
    const Board *board = forward->problem->board;
    ReducedCosts *reduced = reduced_costs_allocate(forward->problem, memory);
    if (reduced == NULL) {
        return NULL;
    }
    reduced->ground = forward->ground;
    // The backward potentials, negated, are the lowest that leave the start's as they are.
    for (StanceId stance = 0; stance < board->stance_count; stance++) {
        const Square square = board->stances[stance].square;
        const bool shared = (bits_has(zone, square) || bits_has(board->goals, square)) &&
                            backward->potentials[stance] != NO_POTENTIAL;
        reduced->potentials[stance] =
            shared ? -backward->potentials[stance] : forward->potentials[stance];
    }
    return complete_reduced_costs(reduced, memory, budget);
}

ReducedCosts *reduced_costs_create_within(const ReducedCosts *whole, const Word *zone,
                                          Memory *memory) {
    const Board *board = whole->problem->board;
    ReducedCosts *reduced = reduced_costs_allocate(whole->problem, memory);
    if (reduced != NULL) {
        memcpy(reduced->potentials, whole->potentials,
               board->stance_count * sizeof *reduced->potentials);
        reduced->ground = whole->ground;
        charge_exits(reduced, zone);
    }
    return reduced;
}

int64_t reduced_costs_descent(const ReducedCosts *reduced, const Word *boxes, const Word *reach) {
    const Board *board = reduced->problem->board;
    int64_t descent = -reduced->ground;
    FOR_EACH_SQUARE (box, boxes, board->words) {
        descent += reduced->potentials[board_stance(board, box, reach)];
    }
    return descent;
}
