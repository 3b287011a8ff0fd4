#include "network/move_inputs.h"

enum {
    NEAR = 2,
    NEAR_SIDE = 2 * NEAR + 1,
    EARLIER_MOVES = 3,
    UNKNOWN_LOSS = INT16_MAX,
};

typedef struct Box {
    Square square;
    const Successor *successors;
    uint32_t count;
    Square came_from; // Or NO_SQUARE, if that is long ago.
    int32_t least_loss;
    uint32_t origins[DIRECTIONS]; // Their groups; 0 until there is one.
    InputGroup group;             // What those have in common.
} Box;

bool move_describer_init(MoveDescriber *describer, Observer *observer) {
    const Board *board = observer->problem->board;
    Memory *memory = observer->memory;
    *describer = (MoveDescriber){
        .observer = observer,
        .rest = memory_allocate(memory, board->box_count, sizeof(int32_t)),
        .losses = memory_allocate(memory, 2 * (size_t)board->floor_count, sizeof(int32_t)),
        .destinations = memory_zeroed(memory, ground_count(board), sizeof(uint32_t)),
    };
    return describer->rest != NULL && describer->losses != NULL && describer->destinations != NULL;
}

static uint32_t change(int32_t by) {
    return (uint32_t)(MIN(MAX(by, -CHANGES / 2), CHANGES / 2) + CHANGES / 2);
}

static uint32_t placing(const Observer *observer, Move move) {
    return 2U * bits_has(observer->target, move.from) + bits_has(observer->target, move.to);
}

static inline uint32_t offset_of(const Observer *observer, Square centre, Direction facing,
                                 Square other) {
    const int32_t x = observer->points[other].x - observer->points[centre].x;
    const int32_t y = observer->points[other].y - observer->points[centre].y;
    const Point heading = heading_of(facing);
    const int32_t ahead = x * heading.x + y * heading.y;
    const int32_t right = y * heading.x - x * heading.y;
    const int32_t near = (ahead + NEAR) * NEAR_SIDE + (observer->mirrored ? -right : right) + NEAR;
    const int32_t apart = abs(x) + abs(y);
    const int32_t far = NEAR_OFFSETS + (apart > 2 * NEAR) + (apart > 4 * NEAR);
    return (uint32_t)(MAX(abs(x), abs(y)) <= NEAR ? near : far);
}

static void describe_position(MoveDescriber *describer) {
    Observer *observer = describer->observer;
    const Expansion *expansion = observer->expansion;
    const Board *board = observer->problem->board;
    const Past *past = describer->past;
    const Openness own = expansion->own.openness;
    const uint32_t loose = bits_count(observer->empty, board->words);
    InputGroup *group = observer_add_group(observer);
    group_add(group, INPUT_LOOSE_SHARE + loose * GRADES / (board->box_count + 1));
    group_add(group, INPUT_LOOSE + grade(loose / 2));
    group_add(group, INPUT_MOVABLE + grade(bits_count(observer->movable, board->words) / 2));
    group_add(group, INPUT_REGIONS + grade(own.regions - 1U));
    group_add(group, INPUT_LOOPS + grade(own.loops));
    if (past->count > 0) {
        group_add(group, INPUT_LAST_PLACING + placing(observer, past->moves[0]));
        group_add(group, INPUT_LAST_REGIONS + change(own.regions - past->openness.regions));
        group_add(group, INPUT_LAST_LOOPS + change(own.loops - past->openness.loops));
    }
}

static InputGroup *describe_end(MoveDescriber *describer, End end, Square square,
                                Direction facing) {
    Observer *observer = describer->observer;
    InputGroup *group = observer_add_end(observer, end, square, facing);
    if (describer->past->count > 0) {
        const Move last = describer->past->moves[0];
        group_add(group,
                  INPUT_LAST_FROM + end * OFFSETS + offset_of(observer, square, facing, last.from));
        group_add(group,
                  INPUT_LAST_TO + end * OFFSETS + offset_of(observer, square, facing, last.to));
    }
    return group;
}

