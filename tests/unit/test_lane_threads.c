// One level on several threads, in a program of its own for the thread sanitizer.
#include "support/large_levels.h"
#include "support/streams.h"

#include "portfolio/portfolio.h"
#include "portfolio/scheduler.h"
#include "solve/solve.h"

enum {
    TWINS = 4,
    STINT = 25000000, // The work of each.
};

// Where a lane had got to at the end of its stint.
typedef struct Record {
    uint64_t work;
    uint64_t stored;
    uint64_t pruned;
} Record;

typedef struct Stint {
    Method method;
    Record *records;
} Stint;

static Status run_stint(Lane *lane, uint64_t work) {
    const Worker *worker = lane->slot.worker;
    if (lane->work < STINT) {
        return lane_run_search(lane, lane->scout, work);
    }
    if (!worker->is_spare && lane->restarts == 0) {
        ((const Stint *)lane->method)->records[lane->slot.lane] = (Record){
            lane->work, store_count(&lane->scout->store), worker->counters.pruned[RULE_CORRAL]};
    }
    return STATUS_GAVE_UP;
}

// Greedy searches that differ in their seeds and shares, and so learn deadlocks for each other.
static void run_twins(const Problem *problem, uint32_t threads, Record records[TWINS],
                      Memory *parent) {
    const Stint stint = {{.open = greedy_method.open, .run = run_stint}, records};
    const SolveOptions options = {0};
    Budget budget = budget_start(&options);
    Memory *memory = memory_open(parent, MEMORY_UNLIMITED);
    Path path = {.memory = memory};
    const PortfolioRequest request = {"greedy,greedy seed=1,greedy seed=2,greedy seed=3",
                                      NESTING_WHOLE, 0, threads, &path};
    Scheduler *scheduler = portfolio_create(request, problem, memory, &budget);
    assert_int_equal(scheduler->regulars.count, TWINS);
    for (uint32_t i = 0; i < scheduler->all.count; i++) {
        scheduler->all.first[i].lane.method = &stint.method;
    }
    // Shares that differ, and shift with each lane's course.
    for (uint32_t i = 0; i < TWINS; i++) {
        scheduler->by_facts[i] = (int32_t)i * LOG_ONE / 2;
        scheduler->schedule.rows[i].weights[FIRST_SIGN_WEIGHT + SIGN_IDLE] = -LOG_ONE / 2;
    }
    scheduler_run_threads(scheduler);
    assert_false(scheduler->portfolio.finished);
    memory_close(memory);
}

static void lanes_keep_their_course_on_any_number_of_threads(void **state) {
    const Level level = goal_room(7, *state);
    const Problem *problem =
        problem_create(board_create(&level, *state), PROBLEM_FORWARD, true, *state);
    Record alone[TWINS] = {0};
    run_twins(problem, 1, alone, *state);
    assert_true(alone[0].work >= STINT && alone[0].pruned > 0);
    for (uint32_t threads = 2; threads <= 6; threads += 4) {
        Record together[TWINS] = {0};
        run_twins(problem, threads, together, *state);
        assert_memory_equal(alone, together, sizeof alone);
    }
}

static void threads_solve_a_hard_level(void **state) {
    const Level level = level_of_file(SOKOSOLVE_LEVELS "/12-cellar.xsb", 1, *state);
    for (uint32_t threads = 2; threads <= 32; threads *= 4) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        assert_int_equal(solve_level(&level, &(SolveOptions){.threads = threads}, memory).status,
                         STATUS_SOLVED);
        memory_close(memory);
    }
}

// A copy of a lane on each thread, which all share the answers for parts.
static void threads_divide_a_large_level(void **state) {
    const Level levels[] = {repeated_rooms(30, *state), goal_room(14, *state)};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        Memory *memory = memory_open(*state, MEMORY_UNLIMITED);
        assert_int_equal(solve_level(levels + i, &(SolveOptions){.threads = 4}, memory).status,
                         STATUS_SOLVED);
        memory_close(memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_WITH_MEMORY(lanes_keep_their_course_on_any_number_of_threads),
        TEST_WITH_MEMORY(threads_solve_a_hard_level),
        TEST_WITH_MEMORY(threads_divide_a_large_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
