#include "shorten/vicinity.h"

#include "shorten/segment.h"

Vicinity vicinity_for(const Problem *problem, Metric metric, bool walks) {
    // A step towards the goals mostly saves a step of the way back too.
    static const Weights for_steps = {.step = 2, .potential = 3, .stray = 1};
    static const Weights for_moves = {.walk = 1, .step = 1, .potential = 2, .stray = 2, .age = 4};
    static const Weights for_both = {.walk = 1, .step = 3, .potential = 5, .stray = 4, .age = 8};
    const CostModel model =
        walks ? metric_cost_model(metric) : (CostModel){0, {COST_FIRST, COST_FIRST}};
    return (Vicinity){
        .problem = problem,
        .cost_model = model,
        .weights = model.walk == 0                     ? for_steps
                   : metric_counts_moves_first(metric) ? for_moves
                                                       : for_both,
        .strays = 1,
        .far_strays = 1,
        .focus = problem->live,
        .end = SIZE_MAX,
    };
}

uint32_t vicinity_width(const Vicinity *vicinity, Cost cost, uint64_t work) {
    const Board *board = vicinity->problem->board;
    const uint64_t node_work = WORK_PASSES(35) + board->box_count * WORK_OPS(15) + board->fill_work;
    return (uint32_t)MIN(work / node_work / (layer_of(vicinity, cost) + 1), MOST_NODES);
}

Cost vicinity_search(const Vicinity *vicinity, Path *path, Memory *memory, Budget *budget) {
    assert(vicinity->strays <= MOST_STRAYS);
    const Board *board = vicinity->problem->board;
    Memory *scope = memory_open(memory, MEMORY_UNLIMITED);
    Segment segment;
    bool going = scope != NULL && segment_init(&segment, vicinity, scope, budget);
    Bitboard boxes;
    const bool forward = vicinity->problem->motion == MOTION_PUSH;
    bits_copy(boxes, vicinity->problem->sources, board->words);
    Position start = {.boxes = boxes,
                      .player =
                          forward ? board->player : step_player_before(board, path->steps[0])};
    Cost saving = 0;
    size_t tail = path->count - MIN(vicinity->end, path->count);
    for (size_t at = 0, next = vicinity->first; going && next + tail < path->count;) {
        budget_count(budget, (next - at) * WORK_OPS(4));
        for (; at < next; at++) {
            start.player = step_play(board, path->steps[at], boxes);
        }
        const uint32_t count = (uint32_t)MIN(path->count - tail - at, MOST_SEGMENT_STEPS);
        const bool whole = count == path->count && vicinity->rival != NULL &&
                           vicinity->rival->count <= MOST_SEGMENT_STEPS;
        segment.ends_level = forward && at + count == path->count && board->end_player == NO_SQUARE;
        Path way = {.memory = memory_open(scope, MEMORY_UNLIMITED)};
        const Anchors *own = segment.lines + OWN;
        going = way.memory != NULL &&
                segment_search(&segment, &start, path->steps + at, count,
                               whole ? vicinity->rival : NULL, &way) &&
                path_replace(path, at, at + own->reached, &way);
        saving += going ? own->saving : 0;
        // Segments overlap, so that a gain across the edge of one lies inside the next.
        next = at + way.count - (at + way.count + tail < path->count ? way.count / 8 : 0);
        going &= budget->status == STATUS_OK;
        memory_close(way.memory);
    }
    memory_close(scope);
    return saving;
}
