#include "tools/fit/earnings.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef uint64_t RowSet;
_Static_assert(MAX_LANES <= 64, "a row is a bit");

// On the instances that some lane won.
static Earning cost_without(const Simulation *all, const Shares *shares, RowSet absent) {
    const Matrix *matrix = all->matrix;
    Simulation rest = *all;
    rest.count = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        rest.rows[rest.count] = all->rows[i];
        rest.count += (absent >> all->rows[i] & 1) == 0;
    }
    Earning cost = {{0}};
    uint32_t counts[RUNGS] = {0};
    for (const Instance *own = matrix->instances; own < matrix->instances + matrix->count; own++) {
        if (matrix_winners(matrix, own) > 0) {
            double *mean = cost.by_rung + own->rung;
            *mean += ((double)simulate(&rest, own, shares, NULL) - *mean) / ++counts[own->rung];
        }
    }
    return cost;
}

static Earning earning_of(const Simulation *all, const Shares *shares, Earning whole, RowSet rows) {
    Earning earning = cost_without(all, shares, rows);
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
        earning.by_rung[rung] -= whole.by_rung[rung];
    }
    return earning;
}

void earnings_measure(const Matrix *matrix, const Shares *shares, Earning earnings[MAX_LANES]) {
    const Simulation all = simulation_of(matrix);
    const Earning whole = cost_without(&all, shares, 0);
    memset(earnings, 0, MAX_LANES * sizeof *earnings);
    for (uint32_t i = 0; i < all.count; i++) {
        earnings[all.rows[i]] = earning_of(&all, shares, whole, (RowSet)1 << all.rows[i]);
    }
}

double earning_at_best(const Earning *earning) {
    double best = earning->by_rung[0];
    for (uint32_t rung = 1; rung < RUNGS; rung++) {
        best = fmax(best, earning->by_rung[rung]);
    }
    return best;
}

static void print_heading(const Matrix *matrix, const char *kind) {
    printf("\n| %s | Wins |", kind);
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
        printf(" Earns at %.3gM |", (double)matrix_limit(matrix, rung) / 1e6);
    }
    fputs("\n|---|--:|", stdout);
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
        fputs("--:|", stdout);
    }
    putchar('\n');
}

// Wins are the instances of the last rung that any of the rows won.
static void print_earning(const Simulation *all, const Shares *shares, Earning whole,
                          const char *name, RowSet rows) {
    const Matrix *matrix = all->matrix;
    uint32_t wins = 0;
    for (const Instance *own = matrix->instances; own < matrix->instances + matrix->count; own++) {
        bool won = false;
        for (RowSet rest = rows; rest != 0; rest &= rest - 1) {
            won |= run_wins(own->runs + word_lowest(rest));
        }
        wins += won && own->rung == RUNGS - 1;
    }
    const Earning earning = earning_of(all, shares, whole, rows);
    printf("| %s | %" PRIu32 " |", name, wins);
    for (uint32_t rung = 0; rung < RUNGS; rung++) {
        printf(" %.1f%% |", 100 * expm1(earning.by_rung[rung]));
    }
    putchar('\n');
}

typedef struct PartUse {
    char name[PART_BYTES];
    RowSet rows;
} PartUse;

static int by_name(const void *a, const void *b) {
    return strcmp(((const PartUse *)a)->name, ((const PartUse *)b)->name);
}

void earnings_print(const Matrix *matrix, const Shares *shares, Memory *memory) {
    const Simulation all = simulation_of(matrix);
    const Earning whole = cost_without(&all, shares, 0);
    PartUse *uses =
        allocated(memory_allocate(memory, (size_t)MAX_LANES * MOST_PARTS, sizeof *uses));
    size_t count = 0;
    print_heading(matrix, "Lane");
    for (const uint32_t *row = all.rows; row < all.rows + all.count; row++) {
        print_earning(&all, shares, whole, matrix->lineup->rows[*row].name, (RowSet)1 << *row);
        const Parts parts = parts_of(matrix->lineup->configurations + *row);
        for (uint32_t i = 0; i < parts.count; i++) {
            memcpy(uses[count].name, parts.names[i], PART_BYTES);
            uses[count++].rows = (RowSet)1 << *row;
        }
    }
    qsort(uses, count, sizeof *uses, by_name);
    print_heading(matrix, "Part");
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && by_name(uses + i, uses + i + 1) == 0) {
            uses[i + 1].rows |= uses[i].rows;
        } else {
            print_earning(&all, shares, whole, uses[i].name, uses[i].rows);
        }
    }
    memory_free(uses);
}
