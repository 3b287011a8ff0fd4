// Each round draws a vicinity at random and sweeps the solution with it. Rounds that count only
// pushes are several times cheaper, and work on a copy that drifts among the equally short. On a
// large board most rounds go through the solution piece by piece, with a shortener for each.

#include "shorten/editor.h"
#include "shorten/tour/tour.h"
#include "shorten/vicinity.h"
#include "util/scheduler.h"

enum {
    NARROWEST_BEAM = 24,
    LEAST_LAG_WITH_WALKS = 8,
    ROUNDS_PER_DOUBLING = 16, // Without a gain, before the rounds grow.
    DOUBLINGS = 12,
    SHORTEST_SPAN = 48,
    FIRST_FOCUS_SQUARES = 10,
    UNEASE_LEVELS = 16,
    CENTRE_DRAWS = 32,
    // Of the rounds, one in this many counts the walks where pushes come first.
    WALKING_SHARE_PUSHES = 16,
    WALKING_SHARE_PUSHES_MOVES = 2,
    PRICING_WORK = 20000000,
    MERGING_LAG = 24,

    // On a large board.
    PIECES_SHARE = 70, // Against the kinds' shares, which together are under a third of it.
    EDITS_SHARE = 10,
    TOUR_SHARE = 5,
    LEAST_TOUR_WORK = 50000000,
    MOST_SWEPT_WORDS = 32,       // Beyond this the kinds have no share.
    FIRST_WORK_A_STEP = 20000,   // For the pieces. It doubles with each time through the path.
    LEAST_PIECES_WORK = 5000000, // For one round.
    SHORTEST_PIECE = 128,
};

// The vicinities that rounds are drawn from.
typedef struct Kind {
    uint32_t share;
    uint32_t strays;
    uint32_t far_strays;
    bool local; // It covers a span of the path, and not all.
} Kind;

static const Kind kinds[] = {
    {14, 1, 1, false},         // One box anywhere, all along,
    {5, 1, 1, true},           // or more thoroughly for a while.
    {1, 2, 1, true},           // One anywhere and one from a small area.
    {1, 2, 0, false},          // Two from one area, early or late.
    {1, MOST_STRAYS, 0, true}, // Nearly all from one area.
};

// The accounts after those of the kinds.
enum {
    PIECES = COUNT_OF(kinds),
    EDITS,
    TOUR,
    ACCOUNT_COUNT
};

struct Shortener {
    const Board *board;
    Memory *memory;
    Budget *budget;
    Metric metric;
    Random random;
    const Problem *problem;
    const Problem *backward;           // NULL where the player may pull.
    int32_t *potentials[MOTION_COUNT]; // NULL until the first round.
    uint8_t *unease;
    Word *focus;
    Walker walker;
    Path *best;
    Cost cost;
    Cost toured_cost; // When a tour last gained nothing.
    Path drifting;
    Path trial;
    uint32_t idle_rounds;
    size_t next_piece; // Its first step.
    uint32_t sweeps;   // Of the pieces, through the whole path.
    Account accounts[ACCOUNT_COUNT];
};

// Out of memory, `to` stays as it was.
static bool copy_path(Path *to, const Path *from) {
    const bool fits = MEMORY_GROW(to->memory, to->steps, to->capacity, from->count);
    to->count = fits ? 0 : to->count;
    return fits && path_append(to, from);
}

static void set_cost(Shortener *shortener, Cost cost) {
    if (cost < cost_counted(shortener->cost, shortener->metric)) {
        shortener->idle_rounds = 0;
    }
    shortener->cost = cost;
}

// Makes the trial the best if it is no worse. On a large board polishing it is a round of its own.
static void judge_polished(Shortener *shortener, bool polish) {
    const Cost cost = edit_path(shortener->board, shortener->metric, &shortener->trial, polish,
                                UINT64_MAX, shortener->memory, shortener->budget);
    if (cost != NO_COST && cost <= shortener->cost &&
        copy_path(shortener->best, &shortener->trial)) {
        set_cost(shortener, cost);
    }
}

