// The search along a packing plan, mostly forward. Its features and the conditions of its advisors
// follow the source of Yaron Shoham's Festival, not only the FESS paper.
#include "moves/board_analysis.h"
#include "search/fess/guides.h"
#include "search/fess/packing_plan.h"

enum {
    PLACED_BITS = 9,
    REGION_BITS = 6,
    LOOP_BITS = 5,
    ASTRAY_BITS = 4,
};

enum {
    ADVISOR_PACK,
    ADVISOR_REGIONS,
    ADVISOR_LOOPS,
    ADVISOR_RESCUE,
    ADVISOR_OPENER
};

// A stage that lacks one box, or none.
typedef struct NearStage {
    uint32_t stage;
    Square missing;
} NearStage;

typedef struct Packer {
    Fess fess;
    PackingPlan plan;
    uint32_t resting; // Boxes in stage 0.
    bool gathers;     // Ties go to boxes near the goals, not out of the way.
    uint32_t *remoteness;
    Distance *
        *walks;      // For each stage, when first needed: from its next square, then from its trap.
    NearStage *near; // For the expansion, latest first.
    uint32_t near_count;
    uint16_t *placed_at; // By square: what the lifted box would complete there; else 0.
} Packer;

static const Word *stage_set(const Packer *packer, const Word *sets, uint32_t stage) {
    return sets + stage * packer->fess.search.problem->board->words;
}

// `placed` counts stage 0 box by box, and then the stages.
static uint32_t stage_of(const Packer *packer, uint32_t placed) {
    return placed > packer->resting ? placed - packer->resting : 0;
}

static void find_near_stages(Packer *packer) {
    const Expansion *expansion = &packer->fess.expansion;
    const uint32_t words = expansion->problem->board->words;
    packer->near_count = 0;
    for (uint32_t stage = packer->plan.length + 1; stage-- > 0;) {
        Bitboard missing;
        bits_minus(missing, stage_set(packer, packer->plan.stages, stage),
                   expansion->position.boxes, words);
        const Square first = bits_first(missing, words);
        bits_remove(missing, first);
        if (!bits_any(missing, words)) {
            packer->near[packer->near_count++] = (NearStage){stage, first};
        }
    }
    budget_count(packer->fess.search.budget, (uint64_t)packer->plan.length * 2 * words);
}

// Returns what is placed with the box lifted, and notes (or, without `note`, clears) where putting
// it down gives more.
static uint32_t lift_box(Packer *packer, Square lifted, bool note) {
    const Expansion *expansion = &packer->fess.expansion;
    for (uint32_t i = 0; i < packer->near_count; i++) {
        const NearStage near = packer->near[i];
        const bool needed = bits_has(stage_set(packer, packer->plan.stages, near.stage), lifted);
        const uint16_t placed = (uint16_t)(packer->resting + near.stage);
        if (near.missing == NO_SQUARE && !needed) {
            return placed;
        }
        if (near.missing == NO_SQUARE || !needed) {
            uint16_t *at = packer->placed_at + (needed ? lifted : near.missing);
            *at = note ? MAX(*at, placed) : 0;
        }
    }
    return bits_count_common(packer->plan.stages, expansion->position.boxes,
                             expansion->problem->board->words) -
           bits_has(packer->plan.stages, lifted);
}

static Rank rank_of(const Packer *packer, const Successor *successor, uint32_t remoteness) {
    Rank rank =
        rank_then(0, packer->resting + packer->plan.length - successor->placed, PLACED_BITS);
    rank = rank_then(rank, successor->openness.regions, REGION_BITS);
    rank = rank_then(rank, successor->openness.loops, LOOP_BITS);
    rank = rank_then(rank, successor->astray, ASTRAY_BITS);
    return packer->gathers ? rank_then(rank, remoteness, REMOTENESS_BITS)
                           : rank_then_remote(rank, remoteness);
}

static uint32_t count_astray(const Packer *packer, const Word *trap, Square lifted) {
    const Expansion *expansion = &packer->fess.expansion;
    return bits_count_common(trap, expansion->position.boxes, expansion->problem->board->words) -
           bits_has(trap, lifted);
}

// Ranks the successors of one box, and returns the first of the next.
static Successor *rank_box(Packer *packer, Successor *successor, uint32_t remoteness) {
    const Expansion *expansion = &packer->fess.expansion;
    const Square from = successor->move.from;
    const uint32_t placed = lift_box(packer, from, true);
    const Word *trap = stage_set(packer, packer->plan.traps, stage_of(packer, placed));
    const uint32_t astray = count_astray(packer, trap, from);
    remoteness -= packer->remoteness[from];
    for (; successor < expansion->successors + expansion->count && successor->move.from == from;
         successor++) {
        const Square to = successor->move.to;
        successor->placed = (uint16_t)(placed + bits_has(packer->plan.stages, to));
        successor->astray = (uint16_t)(astray + bits_has(trap, to));
        if (packer->placed_at[to] != 0) {
            successor->placed = packer->placed_at[to];
            const Word *next =
                stage_set(packer, packer->plan.traps, stage_of(packer, successor->placed));
            successor->astray = (uint16_t)(count_astray(packer, next, from) + bits_has(next, to));
        }
        successor->rank = rank_of(packer, successor, remoteness + packer->remoteness[to]);
    }
    lift_box(packer, from, false);
    return successor;
}

