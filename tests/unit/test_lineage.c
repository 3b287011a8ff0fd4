#include "support/exhaustion.h"
#include "support/small_levels.h"
#include "support/streams.h"

#include "optimal/lineage.h"
#include "optimal/stretch.h"
#include "solve/solve.h"

enum {
    LEVELS = 600,
};

typedef struct Bench {
    Level level;
    Path path;
    uint32_t fewest;
    Budget budget;
    Counters counters;
    Race race;
} Bench;

// False unless depth-first search rambles on the level, and local changes leave it so.
static bool set_up(Bench *bench, uint64_t seed, Memory *memory) {
    static const SolveOptions depth_first = {.algorithm = ALGORITHM_DFS};
    static const SolveOptions plain = {.metric = METRIC_PUSHES};
    static const Shares shares = {[RACER_SHORTENER] = 1};
    *bench = (Bench){.level = small_level(seed, memory), .path = {.memory = memory}};
    const SolveResult first = solve_level(&bench->level, &depth_first, memory);
    if (first.length.pushes == 0) {
        return false;
    }
    const Board *board = board_create(&bench->level, memory);
    bench->budget = budget_start(&plain);
    bench->fewest = exhaust(&bench->level, METRIC_PUSHES, false).best.first;
    assert_true(path_from_lurd(&bench->path, board, first.solution));
    assert_true(race_init(&bench->race, problem_create(board, PROBLEM_FORWARD, true, memory),
                          &bench->path, (Entry){shares, METRIC_PUSHES, seed}, memory,
                          &bench->budget, &bench->counters));
    return bench->path.count > bench->fewest;
}

static void assert_solves(const Bench *bench, const Path *path, Memory *memory) {
    char *lurd = NULL;
    assert_int_equal(path_to_lurd(path, bench->race.problem->board, memory, NULL, &lurd),
                     STATUS_OK);
    assert_int_equal(referee_replay(&bench->level, lurd, false, memory).fault, FAULT_NONE);
}

static void a_variant_is_another_solution(void **state) {
    uint32_t others = 0;
    for (uint64_t seed = 0; seed < LEVELS; seed++) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        Bench bench;
        Path variant = {.memory = memory};
        if (set_up(&bench, seed, memory) && stretch_vary(&bench.race, 1000000, &variant)) {
            assert_solves(&bench, &variant, memory);
            others += variant.count != bench.path.count;
        }
        memory_close(memory);
    }
    assert_in_range(others, 5, LEVELS);
}

static void a_lineage_that_leads_becomes_the_best(void **state) {
    uint32_t rambling = 0;
    uint32_t mended = 0;
    for (uint64_t seed = 0; seed < LEVELS; seed++) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        Bench bench;
        Lineage lineage = {0};
        if (set_up(&bench, seed, memory)) {
            for (uint32_t turn = 0; turn < 12 && bench.path.count > bench.fewest; turn++) {
                lineage_turn(&lineage, &bench.race);
            }
            assert_solves(&bench, &bench.path, memory);
            rambling++;
            mended += bench.path.count == bench.fewest;
        }
        memory_close(memory);
    }
    assert_in_range(rambling, 5, LEVELS);
    assert_int_equal(mended, rambling);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_WITH_MEMORY(a_variant_is_another_solution),
        TEST_WITH_MEMORY(a_lineage_that_leads_becomes_the_best),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
