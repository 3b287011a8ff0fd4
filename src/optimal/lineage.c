#include "optimal/lineage.h"

#include "optimal/stretch.h"

enum {
    FINDING_WORK = 30000000, // And as much again for each failure.
    FINDING_DIVISOR = 6,
    // A turn may take this much, and this part of those before it.
    FIRST_TURN_WORK = 10000000,
    TURNS_PER_DOUBLING = 16,
    MERGING_DIVISOR = 8,
    // One that is level with the best may go without a gain for twice the work up to its last gain
    // and this much. One that trails by HALVING_LAG thousandths has half of that, and so on.
    GRACE_WORK = 200000000,
    PATIENCE = 2,
    HALVING_LAG = 15,
};

static const Shares shares = {[RACER_SHORTENER] = 1};

static uint32_t length_of(const Race *race) {
    return cost_first(shortener_cost(race->shortener));
}

static void end_lineage(Lineage *lineage) {
    memory_close(lineage->scope);
    lineage->scope = NULL;
}

// What the first solution took, as far as the race has earned that.
static uint64_t work_like_the_first(const Race *whole) {
    return MIN(2 * whole->first_work, (whole->budget->work - whole->first_work) / FINDING_DIVISOR);
}

// Half of them are all new, and the others the best solution with a long stretch that is.
static void begin_lineage(Lineage *lineage, Race *whole) {
    Memory *scope = memory_open(whole->memory, MEMORY_UNLIMITED);
    const uint32_t failures = lineage->failures;
    *lineage = (Lineage){
        .scope = scope,
        .path = {.memory = scope},
        .accounts = {[REMEDY_VICINITY] = {.share = 3},
                     [REMEDY_STRETCH] = {.share = 1},
                     [REMEDY_RIVAL] = {.share = 3}},
        .failures = failures / 2,
    };
    const Entry entry = {shares, whole->metric, random_next(&whole->random)};
    const uint64_t work = (uint64_t)FINDING_WORK * (1 + failures) + work_like_the_first(whole);
    const bool found =
        scope != NULL && (random_below(&whole->random, 2) == 0
                              ? stretch_vary(whole, work, &lineage->path)
                              : solve_afresh(whole, whole->problem, work, &lineage->path));
    if (!found || !race_init(&lineage->race, whole->problem, &lineage->path, entry, scope,
                             whole->budget, &lineage->counters)) {
        lineage->failures = failures + 1;
        end_lineage(lineage);
    }
}

static void shorten_lineage(Lineage *lineage) {
    Race *race = &lineage->race;
    const Remedy remedy = scheduler_next(lineage->accounts, REMEDY_COUNT);
    const uint64_t before = race->budget->work;
    const uint64_t work = FIRST_TURN_WORK + lineage->spent / TURNS_PER_DOUBLING;
    const uint32_t length = length_of(race);
    if (remedy == REMEDY_STRETCH) {
        stretch_race(race, work);
    } else if (remedy == REMEDY_RIVAL) {
        stretch_rival(race, work);
    } else {
        shortener_round(race->shortener, work / 2);
    }
    const uint64_t spent = race->budget->work - before + WORK_PASSES(100);
    lineage->accounts[remedy].charged += spent;
    lineage->spent += spent;
    lineage->gained_at = length_of(race) < length ? lineage->spent : lineage->gained_at;
}

static bool has_stalled(const Lineage *lineage, uint32_t best) {
    assert(0 < best && best <= length_of(&lineage->race));
    const uint64_t lag = (uint64_t)(length_of(&lineage->race) - best) * 1000 / best;
    return lineage->spent - lineage->gained_at >
           (lineage->gained_at + GRACE_WORK) * PATIENCE * HALVING_LAG / (lag + HALVING_LAG);
}

void lineage_turn(Lineage *lineage, Race *whole) {
    if (lineage->scope == NULL) {
        begin_lineage(lineage, whole);
        return;
    }
    shorten_lineage(lineage);
    if (length_of(&lineage->race) < length_of(whole) || has_stalled(lineage, length_of(whole))) {
        shortener_merge(lineage->race.shortener, whole->best,
                        FIRST_TURN_WORK + lineage->spent / MERGING_DIVISOR);
        shortener_offer(whole->shortener, &lineage->path);
        end_lineage(lineage);
    }
}