static bool rank_expansion(Fess *fess) {
    Packer *packer = (Packer *)fess;
    Expansion *expansion = &fess->expansion;
    const uint32_t remoteness = analysis_sum(packer->remoteness, &expansion->position);
    find_near_stages(packer);
    Successor *own = &expansion->own;
    own->placed = (uint16_t)lift_box(packer, NO_SQUARE, false);
    own->astray = (uint16_t)count_astray(
        packer, stage_set(packer, packer->plan.traps, stage_of(packer, own->placed)), NO_SQUARE);
    own->rank = rank_of(packer, own, remoteness);
    for (Successor *successor = expansion->successors;
         successor < expansion->successors + expansion->count;) {
        successor = rank_box(packer, successor, remoteness);
    }
    budget_count(fess->search.budget, expansion->count * WORK_OPS(16));
    return true;
}

// NULL when out of memory.
static const Distance *stage_walks(Packer *packer, uint32_t stage) {
    const Search *search = &packer->fess.search;
    const Board *board = search->problem->board;
    if (packer->walks[stage] == NULL) {
        Distance *walks =
            memory_allocate(search->memory, 2 * (size_t)board->squares, sizeof *walks);
        if (walks == NULL) {
            return NULL;
        }
        Bitboard next;
        Bitboard none;
        bits_clear(next, board->words);
        bits_clear(none, board->words);
        bits_add(next, packer->plan.squares[stage]);
        bits_and(next, next, board->floor, board->words);
        analysis_walks(board, next, none, walks, search->budget);
        analysis_walks(board, stage_set(packer, packer->plan.traps, stage),
                       stage_set(packer, packer->plan.stages, stage), walks + board->squares,
                       search->budget);
        packer->walks[stage] = walks;
    }
    return packer->walks[stage];
}

// The nearest box, taken farthest.
static uint64_t clearing_score(const Distance *walks, Move move) {
    return (uint64_t)walks[move.from] << 16 | (Distance)(FAR - walks[move.to]);
}

static void advise(Fess *fess, Advice *advice) {
    Packer *packer = (Packer *)fess;
    const Expansion *expansion = &fess->expansion;
    const Successor own = expansion->own;
    const Distance *from_next = stage_walks(packer, stage_of(packer, own.placed));
    const Distance *from_trap =
        from_next == NULL ? NULL : from_next + expansion->problem->board->squares;
    for (Successor *successor = expansion->successors;
         successor < expansion->successors + expansion->count; successor++) {
        const Move move = successor->move;
        if (successor->placed < own.placed || successor->standing == STANDING_REJECTED) {
            continue;
        }
        if (successor->placed > own.placed) {
            advice_offer(advice, ADVISOR_PACK, successor, successor->rank);
        }
        if (successor->openness.regions < own.openness.regions) {
            advice_offer(advice, ADVISOR_REGIONS, successor, successor->rank);
        }
        if (successor->openness.loops < own.openness.loops) {
            advice_offer(advice, ADVISOR_LOOPS, successor, successor->rank);
        }
        if (from_next == NULL || successor->openness.regions > own.openness.regions ||
            successor->openness.loops > own.openness.loops) {
            continue;
        }
        if (from_next[move.to] >= from_next[move.from]) {
            advice_offer(advice, ADVISOR_OPENER, successor, clearing_score(from_next, move));
        }
        if (own.astray > 0 && successor->astray <= own.astray && from_trap[move.to] != FAR &&
            from_trap[move.to] > from_trap[move.from]) {
            advice_offer(advice, ADVISOR_RESCUE, successor, clearing_score(from_trap, move));
        }
    }
    if (advice->picks[ADVISOR_PACK] != NULL || own.placed < packer->resting) {
        advice->picks[ADVISOR_OPENER] = NULL;
    }
    budget_count(fess->search.budget, expansion->count * WORK_OPS(6));
}

static bool prepare(Packer *packer, const Fess *scout, LaneSlot slot) {
    Search *search = &packer->fess.search;
    const Board *board = search->problem->board;
    Memory *memory = search->memory;
    Layout *layout = packer->fess.expansion.layout;
    if (!packing_plan_make(&packer->plan, scout, layout, memory)) {
        return false;
    }
    packer->gathers = slot.seed % 3 == 1;
    packer->resting = bits_count(packer->plan.stages, board->words);
    packer->remoteness = worker_remoteness(slot.worker, search->problem->motion, slot.seed, memory);
    packer->walks = memory_zeroed(memory, packer->plan.length + 1, sizeof *packer->walks);
    packer->near = memory_allocate(memory, packer->plan.length + 1, sizeof *packer->near);
    packer->placed_at = memory_zeroed(memory, board->squares, sizeof *packer->placed_at);
    return packer->remoteness != NULL && packer->walks != NULL && packer->near != NULL &&
           packer->placed_at != NULL &&
           fess_set_target(&packer->fess, search->problem->targets,
                           worker_distances(slot.worker, search->problem->motion), slot.seed);
}

Fess *packer_open(const Fess *scout, LaneSlot slot) {
    static const Guide guide = {.rank = rank_expansion, .advise = advise};
    Packer *packer = fess_open(&guide, slot.configuration->searches + 1, REMOTENESS_BITS,
                               sizeof *packer, reversed(scout->search.problem->motion), slot);
    if (packer != NULL && !prepare(packer, scout, slot)) {
        search_close(&packer->fess.search);
        return NULL;
    }
    return (Fess *)packer;
}
