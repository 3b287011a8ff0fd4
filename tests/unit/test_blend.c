// The counts of a blend, and the visits by site that go with it.
#include "support/levels.h"
#include "support/streams.h"

#include "portfolio/fess/blend.h"
#include "portfolio/fess/feature_space.h"

enum {
    FATIGUE = 600,
    ENTRIES = 8,
};

static const Problem *problem_of(const char *text, ProblemKind kind, Memory *memory) {
    const Level level = level_from(text, memory);
    return problem_create(board_create(&level, memory), kind, false, memory);
}

static uint32_t burial_of(const char *text, ProblemKind kind, Memory *memory) {
    const Problem *problem = problem_of(text, kind, memory);
    Budget budget = budget_start(&(SolveOptions){0});
    return measure_burial(problem, problem->sources, problem->targets, &budget);
}

static void burial_counts_the_rounds_until_the_last_loose_box_is_gone(void **state) {
    assert_int_equal(burial_of("########|#.**$ @#|########", PROBLEM_BACKWARD, *state), 3);
    assert_int_equal(burial_of("########|#*.*$ @#|########", PROBLEM_BACKWARD, *state), 2);
    assert_int_equal(burial_of("########|#**.$ @#|########", PROBLEM_BACKWARD, *state), 1);
    assert_int_equal(burial_of("########|#***  @#|########", PROBLEM_BACKWARD, *state), 0);
    // Boxes that can never move end the count.
    assert_int_equal(burial_of("########|#@$$.. #|########", PROBLEM_FORWARD, *state), 0);
}

static void a_blend_is_the_weighted_sum_of_its_counts(void **state) {
    const Problem *problem =
        problem_of("#######|#@    #|# $*  #|# *$  #|#  .. #|#######", PROBLEM_FORWARD, *state);
    const Board *board = problem->board;
    Budget budget = budget_start(&(SolveOptions){0});
    Worker worker = {.budget = &budget};
    Expansion expansion;
    assert_true(expansion_init(&expansion, problem, &worker, *state));
    position_set(&expansion.position, board, board->start, board->player);
    expansion.own.openness = (Openness){.regions = 1, .loops = 3};
    assert_int_equal(blend_measure((Blend){.unplaced = 5}, &expansion, board->goals), 5 * 2);
    assert_int_equal(blend_measure((Blend){.unplaced = 5}, &expansion, board->start), 0);
    assert_int_equal(blend_measure((Blend){.crowding = 3}, &expansion, board->goals), 3 * 4);
    assert_int_equal(blend_measure((Blend){.crowding = 1, .regions = 10, .loops = 100}, &expansion,
                                   board->goals),
                     4 + 10 + 300);
}

static void a_tired_site_gives_way_and_stays_tired_when_it_has_been_empty(void **state) {
    FeatureSpace cells = {.memory = *state, .visits = VISIT_BY_SITE, .fatigue = FATIGUE};
    for (uint32_t i = 0; i < ENTRIES; i++) {
        assert_true(feature_space_add(&cells, 2, (OpenEntry){.order = 1000, .what = 2}));
    }
    // Its visits add 600, 300 and 200.
    for (uint32_t i = 0; i < 3; i++) {
        assert_true(feature_space_add(&cells, 1, (OpenEntry){.order = 0, .what = 1}));
        assert_int_equal(feature_space_take(&cells).what, 1);
    }
    assert_true(feature_space_add(&cells, 1, (OpenEntry){.order = 0, .what = 1}));
    assert_int_equal(feature_space_take(&cells).what, 2);
    assert_int_equal(feature_space_take(&cells).what, 1);
    for (uint32_t i = 1; i < ENTRIES; i++) {
        assert_int_equal(feature_space_take(&cells).what, 2);
    }
    assert_int_equal(cells.size, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_WITH_MEMORY(burial_counts_the_rounds_until_the_last_loose_box_is_gone),
        TEST_WITH_MEMORY(a_blend_is_the_weighted_sum_of_its_counts),
        TEST_WITH_MEMORY(a_tired_site_gives_way_and_stays_tired_when_it_has_been_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
