// The rules for parking and for squares out of plan follow the source of Yaron Shoham's Festival.
#include "search/fess/packing_plan.h"

// Writes the moves as the packer would make them, with NO_SQUARE for the origin of a box
// that may come from anywhere, and returns how many there are.
static uint32_t list_moves(const Fess *scout, Move *moves) {
    uint32_t count = 0;
    for (NodeId node = scout->best; fess_parent(scout, node) != NO_NODE;
         node = fess_parent(scout, node)) {
        const Move planned = fess_node(scout, node)->move;
        Move undone = {.from = planned.removes ? NO_SQUARE : planned.to, .to = planned.from};
        if (count > 0 && moves[count - 1].to == undone.from) {
            undone.from = moves[--count].from;
        }
        if (undone.from != undone.to) {
            moves[count++] = undone;
        }
    }
    return count;
}

// Marks as `removes` each move whose box goes on again later, and finds the boxes that never move.
static void mark_parking(const Problem *problem, Move *moves, uint32_t count, Word *resting) {
    bits_copy(resting, problem->targets, problem->board->words);
    for (uint32_t i = count; i-- > 0;) {
        moves[i].removes = !bits_has(resting, moves[i].to);
        bits_remove(resting, moves[i].to);
    }
}

static void find_traps(PackingPlan *plan, const Problem *problem, const Word *parked,
                       Layout *layout, uint64_t *masks) {
    const Board *board = problem->board;
    const uint32_t words = board->words;
    Bitboard walls;
    Bitboard later;
    bits_copy(walls, plan->stages + plan->length * words, words);
    bits_clear(later, words);
    for (uint32_t step = plan->length;
         step-- > 0 && budget_spend(layout->budget, 0) == STATUS_OK;) {
        Word *trap = plan->traps + step * words;
        if (step + 1 < plan->length) {
            layout_load(layout, walls);
            layout_targets_in_reach(layout, problem->motion, later, masks);
            FOR_EACH_SQUARE (square, problem->live, words) {
                if (masks[square] == 0 && !bits_has(walls, square)) {
                    bits_add(trap, square);
                }
            }
        }
        bits_add(later, plan->squares[step]);
        if (!bits_has(parked, step)) {
            bits_remove(walls, plan->squares[step]);
        }
    }
    // Boxes should leave in good time, so each stage fears the next change.
    Bitboard coming;
    Bitboard own;
    bool changes = false;
    for (uint32_t step = plan->length > 0 ? plan->length - 1 : 0; step-- > 0;) {
        Word *trap = plan->traps + step * words;
        bits_copy(own, trap, words);
        if (changes) {
            bits_copy(trap, coming, words);
        }
        if (step > 0 && !bits_equal(own, trap - words, words)) {
            bits_copy(coming, own, words);
            changes = true;
        }
    }
}

bool packing_plan_make(PackingPlan *plan, const Fess *scout, Layout *layout, Memory *memory) {
    assert(scout->best != NO_NODE);
    const Problem *problem =
        scout->search.worker->portfolio->problems[reversed(scout->search.problem->motion)];
    const Board *board = problem->board;
    const uint32_t words = board->words;
    const size_t depth = store_path_length(&scout->search.store, scout->best);
    Move *moves = memory_allocate(memory, depth, sizeof *moves);
    Word *parked = memory_zeroed(memory, depth / WORD_BITS + 1, sizeof *parked);
    uint64_t *masks = memory_allocate(memory, board->squares, sizeof *masks);
    *plan = (PackingPlan){
        .squares = memory_zeroed(memory, depth, sizeof(Square)),
        .stages = board_sets(board, memory, depth),
        .traps = board_sets(board, memory, depth),
    };
    if (moves == NULL || parked == NULL || masks == NULL || plan->squares == NULL ||
        plan->stages == NULL || plan->traps == NULL) {
        return false;
    }
    const uint32_t count = list_moves(scout, moves);
    mark_parking(problem, moves, count, plan->stages);
    // Without removals the path only shuffles boxes about, and just its filling order is of use.
    const bool parks = scout->most_placed > 0;
    for (uint32_t i = 0; i < count; i++) {
        if (parks || !moves[i].removes) {
            Word *stage = plan->stages + (plan->length + 1) * words;
            bits_copy_moved(stage, stage - words, moves[i].from, moves[i].to, words);
            if (moves[i].removes) {
                bits_add(parked, plan->length);
            }
            plan->squares[plan->length++] = moves[i].to;
        }
    }
    find_traps(plan, problem, parked, layout, masks);
    memory_free(moves);
    memory_free(parked);
    memory_free(masks);
    return layout->budget->status == STATUS_OK;
}
