// Teaches the value network to rank pairs of positions: a later one of a solution above an earlier,
// and one that leads to the aim above one that misled a search. A round is one lesson.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "bench/train/model.h"
#include "bench/train/sparring.h"
#include "portfolio/network/site_clues.h"

#define FIRST_RATE 0.003F
#define DECAY 0.02F
#define SPREAD 0.03F
#define LEAST_SLOPE 0.003F

enum {
    BATCH = 64,
    REUSES = 8,           // How often a pair is learned from, on average.
    KEPT_PAIRS = 1 << 18, // The latest.
    PROGRESS_PAIRS = 8,   // For each bout.
    GAP_BITS = 5,         // Those are up to 2^0 to 2^4 moves apart.
    SHORT_LESSON = 30,
    // The searches go by the boxes off the aim in this first part of the rounds,
    WARM_UP_DIVISOR = 10,
    PLAIN_ONE_IN = 5, // and afterwards so often.
    ROUNDS_A_COPY = 50,
    REPORTS = 10,
    SYMMETRIES = 8,
};

// A position's clues.
typedef struct Snapshot {
    int32_t measures[MEASURES];
    uint32_t sites;
    Clue clues[]; // For each site, their count and then they.
} Snapshot;

typedef struct Pair {
    Snapshot *better;
    Snapshot *worse;
} Pair;

typedef struct Trainer {
    Model model;
    Random random;
    Memory *memory;
    Lesson *lesson;
    SiteDescriber describer;
    Clue turned[SYMMETRIES][VALUE_ROWS]; // Each clue as it is in a turned or mirrored position.
    Weights rounded[VALUE_ROWS * VALUE_BANKS];
    Pair pairs[KEPT_PAIRS];
    uint64_t pair_count;
    uint64_t ranked_right; // Of the pairs since the last report, before they were learned.
} Trainer;

static uint32_t turned_square(uint32_t index, uint32_t symmetry) {
    const Bearing seen = sight_squares[index];
    const int32_t ahead = (symmetry & 1) != 0 ? -seen.ahead : seen.ahead;
    const int32_t aside = (symmetry & 2) != 0 ? -seen.aside : seen.aside;
    const bool swaps = (symmetry & 4) != 0;
    uint32_t other = 0;
    while (sight_squares[other].ahead != (swaps ? aside : ahead) ||
           sight_squares[other].aside != (swaps ? ahead : aside)) {
        other++;
    }
    return other;
}

static Clue turned_clue(uint32_t clue, uint32_t symmetry) {
    if (clue < CLUE_GROUND || clue >= CLUE_CENTRE) {
        return (Clue)clue;
    }
    const uint32_t kinds = clue < CLUE_CONTENT ? GROUND_KINDS : CONTENT_KINDS;
    const uint32_t first = clue < CLUE_CONTENT ? CLUE_GROUND : CLUE_CONTENT;
    const uint32_t square = (clue - first) / kinds % SIGHT_SQUARES;
    return (Clue)(clue - square * kinds + turned_square(square, symmetry) * kinds);
}

// NULL if the aim is out of reach, which needs no network.
static Snapshot *take_snapshot(Trainer *trainer, Moment moment) {
    const Observer *observer = &trainer->lesson->observer;
    lesson_look(trainer->lesson, moment);
    if (!observer->matched) {
        return NULL;
    }
    require_memory(describe_sites(&trainer->describer));
    Snapshot *snapshot = allocated(memory_allocate(
        trainer->memory, 1, sizeof *snapshot + observer->group_count * 2 * sizeof(ClueGroup)));
    memcpy(snapshot->measures, trainer->describer.measures, sizeof snapshot->measures);
    snapshot->sites = observer->group_count;
    Clue *next = snapshot->clues;
    for (uint32_t i = 0; i < observer->group_count; i++) {
        const ClueGroup *site = observer->groups + i;
        const ClueGroup ground = observer_ground(observer, site->ground);
        *next++ = (Clue)(ground.count + site->count);
        memcpy(next, ground.clues, ground.count * sizeof *next);
        memcpy(next + ground.count, site->clues, site->count * sizeof *next);
        next += ground.count + site->count;
    }
    Snapshot *tight = allocated(
        memory_copy(trainer->memory, snapshot, (size_t)((char *)next - (char *)snapshot)));
    memory_free(snapshot);
    return tight;
}

// With a slope other than 0, it also passes that back.
static float value_of(Trainer *trainer, const Snapshot *snapshot, uint32_t symmetry, float slope) {
    Model *model = &trainer->model;
    const Clue *next = snapshot->clues;
    float value = 0;
    for (uint32_t site = 0; site < snapshot->sites; site++) {
        Clue clues[2 * MOST_GROUP_CLUES];
        const uint32_t count = *next++;
        for (uint32_t i = 0; i < count; i++) {
            clues[i] = trainer->turned[symmetry][*next++];
        }
        Vector sums = {0};
        model_add_rows(model, clues, count, &sums);
        value += model_score(model, &sums) / SITE_DIVISOR;
        if (slope != 0) {
            const Vector gradient = model_blame_score(model, &sums, slope / SITE_DIVISOR);
            model_blame(model, clues, count, &gradient);
        }
    }
    for (Measure measure = 0; measure < MEASURES; measure++) {
        const float size = (float)snapshot->measures[measure] / MEASURE_DIVISOR;
        value += size * model->weights[ROW_MEASURES].of[measure];
        model->gradients[ROW_MEASURES].of[measure] += slope * size;
    }
    return value;
}