static int32_t loss_of(const MoveDescriber *describer, Move move) {
    const Matcher *matcher = &describer->observer->matcher;
    if (!describer->observer->matched) {
        return UNKNOWN_LOSS;
    }
    const StanceId stance = matcher->board->stance_at[move.to][move.side];
    const Estimate total = assignment_try_rest(&matcher->assignment, describer->rest,
                                               distance_row(matcher->table, stance));
    return is_finite(total) ? (int32_t)total - (int32_t)matcher->assignment.total : UNKNOWN_LOSS;
}

static void measure_losses(MoveDescriber *describer, Box *box) {
    const Observer *observer = describer->observer;
    if (observer->matched) {
        assignment_without_row(&observer->matcher.assignment, observer->matcher.row_at[box->square],
                               describer->rest);
    }
    box->least_loss = UNKNOWN_LOSS;
    for (uint32_t i = 0; i < box->count; i++) {
        describer->losses[i] = loss_of(describer, box->successors[i].move);
        box->least_loss = MIN(box->least_loss, describer->losses[i]);
    }
}

static void recall_box(const MoveDescriber *describer, Box *box) {
    const Observer *observer = describer->observer;
    const Past *past = describer->past;
    uint32_t age = 0;
    while (age < past->count && past->moves[age].to != box->square) {
        age++;
    }
    const bool recalled = age < past->count;
    const uint32_t unmoved = bits_has(observer->problem->sources, box->square);
    box->came_from = recalled ? past->moves[age].from : NO_SQUARE;
    group_add(&box->group, INPUT_AGE + (recalled ? age : RECALLED_MOVES + unmoved));
    uint32_t nearest = UINT32_MAX;
    for (uint32_t i = 1; i < MIN(past->count, EARLIER_MOVES); i++) {
        nearest = MIN(nearest, observer_apart(observer, box->square, past->moves[i].from));
    }
    group_add(&box->group, INPUT_EARLIER + grade(nearest));
}

// The floor and the boxes that the player would get at without the box.
static void lift_box(const Observer *observer, Box *box) {
    const Board *board = observer->problem->board;
    const Position *position = &observer->expansion->position;
    const uint32_t words = board->words;
    Bitboard boxes;
    Bitboard reach;
    Bitboard freed;
    bits_copy(boxes, position->boxes, words);
    bits_remove(boxes, box->square);
    bits_copy(reach, position->reach, words);
    bits_add(reach, box->square);
    if (box->successors->lifted.regions > 0) {
        board->kernels.fill(board, board->floor, boxes, reach);
    }
    find_movable(observer->problem, boxes, reach, freed);
    bits_minus(freed, freed, observer->movable, words);
    bits_minus(reach, reach, position->reach, words);
    group_add(&box->group, INPUT_FREES + grade(bits_count(freed, words)));
    group_add(&box->group, INPUT_OPENS + grade(bits_count(reach, words) - 1));
    budget_count(observer->budget, WORK_PASSES(4) + board->fill_work);
}

static void describe_box(MoveDescriber *describer, Box *box) {
    const Observer *observer = describer->observer;
    measure_losses(describer, box);
    recall_box(describer, box);
    lift_box(observer, box);
    bool arrives = false;
    for (uint32_t i = 0; i < box->count; i++) {
        arrives |= bits_has(observer->empty, box->successors[i].move.to);
    }
    group_add(&box->group,
              INPUT_CHOICES + (arrives ? GRADES : 0U) + grade(box->successors->choices / 2U));
    if (observer->matched) {
        const Assignment *assignment = &observer->matcher.assignment;
        const uint32_t row = observer->matcher.row_at[box->square];
        group_add(&box->group, INPUT_BEST_GAIN + grade((uint32_t)MAX(-box->least_loss, 0)));
        group_add(&box->group,
                  INPUT_WAY_LEFT + grade(assignment->costs[row][assignment->column_of[row]]));
    }
}

static uint32_t origin_group(MoveDescriber *describer, Box *box, Direction facing) {
    if (box->origins[facing] == 0) {
        box->origins[facing] = describer->observer->group_count;
        InputGroup *group = describe_end(describer, END_ORIGIN, box->square, facing);
        for (uint32_t i = 0; i < box->group.count; i++) {
            group_add(group, box->group.inputs[i]);
        }
    }
    return box->origins[facing];
}