static void judge_trial(Shortener *shortener) {
    judge_polished(shortener, is_small_board(shortener->board));
}

void shortener_offer(Shortener *shortener, const Path *path) {
    if (copy_path(&shortener->trial, path)) {
        judge_trial(shortener);
    }
}

Shortener *shortener_create(const Problem *problem, Metric metric, uint64_t seed, Path *path,
                            Memory *memory, Budget *budget) {
    const Board *board = problem->board;
    Shortener *shortener = &(Shortener){
        .problem = problem,
        .board = board,
        .memory = memory,
        .budget = budget,
        .metric = metric,
        .random = {seed},
        .best = path,
        .cost = NO_COST,
        .drifting = {.memory = memory},
        .trial = {.memory = memory},
    };
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        shortener->accounts[kind] =
            (Account){.share = board->words <= MOST_SWEPT_WORDS ? kinds[kind].share : 0};
    }
    if (!is_small_board(board)) {
        shortener->accounts[PIECES].share = PIECES_SHARE;
        shortener->accounts[TOUR].share = TOUR_SHARE;
        shortener->accounts[PIECES].charged = 1; // The tour goes first.
        shortener->accounts[EDITS] =
            (Account){.share = EDITS_SHARE, .charged = path->count * board->floor_count};
    }
    shortener_offer(shortener, path);
    return shortener->cost != NO_COST ? memory_copy(memory, shortener, sizeof *shortener) : NULL;
}

// Only the first call does anything. False when out of memory.
static bool prepare_rounds(Shortener *shortener) {
    const Board *board = shortener->board;
    Memory *memory = shortener->memory;
    if (shortener->potentials[MOTION_PUSH] != NULL) {
        return true;
    }
    shortener->unease = memory_zeroed(memory, board->squares, sizeof(uint8_t));
    shortener->focus = board_sets(board, memory, 1);
    int32_t *negated = shortener->potentials[MOTION_PULL] =
        memory_allocate(memory, board->squares, sizeof *negated);
    if (shortener->unease == NULL || shortener->focus == NULL || negated == NULL ||
        !walker_init(&shortener->walker, board, memory)) {
        return false;
    }
    const int32_t *potentials = shortener->potentials[MOTION_PUSH] =
        potentials_create(shortener->problem, PRICING_WORK, memory, shortener->budget);
    for (uint32_t square = 0; potentials != NULL && square < board->squares; square++) {
        negated[square] = -potentials[square];
    }
    if (shortener->problem->kind == PROBLEM_FORWARD) {
        shortener->backward = problem_as(shortener->problem, PROBLEM_BACKWARD, true, memory);
    }
    return potentials != NULL;
}

Cost shortener_cost(const Shortener *shortener) {
    return shortener->cost;
}

static uint32_t draw(Shortener *shortener, uint32_t bound) {
    return random_below(&shortener->random, bound);
}

// Where pushes count, a step that goes uphill is the likeliest to be saved.
static size_t draw_centre(Shortener *shortener, const Vicinity *vicinity, const Path *path) {
    const bool walking = vicinity_counts_walks(vicinity);
    size_t centre = 0;
    for (uint32_t draws = walking ? 1 : CENTRE_DRAWS; draws > 0; draws--) {
        centre = draw(shortener, (uint32_t)path->count);
        const Step step = path->steps[centre];
        if (vicinity->potentials[step_to(shortener->board, step)] >=
            vicinity->potentials[step.from]) {
            break;
        }
    }
    return centre;
}

static void focus_around(Shortener *shortener, Square centre, uint32_t squares) {
    Bitboard no_boxes;
    bits_clear(no_boxes, shortener->board->words);
    walker_measure(&shortener->walker, no_boxes, centre, NO_SQUARE);
    for (uint32_t i = 0; i < shortener->walker.visited && squares > 0; i++) {
        bits_add(shortener->focus, shortener->walker.queue[i]);
        squares -= bits_has(shortener->problem->live, shortener->walker.queue[i]);
    }
}