static float margin_of(Trainer *trainer, Pair pair, uint32_t symmetry) {
    return value_of(trainer, pair.worse, symmetry, 0) - value_of(trainer, pair.better, symmetry, 0);
}

static void add_pair(Moment better, Moment worse, void *context) {
    Trainer *trainer = context;
    if (bits_equal(better.boxes, worse.boxes, trainer->lesson->portfolio.board->words)) {
        return;
    }
    Pair pair = {take_snapshot(trainer, better), take_snapshot(trainer, worse)};
    if (pair.better != NULL && pair.worse != NULL) {
        Pair *place = trainer->pairs + trainer->pair_count++ % KEPT_PAIRS;
        const Pair old = *place;
        trainer->ranked_right += margin_of(trainer, pair, 0) > 0;
        *place = pair;
        pair = old;
    }
    memory_free(pair.better);
    memory_free(pair.worse);
}

static void learn_batch(Trainer *trainer, float rate) {
    for (uint32_t i = 0; i < BATCH; i++) {
        const uint32_t recent = (uint32_t)MIN(trainer->pair_count * 3 / 4, KEPT_PAIRS);
        const uint64_t back = random_below(&trainer->random, recent);
        const Pair pair = trainer->pairs[(trainer->pair_count - 1 - back) % KEPT_PAIRS];
        const uint32_t symmetry = random_below(&trainer->random, SYMMETRIES);
        const float slope = (1 - tanhf(margin_of(trainer, pair, symmetry) / 2)) / 2;
        if (slope > LEAST_SLOPE) {
            value_of(trainer, pair.better, symmetry, slope);
            value_of(trainer, pair.worse, symmetry, -slope);
        }
    }
    model_step(&trainer->model, rate, DECAY);
}

// Returns whether the lesson was too easy to teach much.
static bool take_lesson(Trainer *trainer, const Example *example, Motion motion, bool by_value) {
    Random *random = &trainer->random;
    Lesson *lesson = trainer->lesson = lesson_open(example, motion, random, trainer->memory);
    Networks networks = trained_networks;
    networks.value[motion] = trainer->rounded;
    require_memory(site_describer_init(&trainer->describer, &lesson->observer, UP));
    const bool is_short = lesson->moves <= SHORT_LESSON;
    bool at_once = false;
    for (uint32_t bouts = is_short ? 1 : 2; bouts > 0; bouts--) {
        at_once = spar(lesson, &networks, by_value, random, add_pair, trainer);
        for (uint32_t i = 0; i < PROGRESS_PAIRS; i++) {
            const uint32_t earlier = random_below(random, lesson->moves);
            const uint32_t gap = 1 + random_below(random, 1U << random_below(random, GAP_BITS));
            add_pair(lesson->moments[MIN(earlier + gap, lesson->moves)], lesson->moments[earlier],
                     trainer);
        }
    }
    lesson_close(lesson);
    return is_short && at_once;
}

Model train_value(Examples examples, Motion motion, uint64_t rounds, Memory *memory) {
    Trainer *trainer = allocated(memory_zeroed(memory, 1, sizeof *trainer));
    trainer->memory = memory;
    trainer->model = model_make(VALUE_ROWS, VALUE_BANKS, SPREAD, &trainer->random, memory);
    for (uint32_t i = 0; i < SYMMETRIES * VALUE_ROWS; i++) {
        trainer->turned[i / VALUE_ROWS][i % VALUE_ROWS] =
            turned_clue(i % VALUE_ROWS, i / VALUE_ROWS);
    }
    uint64_t reported = 0;
    for (uint64_t round = 1; round <= rounds; round++) {
        if (round % ROUNDS_A_COPY == 1) {
            model_round(&trainer->model, trainer->rounded);
        }
        Example *example = examples.items + random_below(&trainer->random, examples.count);
        const bool by_value = round > rounds / WARM_UP_DIVISOR && round % PLAIN_ONE_IN != 0;
        if (take_lesson(trainer, example, motion, by_value) && examples.count > 1) {
            *example = examples.items[--examples.count];
        }
        while ((uint64_t)(trainer->model.steps + 1) * BATCH <= trainer->pair_count * REUSES) {
            learn_batch(trainer, FIRST_RATE * (1 - (float)round / (float)(rounds + 1)));
        }
        if (round % MAX(rounds / REPORTS, 1) == 0 && trainer->pair_count > reported) {
            fprintf(stderr, "%" PRIu64 " rounds: %.1f%% of new pairs ranked right\n", round,
                    100 * (double)trainer->ranked_right / (double)(trainer->pair_count - reported));
            reported = trainer->pair_count;
            trainer->ranked_right = 0;
        }
    }
    return trainer->model;
}