static uint32_t destination_group(MoveDescriber *describer, Square square, Direction facing) {
    const Observer *observer = describer->observer;
    const Ground ground = ground_at(END_DESTINATION, square, facing);
    uint32_t *group = describer->destinations + ground;
    if (*group >= observer->group_count || observer->groups[*group].ground != ground) {
        *group = observer->group_count;
        describe_end(describer, END_DESTINATION, square, facing);
    }
    return *group;
}

// The other sides of the box that the player can reach at the end.
static uint32_t flanks_of(const Observer *observer, const Successor *successor) {
    const uint32_t twice = successor->sides | (uint32_t)successor->sides << DIRECTIONS;
    const uint32_t flanks = twice >> (successor->move.side + 1) & (FLANKS - 1);
    return observer->mirrored ? flanks >> 2 | (flanks & 2) | (flanks & 1) << 2 : flanks;
}

static uint32_t grade_loss(int32_t loss, uint16_t steps) {
    return loss == UNKNOWN_LOSS ? GRADES + 2
           : loss <= -steps     ? GRADES + 1
           : loss < 0           ? GRADES
                                : grade((uint32_t)loss);
}

static void describe_move(MoveDescriber *describer, Box *box, uint32_t index, MoveInputs *inputs) {
    const Observer *observer = describer->observer;
    const Successor *successor = box->successors + index;
    const Course course = successor->course;
    const int32_t loss = describer->losses[index];
    const Move move = successor->move;
    const Direction facing = working_side(observer->problem->motion, move.side);
    const Openness own = observer->expansion->own.openness;
    const bool direct = successor->steps == observer_apart(observer, move.from, move.to);
    const bool again = describer->past->count > 0 && move.from == describer->past->moves[0].to;
    const uint32_t regions = (uint32_t)MIN(MAX(successor->lifted.regions, 0), CUTS - 1);
    const uint32_t loops = MIN(successor->lifted.loops, CUTS - 1U);
    const uint32_t own_inputs[OWN_INPUTS] = {
        INPUT_STEPS + (direct ? GRADES : 0U) + grade(successor->steps - 1U),
        INPUT_ORIGIN + offset_of(observer, move.to, facing, move.from),
        INPUT_NEW_REGIONS + regions * CHANGES + change(successor->openness.regions - own.regions),
        INPUT_NEW_LOOPS + loops * CHANGES + change(successor->openness.loops - own.loops),
        INPUT_FLANKS + (course.goes_on ? FLANKS : 0U) + flanks_of(observer, successor),
        INPUT_LOSS + placing(observer, move) * LOSSES + grade_loss(loss, successor->steps),
        INPUT_REGRET + grade((uint32_t)(loss - box->least_loss)),
        INPUT_SEQUEL + 4U * again + 2U * (move.to == box->came_from) + course.is_sequel,
    };
    for (uint32_t i = 0; i < OWN_INPUTS; i++) {
        inputs->own[i] = (Input)own_inputs[i];
    }
    inputs->groups[END_ORIGIN] = origin_group(describer, box, course.first);
    inputs->groups[END_DESTINATION] = destination_group(describer, move.to, facing);
}

bool describe_moves(MoveDescriber *describer, const Past *past) {
    Observer *observer = describer->observer;
    const Expansion *expansion = observer->expansion;
    if (!MEMORY_GROW(observer->memory, describer->moves, describer->capacity,
                     expansion->count + 1) ||
        !observer_begin_groups(observer, ENDS * expansion->count + 1)) {
        return false;
    }
    describer->past = past;
    describe_position(describer);
    for (uint32_t first = 0; first < expansion->count;) {
        Box box = {.square = expansion->successors[first].move.from,
                   .successors = expansion->successors + first};
        while (first + box.count < expansion->count &&
               box.successors[box.count].move.from == box.square) {
            box.count++;
        }
        describe_box(describer, &box);
        for (uint32_t i = 0; i < box.count; i++) {
            describe_move(describer, &box, i, describer->moves + first++);
        }
        if (budget_spend(observer->budget, box.count * WORK_OPS(30)) != STATUS_OK) {
            return false;
        }
    }
    return true;
}
