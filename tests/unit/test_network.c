// The networks: their arithmetic, their inputs, and what the trained ones think of plain cases.
#include "support/levels.h"
#include "support/streams.h"

#include "network/evaluator.h"
#include "search/fess/feature_space.h"
#include "solve/solve.h"

enum {
    TRIALS = 300,
    VISITS = 20000,
};

// A level at its start, with what it takes to evaluate a position of it.
typedef struct Scene {
    SolveOptions options;
    Budget budget;
    uint64_t pruned[RULE_COUNT];

    Expansion expansion;
    const Problem *problem;
    const DistanceTable *table;
    Evaluator *evaluator;
} Scene;

static Scene *scene_of(const Level *level, Memory *memory) {
    Scene *scene = memory_zeroed(memory, 1, sizeof *scene);
    const Board *board = board_create(level, memory);
    const Problem *problem = problem_create(board, PROBLEM_FORWARD, true, memory);
    scene->budget = budget_start(&scene->options);

    scene->problem = problem;
    scene->table =
        distance_table_create(board, problem->motions, board->goals, memory, &scene->budget);
    scene->evaluator = evaluator_create(built_in_networks(), problem, board->goals, scene->table,
                                        (NetworkTuning){100, 75, 50}, 0, memory, &scene->budget);
    assert_true(expansion_init(&scene->expansion, problem,
                               (Pruning){0, scene->pruned, &scene->budget}, memory));
    return scene;
}

// Weighs the position's moves, and returns its value.
static uint32_t evaluator_at(Scene *scene, const Word *boxes, Square player) {
    Expansion *expansion = &scene->expansion;
    uint32_t value = 0;
    position_set(&expansion->position, scene->problem->board, boxes, player);
    expansion->own.openness = expansion_measure(expansion);
    assert_true(expansion_list_successors(expansion));
    assert_true(evaluate_moves(scene->evaluator, expansion, &(Past){0}));
    assert_true(evaluate_position(scene->evaluator, &value));
    return value;
}

static Scene *evaluated_start(const char *text, Memory *memory) {
    const Level level = level_from(text, memory);
    Scene *scene = scene_of(&level, memory);
    evaluator_at(scene, scene->problem->sources, scene->problem->first_player);
    return scene;
}

static void detours_are_the_moves_that_a_short_listing_leaves_out(void **state) {
    Scene *scene = evaluated_start("##########\n#@       #\n# $ $    #\n#        #\n#        #\n"
                                   "#      ..#\n##########\n",
                                   *state);
    Expansion *expansion = &scene->expansion;
    const uint32_t all = expansion->count;
    assert_false(expansion->has_detours);
    expansion->routes = 12;
    uint32_t counts[2];
    uint32_t arrivals[2] = {0};
    for (uint32_t detours = 0; detours < 2; detours++) {
        expansion->lists_detours = detours;
        assert_true(expansion_list_successors(expansion));
        assert_true(expansion->has_detours);
        counts[detours] = expansion->count;
        for (uint32_t i = 0; i < expansion->count; i++) {
            arrivals[detours] += bits_has(expansion->target, expansion->successors[i].move.to);
        }
    }
    // Six short moves for each box, and each to each goal.
    assert_int_equal(arrivals[0], 4);
    assert_int_equal(arrivals[1], 0);
    assert_int_equal(counts[0], 12 + 4);
    assert_int_equal(counts[0] + counts[1], all);
}

static void try_kernels(NetworkKernels kernels, const Weights *network, uint32_t rows,
                        Random *random) {
    const uint32_t count = random_below(random, MOST_GROUP_INPUTS + 1);
    Input inputs[MOST_GROUP_INPUTS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        inputs[i] = (Input)random_below(random, rows);
    }
    Sums a[MOST_BANKS];
    Sums b[MOST_BANKS];
    Sums expected[MOST_BANKS];
    int32_t score = 0;
    for (uint32_t bank = 0; bank < kernels.banks; bank++) {
        for (uint32_t k = 0; k < BANK_NEURONS; k++) {
            a[bank].neurons[k] = (int16_t)((int32_t)random_below(random, 2000) - 1000);
            b[bank].neurons[k] = (int16_t)((int32_t)random_below(random, 2000) - 1000);
            int32_t sum = a[bank].neurons[k] + b[bank].neurons[k];
            for (uint32_t i = 0; i < count; i++) {
                sum += network[inputs[i] * kernels.banks + bank].neurons[k];
            }
            expected[bank].neurons[k] = (int16_t)sum;
            score += MAX(sum, 0) * network[ROW_OUTPUT * kernels.banks + bank].neurons[k];
        }
    }
    Sums sums[MOST_BANKS];
    kernels.add(network, a, b, inputs, count, sums);
    assert_memory_equal(sums, expected, kernels.banks * sizeof *sums);
    assert_int_equal(kernels.score(network, a, b, inputs, count), score);
}

static void all_kernels_agree_with_plain_sums(void **state) {
    (void)state;
    Random random = {0};
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
        const bool avx2 = trial % 2 == 1 && platform_has_avx2();
        try_kernels(policy_kernels(avx2), built_in_networks()->policy[MOTION_PUSH], POLICY_ROWS,
                    &random);
        try_kernels(value_kernels(avx2), built_in_networks()->value[MOTION_PUSH], VALUE_ROWS,
                    &random);
    }
}

