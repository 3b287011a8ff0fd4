// Proofs of the shortest solution. A solver that starts from a good solution would hide a bound
// that is too high, so the bounds and the A* searches are also tried alone.
#include "support/exhaustion.h"
#include "support/small_levels.h"
#include "support/streams.h"

#include <stdlib.h>
#include <string.h>

#include "optimal/dive.h"
#include "optimal/lazy_astar.h"
#include "optimal/pattern_bound.h"
#include "solve/solve.h"

enum {
    TURN_WORK = 20000, // Short, so that the workers stop and go on all the time.
    METRICS_WITHOUT_PULLS = METRIC_PULLS,
    MOST_BOXES_SEARCHED = 6,
};

typedef struct Bench {
    SolveOptions options;
    Budget budget;
    Counters counters;
    const Board *board;
    Approach approaches[MOTION_COUNT];
    Bound bound;
} Bench;

// SOKOSOLVE_EFFORT multiplies the number of levels, for a long run.
static uint64_t scaled(uint64_t levels) {
    const char *effort = getenv("SOKOSOLVE_EFFORT");
    return levels * (effort != NULL ? strtoull(effort, NULL, 10) : 1);
}

static void expect(bool holds, const Level *level, const char *what, uint64_t got, uint64_t truth) {
    if (!holds) {
        print_level(level);
        fail_msg("%s: %llu against %llu", what, (unsigned long long)got, (unsigned long long)truth);
    }
}

static void set_up(Bench *bench, const Level *level, Memory *memory) {
    *bench = (Bench){.board = board_create(level, memory)};
    bench->budget = budget_start(&bench->options);
    Approach *forward = bench->approaches + MOTION_PUSH;
    Approach *backward = bench->approaches + MOTION_PULL;
    assert_true(approach_init(forward, problem_create(bench->board, PROBLEM_FORWARD, true, memory),
                              NULL, memory, &bench->budget, &bench->counters));
    assert_true(approach_init(backward, forward->problem, forward, memory, &bench->budget,
                              &bench->counters));
    bound_init(&bench->bound, forward, backward, memory);
}

static void raise_bound(Bench *bench, uint64_t most_work) {
    while (bench->budget.work < most_work &&
           bound_run(&bench->bound, TURN_WORK + bench->budget.work / 8)) {
    }
}

static Length length_of(const Path *path, const Board *board, const Level *level, Memory *memory) {
    char *lurd = NULL;
    assert_int_equal(path_to_lurd(path, board, memory, NULL, &lurd), STATUS_OK);
    const Verdict verdict = referee_replay(level, lurd, false, memory);
    assert_int_equal(verdict.fault, FAULT_NONE);
    return verdict.length;
}

static Cost cost_of(Score score) {
    return cost_of_parts(score.first, score.second);
}

static LazyAStar *start_lazy_astar(Bench *bench, Motion motion, Metric metric, Memory *memory) {
    const Cost step = cost_of(score_of((Length){1, 1, 0}, metric));
    const CostModel cost_model = {cost_of(score_of((Length){1, 0, 0}, metric)), {step, step}};
    return lazy_astar_create(bench->approaches + motion, cost_model, memory, &bench->counters);
}

static void check_lazy_astar(Bench *bench, const Level *level, Motion motion, Metric metric,
                             Score best, Memory *memory) {
    LazyAStar *lazy_astar = start_lazy_astar(bench, motion, metric, memory);
    Path path = {.memory = memory};
    Status status = STATUS_OK;
    while (status == STATUS_OK || status == STATUS_SOLVED) {
        status = lazy_astar_run(lazy_astar, UINT64_MAX, TURN_WORK, &path);
    }
    assert_int_equal(status, STATUS_UNSOLVABLE);
    const Cost found = cost_of(score_of(length_of(&path, bench->board, level, memory), metric));
    expect(found == cost_of(best), level, "the exact search's solution", found, cost_of(best));
    expect(lazy_astar_lower_bound(lazy_astar) == found, level, "its floor",
           lazy_astar_lower_bound(lazy_astar), found);
}

static void check_optimal(const Level *level, Metric metric, Score best, Memory *memory) {
    const SolveOptions options = {.metric = metric, .optimal = true};
    const SolveResult result = solve_level(level, &options, memory);
    const Cost found = cost_of(score_of(result.length, metric));
    expect(result.status == STATUS_SOLVED && result.optimal && found == cost_of(best) &&
               result.lower_bound == best.first,
           level, metric_choice(metric).name, found, cost_of(best));
}

