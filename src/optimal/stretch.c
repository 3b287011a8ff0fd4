#include "optimal/stretch.h"

#include "portfolio/portfolio.h"

enum {
    SHORTEST_STRETCH = 16,
    LONGEST_STRETCH = 1024,
    // A rival's work goes to finding it, at most, and to merging it in these parts.
    FINDING_DIVISOR = 2,
    MERGING_DIVISOR = 6,
    ROUNDS_OF_A_RIVAL = 8, // At least.
    IDLE_ROUNDS = 16,
    FIRST_LAG_DIVISOR = 4, // It may trail by this part, and by less with each round.
    THRIFTS = 5,           // 0, and then powers of two.
};

static const Shares shares = {[RACER_FORWARD] = 2,
                              [RACER_BACKWARD] = 2,
                              [RACER_MEETING] = 4,
                              [RACER_BOUND] = 3,
                              [RACER_DIVE] = 6};

typedef struct Errand {
    Race *whole;
    uint64_t last_work;
    bool replaced;
} Errand;

static uint64_t work_left(const Errand *errand) {
    const Budget *budget = errand->whole->budget;
    return budget->status == STATUS_OK ? errand->last_work - MIN(errand->last_work, budget->work)
                                       : 0;
}

static size_t macro_start(const Board *board, const Path *path, size_t step) {
    while (step > 0 && step < path->count &&
           path->steps[step].from == step_to(board, path->steps[step - 1])) {
        step--;
    }
    return step;
}

// Each step is as likely to be in it.
static Cutting draw_stretch(Errand *errand, uint32_t length, ImprovePiece *improve) {
    Race *whole = errand->whole;
    const Board *board = whole->problem->board;
    const Path *path = whole->best;
    const uint32_t end = 1 + random_below(&whole->random, (uint32_t)path->count + length - 1);
    const bool everything = length >= path->count;
    return (Cutting){
        .first = everything ? 0 : macro_start(board, path, end - MIN(end, length)),
        .end = everything ? path->count : macro_start(board, path, MIN(end, path->count)),
        .most_steps = LONGEST_STRETCH,
        .most_squares = (uint32_t)SMALL_BOARD_SQUARES << random_below(&whole->random, 2),
        .work = work_left(errand),
        .improve = improve,
        .context = errand,
    };
}

static void improve_stretch(Race *whole, uint32_t length, uint64_t work, ImprovePiece *improve) {
    Errand errand = {.whole = whole, .last_work = whole->budget->work + work};
    Cutting cutting = draw_stretch(&errand, length, improve);
    shortener_improve_pieces(whole->shortener, &cutting);
}

static bool race_piece(void *context, const Problem *piece, Path *path) {
    const Errand *errand = context;
    Race *whole = errand->whole;
    Counters counters = {0};
    Race race;
    const Entry entry = {shares, whole->metric, random_next(&whole->random)};
    if (!race_init(&race, piece, path, entry, path->memory, whole->budget, &counters)) {
        return false;
    }
    while (work_left(errand) > 0 && race_turn(&race)) {
    }
    return true;
}

// Short ones are drawn more often than long ones.
void stretch_race(Race *whole, uint64_t work) {
    const uint32_t count = (uint32_t)MIN(whole->best->count, LONGEST_STRETCH);
    const uint32_t most = 1 + random_below(&whole->random, count);
    improve_stretch(whole, SHORTEST_STRETCH + random_below(&whole->random, most), work, race_piece);
}

bool solve_afresh(Race *whole, const Problem *piece, uint64_t work, Path *rival) {
    const Board *board = piece->board;
    if (bits_equal(board->start, board->goals, board->words)) {
        return false;
    }
    const uint64_t drawn = random_next(&whole->random);
    Memory *scope = memory_open(rival->memory, MEMORY_UNLIMITED);
    Scheduler *scheduler = scope != NULL ? portfolio_open(piece, NESTING_WHOLE, (uint16_t)drawn,
                                                          scope, whole->budget, rival)
                                         : NULL;
    if (scheduler != NULL) {
        const uint64_t three_in_four = scramble(drawn) | scramble(drawn + 1);
        portfolio_vary(scheduler, three_in_four, (1U << random_below(&whole->random, THRIFTS)) / 2);
    }
    const bool solved = scheduler != NULL && portfolio_resume(scheduler, work) == STATUS_SOLVED;
    memory_close(scope);
    return solved;
}

// Shortens the rival for as long as it catches up with `length`, but leaves the work `kept`.
static void chase(const Errand *errand, Shortener *rival, uint32_t length, uint64_t kept) {
    const uint64_t round_work = work_left(errand) / ROUNDS_OF_A_RIVAL;
    uint32_t least = UINT32_MAX;
    for (uint32_t round = 0, last_round = 0;
         round <= last_round && work_left(errand) > kept && shortener_round(rival, round_work);
         round++) {
        const uint32_t own = cost_first(shortener_cost(rival));
        last_round = own < least ? 2 * round + IDLE_ROUNDS : last_round;
        least = own;
        if (own > length + length / (FIRST_LAG_DIVISOR + round / 2)) {
            return;
        }
    }
}

static bool rival_piece(void *context, const Problem *piece, Path *path) {
    const Errand *errand = context;
    Race *whole = errand->whole;
    const uint64_t merging = work_left(errand) / MERGING_DIVISOR;
    Path rival = {.memory = path->memory};
    if (!solve_afresh(whole, piece, work_left(errand) / FINDING_DIVISOR, &rival)) {
        return false;
    }
    const uint64_t seed = random_next(&whole->random);
    Shortener *other =
        shortener_create(piece, whole->metric, seed, &rival, path->memory, whole->budget);
    Shortener *own =
        shortener_create(piece, whole->metric, seed, path, path->memory, whole->budget);
    if (other == NULL || own == NULL) {
        return false;
    }
    chase(errand, other, cost_first(shortener_cost(own)), merging);
    shortener_merge(own, &rival, merging);
    return true;
}

void stretch_rival(Race *whole, uint64_t work) {
    const uint32_t count = (uint32_t)MIN(whole->best->count, LONGEST_STRETCH);
    const uint32_t halvings = random_below(&whole->random, 3);
    improve_stretch(whole, MAX(count >> halvings, SHORTEST_STRETCH), work >> halvings, rival_piece);
}

static bool replace_piece(void *context, const Problem *piece, Path *path) {
    Errand *errand = context;
    path->count = 0;
    const bool solved = solve_afresh(errand->whole, piece, work_left(errand), path);
    errand->replaced |= solved;
    return solved;
}

bool stretch_vary(Race *whole, uint64_t work, Path *variant) {
    const uint32_t count = (uint32_t)MIN(whole->best->count, LONGEST_STRETCH);
    Errand errand = {.whole = whole, .last_work = whole->budget->work + work};
    const uint32_t length = count / 4 + random_below(&whole->random, count);
    Cutting cutting = draw_stretch(&errand, MAX(length, SHORTEST_STRETCH), replace_piece);
    cutting.takes_any = true;
    if (path_append(variant, whole->best)) {
        pieces_improve(whole->problem, metric_cost_model(whole->metric), &cutting, variant,
                       variant->memory, whole->budget);
    }
    return errand.replaced;
}