static void draw_ranking(Shortener *shortener, Vicinity *vicinity) {
    const bool walking = vicinity_counts_walks(vicinity);
    vicinity->lag = walking ? LEAST_LAG_WITH_WALKS << draw(shortener, 3) : 2 << draw(shortener, 4);
    vicinity->weights.potential += (int32_t)draw(shortener, 3) - !walking;
    vicinity->weights.stray = (1 << draw(shortener, 5)) / 2;
    vicinity->weights.age = (1 << draw(shortener, 1 + draw(shortener, walking ? 5 : 3))) / 2;
    FOR_EACH_SQUARE (square, shortener->problem->live, shortener->board->words) {
        shortener->unease[square] = (uint8_t)draw(shortener, UNEASE_LEVELS);
    }
}

static Vicinity draw_vicinity(Shortener *shortener, const Problem *problem, const Kind *kind,
                              const Path *path, bool walking, uint64_t work) {
    Vicinity vicinity = vicinity_for(problem, shortener->metric, walking);
    vicinity.potentials = shortener->potentials[problem->motion];
    vicinity.strays = kind->strays;
    vicinity.far_strays = kind->far_strays;
    vicinity.focus = shortener->focus;
    vicinity.unease = shortener->unease;
    draw_ranking(shortener, &vicinity);

    const size_t centre = draw_centre(shortener, &vicinity, path);
    bits_clear(shortener->focus, shortener->board->words);
    focus_around(shortener, path->steps[centre].from,
                 (uint32_t)FIRST_FOCUS_SQUARES << draw(shortener, 2));
    const size_t wanted = kind->local ? (size_t)SHORTEST_SPAN << draw(shortener, 3) : SIZE_MAX;
    const size_t span = MIN(wanted, path->count);
    const size_t run_up = draw(shortener, (uint32_t)span);
    vicinity.first = MIN(centre - MIN(centre, run_up), path->count - span);
    vicinity.end = vicinity.first + span;

    const uint32_t doublings = draw(shortener, 3 + shortener->idle_rounds / ROUNDS_PER_DOUBLING);
    const uint32_t widest = vicinity_width(&vicinity, shortener->cost / path->count * span, work);
    vicinity.width = MIN((uint32_t)NARROWEST_BEAM << doublings, MAX(widest, NARROWEST_BEAM));
    return vicinity;
}

static bool draw_walking(Shortener *shortener) {
    switch (shortener->metric) {
    case METRIC_PUSHES:
        return draw(shortener, WALKING_SHARE_PUSHES) == 0;
    case METRIC_PUSHES_MOVES:
        return draw(shortener, WALKING_SHARE_PUSHES_MOVES) == 0;
    default:
        return true;
    }
}

// False when out of memory.
static bool search_vicinity(Shortener *shortener, const Kind *kind, uint64_t work) {
    if (!prepare_rounds(shortener)) {
        return false;
    }
    const bool walking = draw_walking(shortener);
    Path *path = walking ? &shortener->trial : &shortener->drifting;
    const bool drifts_on = !walking && path->count == shortener->best->count;
    shortener->idle_rounds++;
    if (!drifts_on && !copy_path(path, shortener->best)) {
        return false;
    }
    // A beam loses a way that pays first and gains later. From the other end it gains first.
    const bool turns = !walking && shortener->backward != NULL && draw(shortener, 2) == 0;
    if (turns) {
        path_undo_from(path, shortener->board, 0);
    }
    const Vicinity vicinity = draw_vicinity(
        shortener, turns ? shortener->backward : shortener->problem, kind, path, walking, work);
    vicinity_search(&vicinity, path, shortener->memory, shortener->budget);
    if (turns) {
        path_undo_from(path, shortener->board, 0);
    }
    if (walking) {
        judge_trial(shortener);
    } else {
        shortener_offer(shortener, path);
    }
    return true;
}