static void traffic_follows_the_boxes(void **state) {
    const Level level = level_from("#########|#@$ $ ..#|#########", *state);
    Scene *scene = scene_of(&level, *state);
    const Board *board = scene->problem->board;
    Position *position = &scene->expansion.position;
    const Square first = board_square(board, 1, 1);
    const uint32_t boxes[2][7] = {{0, 0, 1, 1, 2, 2, 1}, {0, 0, 1, 1, 1, 1, 0}};
    const uint32_t player[2][7] = {{1, 1, 2, 2, 1, 0, 0}, {1, 1, 1, 1, 0, 0, 0}};
    Observer observer;
    assert_true(observer_init(&observer, scene->problem, board->goals, scene->table, false, *state,
                              &scene->budget));
    position_set(position, board, board->start, first);
    for (uint32_t round = 0; round < 2; round++) {
        observer_look(&observer, &scene->expansion);
        assert_memory_equal(observer.traffic.boxes + first, boxes[round], sizeof boxes[0]);
        assert_memory_equal(observer.traffic.player + first, player[round], sizeof player[0]);
        Bitboard moved;
        bits_copy_moved(moved, board->start, first + 3U, first + 6U, board->words);
        position_set(position, board, moved, first);
    }
}

static uint64_t weights_digest(const Expansion *expansion) {
    uint64_t digest = 0;
    for (uint32_t i = 0; i < expansion->count; i++) {
        const Successor *successor = expansion->successors + i;
        digest += scramble((uint64_t)successor->steps << 8 | successor->weight);
    }
    return digest;
}

// The box has one shortest way, so no tie can fall otherwise.
static void a_turned_level_gets_the_same_weights(void **state) {
    const Scene *own =
        evaluated_start("########|#   #  #|#@$   .#|#      #|#    ###|######", *state);
    const Scene *turned =
        evaluated_start("######|#  @ #|#  $ #|#    #|#   ##|##   #| # . #| #####", *state);
    assert_true(own->expansion.count > 5);
    assert_int_equal(weights_digest(&own->expansion), weights_digest(&turned->expansion));
}

static void the_policy_fills_the_deepest_goal_first(void **state) {
    const Scene *scene = evaluated_start(
        "    #######|#####     #|#...  $ $ #|####   $  #|   #  @   #|   ########", *state);
    const Expansion *expansion = &scene->expansion;
    const Successor *best = expansion->successors;
    for (uint32_t i = 0; i < expansion->count; i++) {
        best = expansion->successors[i].weight < best->weight ? expansion->successors + i : best;
    }
    assert_int_equal(best->move.to, board_square(scene->problem->board, 1, 2));
}

static void the_value_falls_along_a_solution(void **state) {
    const Level level = level_of_file(SOKOSOLVE_LEVELS "/10-warehouse.xsb", 1, *state);
    Scene *scene = scene_of(&level, *state);
    const Board *board = scene->problem->board;
    Path path = {.memory = *state};
    assert_true(
        path_from_lurd(&path, board, solve_level(&level, &scene->options, *state).solution));
    Bitboard boxes;
    bits_copy(boxes, board->start, board->words);
    uint32_t before = evaluator_at(scene, boxes, board->player);
    for (size_t i = 0; i < path.count; i++) {
        const Square player = step_play(board, path.steps[i], boxes);
        if ((i + 1) % (path.count / 3) == 0) {
            const uint32_t value = evaluator_at(scene, boxes, player);
            assert_true(value < before);
            before = value;
        }
    }
}

static void a_position_without_a_matching_has_the_worst_value(void **state) {
    const Level level = level_from("######|# $$ #|#  @.#|#  . #|######", *state);
    Scene *scene = scene_of(&level, *state);
    assert_int_equal(evaluator_at(scene, scene->problem->sources, scene->problem->first_player),
                     WORST_VALUE);
}

// Cells 0 to 2, none of which runs dry. An entry's node is its cell.
static FeatureSpace full_cells(OpenList open, Memory *memory) {
    FeatureSpace cells = {.memory = memory, .open = open, .delay = 30};
    for (uint32_t i = 0; i < 3 * VISITS; i++) {
        assert_true(feature_space_add(&cells, i % 3, (OpenEntry){.node = i % 3}));
    }
    return cells;
}

static void the_nth_cell_gets_an_nth_of_the_visits(void **state) {
    FeatureSpace cells = full_cells(OPEN_HARMONIC, *state);
    uint32_t visits[3] = {0};
    for (uint32_t i = 0; i < VISITS; i++) {
        visits[feature_space_take(&cells).node]++;
    }
    assert_in_range(100 * visits[0] / visits[1], 198, 202);
    assert_in_range(100 * visits[0] / visits[2], 297, 303);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_WITH_MEMORY(detours_are_the_moves_that_a_short_listing_leaves_out),
        TEST_WITH_MEMORY(all_kernels_agree_with_plain_sums),
        TEST_WITH_MEMORY(traffic_follows_the_boxes),
        TEST_WITH_MEMORY(a_turned_level_gets_the_same_weights),
        TEST_WITH_MEMORY(the_policy_fills_the_deepest_goal_first),
        TEST_WITH_MEMORY(the_value_falls_along_a_solution),
        TEST_WITH_MEMORY(a_position_without_a_matching_has_the_worst_value),
        TEST_WITH_MEMORY(the_nth_cell_gets_an_nth_of_the_visits),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