static void optimal_agrees_with_exhaustion(void **state) {
    for (uint64_t seed = 0; seed < scaled(2000); seed++) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        const Level level = small_level(seed, memory);
        for (Metric metric = 0; metric < (Metric)METRICS_WITHOUT_PULLS; metric++) {
            const Truth truth = exhaust(&level, metric, false);
            if (!truth.solvable) {
                const SolveOptions options = {.metric = (Metric)(seed % METRICS_WITHOUT_PULLS),
                                              .optimal = true};
                assert_int_equal(solve_level(&level, &options, memory).status, STATUS_UNSOLVABLE);
                break;
            }
            check_optimal(&level, metric, truth.best, memory);
            if (truth.best.first > 0) {
                Bench bench;
                set_up(&bench, &level, memory);
                check_lazy_astar(&bench, &level, MOTION_PUSH, metric, truth.best, memory);
                check_lazy_astar(&bench, &level, MOTION_PULL, metric, truth.best, memory);
            }
        }
        memory_close(memory);
    }
}

typedef struct Tally {
    uint32_t raised;   // Levels where the patterns beat the matching,
    uint32_t joined;   // and where the sum of both ends beat each alone.
    uint32_t repriced; // Other prices than the matching's did better.
    uint32_t filled;   // The table of the goals' zone found a cost on the way.
    uint32_t dived;
    uint32_t levels;
} Tally;

// At each position of a shortest solution, the halves must allow for the pushes that are left.
static bool check_halves(Bench *bench, const Level *level, const Path *path, Memory *memory) {
    Approach *forward = bench->approaches + MOTION_PUSH;
    const Board *board = bench->board;
    Position position;
    assert_true(position_init(&position, board, memory));
    position_set(&position, board, board->start, board->player);
    bool costs = false;
    for (uint32_t i = 0; forward->halves.zone != NULL && i < path->count; i++) {
        const uint32_t left = (uint32_t)path->count - i;
        const Estimate studied = approach_study(forward, &position, left, TURN_WORK);
        expect(studied == left, level, "the halves", studied, left);
        costs |= filling_cost(forward->halves.zone, &position) > 0;
        position_set(&position, board, position.boxes,
                     step_play(board, path->steps[i], position.boxes));
    }
    return costs;
}

static void check_bound_and_dive(const Level *level, uint32_t pushes, Tally *tally,
                                 Memory *memory) {
    Bench bench;
    set_up(&bench, level, memory);
    raise_bound(&bench, 10000000);
    const Bound *bound = &bench.bound;
    expect(bound_pushes(bound) <= pushes, level, "the bound", bound_pushes(bound), pushes);
    tally->levels++;
    tally->raised += bound_pushes(bound) > bound->matching;
    tally->joined +=
        bound->joined.steps > MAX(bound->forward.steps, bound_backward(bound)->steps + 1);

    tally->repriced += bound->pricing.best.forward != bound->forward.reduced;

    Random random = {pushes};
    Plan *plan = plan_create(bound_backward(bound), &random, memory, &bench.budget);
    Dive *dive = dive_create(bench.approaches + MOTION_PUSH, plan, bound, &random, memory);
    Path path = {.memory = memory};
    if (dive_run(dive, pushes + 1, 5000000, &path) == STATUS_SOLVED) {
        assert_int_equal(length_of(&path, bench.board, level, memory).pushes, pushes);
        tally->dived++;
        tally->filled += check_halves(&bench, level, &path, memory);
    }
    if (bench.board->box_count <= MOST_BOXES_SEARCHED) {
        check_lazy_astar(&bench, level, MOTION_PUSH, METRIC_PUSHES, (Score){pushes, 0}, memory);
    }
}

static void bounds_stay_below_exhaustion(void **state) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < scaled(1000); seed++) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        const Level level = small_level(~seed, memory);
        const Truth truth = exhaust(&level, METRIC_PUSHES, false);
        if (truth.solvable && truth.best.first > 0) {
            check_bound_and_dive(&level, truth.best.first, &tally, memory);
        }
        memory_close(memory);
    }
    assert_true(tally.raised > tally.levels / 50);
    assert_true(tally.dived > tally.levels / 2);
}

// Larger and more crowded than exhaustion can take, so plain A* tells the truth.
static void bounds_stay_below_astar(void **state) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < scaled(6000); seed++) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        const Level level = strewn_level(seed, 8, 7, (uint32_t)(4 + seed % 3), memory);
        const SolveOptions options = {.algorithm = ALGORITHM_ASTAR, .node_limit = 3000};
        const SolveResult result = solve_level(&level, &options, memory);
        if (result.optimal && result.length.pushes > 0) {
            check_bound_and_dive(&level, result.length.pushes, &tally, memory);
            check_optimal(&level, METRIC_PUSHES, score_of(result.length, METRIC_PUSHES), memory);
        }
        memory_close(memory);
    }
    assert_true(tally.raised > tally.levels / 50);
    assert_true(tally.repriced > 0);
    assert_true(tally.filled > 0);
}