void shortener_merge(Shortener *shortener, const Path *other, uint64_t work) {
    const Cost saving = cross_paths(shortener->board, metric_cost_model(shortener->metric),
                                    shortener->best, other, shortener->memory, shortener->budget);
    set_cost(shortener, shortener->cost - saving);
    if (work == 0 || !prepare_rounds(shortener) || !copy_path(&shortener->trial, shortener->best)) {
        return;
    }
    Vicinity vicinity =
        vicinity_for(shortener->problem, shortener->metric, shortener->metric != METRIC_PUSHES);
    vicinity.potentials = shortener->potentials[MOTION_PUSH];
    vicinity.lag = vicinity_counts_walks(&vicinity) ? MERGING_LAG : MERGING_LAG / 2;
    vicinity.width = MAX(vicinity_width(&vicinity, shortener->cost, work), NARROWEST_BEAM);
    vicinity.rival = other;
    vicinity_search(&vicinity, &shortener->trial, shortener->memory, shortener->budget);
    judge_trial(shortener);
}

void shortener_improve_pieces(Shortener *shortener, Cutting *cutting) {
    const Cost saving =
        pieces_improve(shortener->problem, metric_cost_model(shortener->metric), cutting,
                       shortener->best, shortener->memory, shortener->budget);
    set_cost(shortener, shortener->cost - saving);
}

static bool shorten_piece(void *context, const Problem *piece, Path *path) {
    Shortener *whole = context;
    Budget *budget = whole->budget;
    const uint64_t work = (uint64_t)path->count * FIRST_WORK_A_STEP
                          << MIN(whole->sweeps, DOUBLINGS);
    const uint64_t last_work = budget->work + work;
    Shortener *shortener = shortener_create(piece, whole->metric, random_next(&whole->random), path,
                                            path->memory, budget);
    while (shortener != NULL && budget->work < last_work && budget->status == STATUS_OK &&
           shortener_round(shortener, work / 2)) {
    }
    return shortener != NULL;
}

// Each time through the path, the cuts fall elsewhere.
static void sweep_pieces(Shortener *shortener, uint64_t work) {
    Cutting cutting = {
        .first = MIN(shortener->next_piece, shortener->best->count),
        .end = SIZE_MAX,
        .most_steps = SHORTEST_PIECE + draw(shortener, 3 * SHORTEST_PIECE),
        .most_squares = SMALL_BOARD_SQUARES - draw(shortener, SMALL_BOARD_SQUARES / 4),
        .work = MAX(work, LEAST_PIECES_WORK),
        .improve = shorten_piece,
        .context = shortener,
    };
    shortener_improve_pieces(shortener, &cutting);
    shortener->next_piece = cutting.first;
    if (cutting.first == shortener->best->count) {
        shortener->next_piece = draw(shortener, SHORTEST_PIECE) % (1 + shortener->best->count / 4);
        shortener->sweeps++;
        shortener->idle_rounds += ROUNDS_PER_DOUBLING;
    }
}

// It finds nothing new until something else has changed the path.
static void make_tour(Shortener *shortener, uint64_t work) {
    if (shortener->cost == shortener->toured_cost) {
        shortener->accounts[TOUR].charged += LEAST_PIECES_WORK;
    } else if (copy_path(&shortener->trial, shortener->best) &&
               tour_path(shortener->board, &shortener->trial, MAX(work, LEAST_TOUR_WORK),
                         shortener->memory, shortener->budget)) {
        judge_polished(shortener, false);
    } else {
        shortener->toured_cost = shortener->cost;
    }
}

bool shortener_round(Shortener *shortener, uint64_t work) {
    const uint32_t next = scheduler_next(shortener->accounts, ACCOUNT_COUNT);
    const uint64_t before = shortener->budget->work;
    bool going = true;
    if (next == PIECES) {
        sweep_pieces(shortener, work);
    } else if (next == TOUR) {
        make_tour(shortener, work);
    } else if (next == EDITS) {
        going = copy_path(&shortener->trial, shortener->best);
        if (going) {
            judge_polished(shortener, true);
        }
    } else {
        going = search_vicinity(shortener, kinds + next, work);
    }
    shortener->accounts[next].charged += shortener->budget->work - before + 1;
    return going && shortener->idle_rounds < ROUNDS_PER_DOUBLING * DOUBLINGS;
}