static void patterns_see_boxes_in_each_others_way(void **state) {
    const Level level = level_from("########|#      #|#      #|#@$$ ..#|#      #|########", *state);
    Bench bench;
    set_up(&bench, &level, *state);
    raise_bound(&bench, UINT64_MAX);
    assert_int_equal(bench.bound.matching, 6);
    assert_int_equal(bound_pushes(&bench.bound), 8);
    assert_int_equal(exhaust(&level, METRIC_PUSHES, false).best.first, 8);
}

// In a dead end a single box can still go on to the last empty goal, but two in a row cannot.
static void the_table_knows_a_wrong_filling_order(void **state) {
    const Level level = level_from("######|#    ####|# $$ ...#|#@$  ####|#    #|######", *state);
    Bench bench;
    set_up(&bench, &level, *state);
    raise_bound(&bench, UINT64_MAX);
    const Board *board = bench.board;
    const Square first = bits_first(board->goals, board->words);
    Position position;
    assert_true(position_init(&position, board, *state));
    for (Square empty = first; empty < first + 3; empty++) {
        Bitboard boxes;
        bits_copy_moved(boxes, board->goals, empty, bits_first(board->start, board->words),
                        board->words);
        position_set(&position, board, boxes, board->player);
        assert_int_equal(filling_cost(bench.approaches[MOTION_PUSH].halves.zone, &position),
                         empty == first + 2 ? ENDLESS_PENALTY : 0);
    }
}

// The next row of a table whose rows begin "collection:number". False at its end.
static bool read_row(FILE *table, uint32_t *values, size_t count) {
    char line[200];
    char *rest = NULL;
    while (rest == NULL && fgets(line, sizeof line, table) != NULL) {
        rest = strchr(line, ':');
    }
    for (size_t i = 0; rest != NULL && i < count; i++) {
        values[i] = (uint32_t)strtoul(rest + 1, &rest, 10);
    }
    return rest != NULL;
}

static FILE *open_table(const char *name) {
    char path[1024];
    corpus_path(name, path, sizeof path);
    FILE *table = fopen(path, "r");
    assert_non_null(table);
    return table;
}

static void microban_has_its_known_lengths(void **state) {
    char path[1024];
    corpus_path("levels/Microban_155.xsb", path, sizeof path);
    FILE *table = open_table("answers/optimal.tsv");
    Tally tally = {0};
    for (uint32_t row[5]; read_row(table, row, COUNT_OF(row));) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        const Level level = level_of_file(path, row[0], memory);
        check_bound_and_dive(&level, row[1], &tally, memory);
        check_optimal(&level, METRIC_PUSHES, (Score){row[1], 0}, memory);
        const Score scores[] = {{row[3], 0}, {row[1], row[2]}, {row[3], row[4]}};
        for (uint64_t turn = 0; turn < MIN(scaled(1), COUNT_OF(scores)); turn++) {
            const size_t other = (row[0] + turn) % COUNT_OF(scores);
            check_optimal(&level, (Metric)(METRIC_MOVES + other), scores[other], memory);
        }
        memory_close(memory);
    }
    fclose(table);
    assert_true(tally.levels > 100);
    assert_true(tally.joined > 0);
}

static void xsokoban_bounds_stay_below_the_best_known(void **state) {
    char path[1024];
    corpus_path("levels/XSokoban_90.xsb", path, sizeof path);
    FILE *table = open_table("answers/xsokoban-bounds.tsv");
    uint32_t met = 0;
    for (uint32_t row[6]; read_row(table, row, COUNT_OF(row));) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        const Level level = level_of_file(path, row[0], memory);
        Bench bench;
        set_up(&bench, &level, memory);
        raise_bound(&bench, 12000000);
        const uint32_t pushes = bound_pushes(&bench.bound);
        expect(pushes <= row[5], &level, "the bound", pushes, row[5]);
        met += pushes == row[5];
        memory_close(memory);
    }
    fclose(table);
    assert_true(met >= 25);
}

static const char crowded[] = "########|#      #|# $$#  #|# $  ..#|#@  # .#|########";

static void a_limit_leaves_a_bound_and_no_solution(void **state) {
    const Level level = level_from(crowded, *state);
    const uint32_t best = exhaust(&level, METRIC_MOVES, false).best.first;
    SolveOptions options = {.metric = METRIC_MOVES, .optimal = true};
    uint64_t highest = 0;
    SolveResult result = {.status = STATUS_NODE_LIMIT};
    for (options.node_limit = 1; result.status == STATUS_NODE_LIMIT; options.node_limit *= 2) {
        assert_null(result.solution);
        highest = MAX(highest, result.lower_bound);
        result = solve_level(&level, &options, *state);
    }
    assert_in_range(highest, 1, best);
    assert_int_equal(result.length.moves, best);
}

// The budget meets a limit at the first time that it is asked after `work` more.
static void interrupt_after(Bench *bench, uint64_t work) {
    static const atomic_int raised = 1;
    bench->options.interrupt = &raised;
    bench->budget.next_poll = bench->budget.work + work;
}

// Cut short, a matching answers as it does for a dead position.
static void a_limit_at_any_moment_makes_no_false_floor(void **state) {
    static const char *const levels[] = {"######|#    #|#@#$##|#  *.#|# #*##|######",
                                         "######|#    #|#.#$ #|#*   #|# #* #|#@.$ #|######"};
    for (size_t i = 0; i < COUNT_OF(levels) * MOTION_COUNT; i++) {
        const Level level = level_from(levels[i / MOTION_COUNT], *state);
        const Cost best = cost_of(exhaust(&level, METRIC_MOVES, false).best);
        Status status = STATUS_INTERRUPTED;
        for (uint64_t work = 0; status == STATUS_INTERRUPTED; work += 7 + work / 500) {
            Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
            Bench bench;
            set_up(&bench, &level, memory);
            LazyAStar *lazy_astar =
                start_lazy_astar(&bench, (Motion)(i % MOTION_COUNT), METRIC_MOVES, memory);
            interrupt_after(&bench, work);
            Path path = {.memory = memory};
            status = lazy_astar_run(lazy_astar, 2 * best, UINT32_MAX, &path);
            expect(lazy_astar_lower_bound(lazy_astar) <= best, &level, "the floor",
                   lazy_astar_lower_bound(lazy_astar), best);
            memory_close(memory);
        }
        assert_int_equal(status, STATUS_SOLVED);
    }
}

static void a_limit_at_any_moment_makes_no_false_bound(void **state) {
    const Level level = level_from(crowded, *state);
    const uint32_t best = exhaust(&level, METRIC_PUSHES, false).best.first;
    bool interrupted = true;
    for (uint64_t work = 0; interrupted; work += 7 + work / 200) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        Bench bench;
        set_up(&bench, &level, memory);
        interrupt_after(&bench, work);
        bound_run(&bench.bound, UINT32_MAX);
        assert_in_range(bound_pushes(&bench.bound), 1, best);
        interrupted = bench.budget.status != STATUS_OK;
        memory_close(memory);
    }
}

static void a_failed_allocation_never_makes_a_false_proof(void **state) {
    const Level level = level_from(crowded, *state);
    const uint32_t best = exhaust(&level, METRIC_PUSHES, false).best.first;
    const SolveOptions options = {.optimal = true};
    bool refused = true;
    for (uint64_t nth = 1; refused; nth += 1 + nth / 200) {
        Memory *memory = memory_open(NULL, MEMORY_UNLIMITED);
        memory_fail_at(memory, nth);
        const SolveResult result = solve_level(&level, &options, memory);
        refused = memory_refused(memory);
        assert_true(result.lower_bound <= best);
        assert_true(result.status == STATUS_SOLVED
                        ? result.length.pushes == best
                        : refused && result.status == STATUS_OUT_OF_MEMORY);
        memory_close(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_WITH_MEMORY(patterns_see_boxes_in_each_others_way),
        TEST_WITH_MEMORY(the_table_knows_a_wrong_filling_order),
        TEST_WITH_MEMORY(optimal_agrees_with_exhaustion),
        TEST_WITH_MEMORY(bounds_stay_below_exhaustion),
        TEST_WITH_MEMORY(bounds_stay_below_astar),
        CORPUS_TEST(microban_has_its_known_lengths),
        CORPUS_TEST(xsokoban_bounds_stay_below_the_best_known),
        TEST_WITH_MEMORY(a_limit_leaves_a_bound_and_no_solution),
        TEST_WITH_MEMORY(a_limit_at_any_moment_makes_no_false_floor),
        TEST_WITH_MEMORY(a_limit_at_any_moment_makes_no_false_bound),
        TEST_WITH_MEMORY(a_failed_allocation_never_makes_a_false_proof),
    };
    return choose_tests() ? cmocka_run_group_tests(tests, NULL, NULL) : EXIT_SKIPPED;
}
