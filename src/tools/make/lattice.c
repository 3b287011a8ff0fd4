#include "tools/make/lattice.h"

#include <stdlib.h>
#include <string.h>

#include "tools/harness/harness.h"

enum {
    MOST_RADIUS = 10,
    CENTRE = MOST_RADIUS + 3, // Room for the aisle and the wall.
    SIDE = 2 * CENTRE + 1,
    CELLS = SIDE * SIDE,
    FEWEST_BOXES = 20,
    MOST_BOXES = 100,
    MOST_FAULTS = 5,
    MOST_INWARD_DRAWS = 8,
    PLACED = CELL_BOX | CELL_GOAL,
};

// The lattice is its sites, which have the boxes, and the gaps between them.
typedef enum Place {
    PLACE_OUTSIDE,
    PLACE_SITE,
    PLACE_GAP,
    PLACE_AISLE,
    PLACE_COUNT
} Place;

typedef struct Lattice {
    Random *random;
    Cell *cells;
    Place places[CELLS];
    uint32_t counts[PLACE_COUNT];
} Lattice;

static int32_t between(Random *random, int32_t least, int32_t most) {
    return least + (int32_t)random_below(random, (uint32_t)(most - least + 1));
}

static bool chance(Random *random, uint32_t percent) {
    return random_below(random, 100) < percent;
}

static int32_t from_centre(int32_t cell) {
    return abs(cell % SIDE - CENTRE) + abs(cell / SIDE - CENTRE);
}

static void lay(Lattice *lattice, int32_t cell, Place place) {
    if (lattice->places[cell] == PLACE_OUTSIDE) {
        lattice->places[cell] = place;
        lattice->counts[place]++;
    }
}

// A diamond, a rectangle or something between.
static void lay_sites(Lattice *lattice) {
    Random *random = lattice->random;
    const int32_t across = between(random, 2, MOST_RADIUS);
    const int32_t down = between(random, 2, MOST_RADIUS);
    const int32_t corner = between(random, -1, 3) * MIN(across, down) / 2;
    const int32_t colour = between(random, 0, 1);
    for (int32_t cell = 0; cell < CELLS; cell++) {
        if (abs(cell % SIDE - CENTRE) <= across && abs(cell / SIDE - CENTRE) <= down &&
            from_centre(cell) <= MAX(across, down) + MAX(corner, 0)) {
            lay(lattice, cell, from_centre(cell) % 2 == colour ? PLACE_SITE : PLACE_GAP);
        }
    }
}

// The floor within some steps of a site, and perhaps diagonally beside one.
static void lay_aisle(Lattice *lattice) {
    const int32_t steps = chance(lattice->random, 50) ? 2 : 1;
    const bool diagonals = chance(lattice->random, 85);
    for (int32_t cell = 0; cell < CELLS; cell++) {
        for (int32_t y = -2; lattice->places[cell] == PLACE_SITE && y <= 2; y++) {
            for (int32_t x = -2; x <= 2; x++) {
                if (abs(x) + abs(y) <= steps || (diagonals && abs(x * y) == 1)) {
                    lay(lattice, cell + y * SIDE + x, PLACE_AISLE);
                }
            }
        }
    }
}

static int32_t draw_cell(const Lattice *lattice, Place place) {
    assert(lattice->counts[place] > 0);
    int32_t cell = 0;
    do {
        cell = between(lattice->random, 0, CELLS - 1);
    } while (lattice->places[cell] != place);
    return cell;
}

static void scatter(Lattice *lattice, Place place, Cell content, uint32_t one_in) {
    for (uint32_t i = random_below(lattice->random, 1 + lattice->counts[PLACE_SITE] / one_in) + 1;
         i > 0; i--) {
        lattice->cells[draw_cell(lattice, place)] = content;
    }
}

// A box in an inner gap and an empty goal elsewhere, or the other way round.
static void add_fault(Lattice *lattice) {
    Random *random = lattice->random;
    int32_t inner = draw_cell(lattice, PLACE_GAP);
    for (uint32_t draws = random_below(random, MOST_INWARD_DRAWS); draws > 0; draws--) {
        const int32_t other = draw_cell(lattice, PLACE_GAP);
        inner = from_centre(other) < from_centre(inner) ? other : inner;
    }
    const int32_t outer = draw_cell(lattice, chance(random, 50)   ? PLACE_AISLE
                                             : chance(random, 50) ? PLACE_SITE
                                                                  : PLACE_GAP);
    const Cell content = chance(random, 75) ? CELL_BOX : CELL_GOAL;
    Cell *cells = lattice->cells;
    if (inner != outer && cells[inner] == 0 && (cells[outer] == 0 || cells[outer] == PLACED)) {
        cells[inner] = content;
        cells[outer] = content ^ PLACED;
    }
}

// The goals of all columns from one on move a step to the right, where that is free.
static void shift_goals(Lattice *lattice) {
    const int32_t first = chance(lattice->random, 50) ? 0 : CENTRE;
    Cell *cells = lattice->cells;
    for (int32_t cell = 0; cell < CELLS; cell++) {
        if (cell % SIDE >= first && cells[cell] == PLACED && cells[cell + 1] == 0) {
            cells[cell] = CELL_BOX;
            cells[cell + 1] = CELL_GOAL;
        }
    }
}

// False if it has come out too small or too large, or with no room or no work for the player.
static bool build(Lattice *lattice) {
    Random *random = lattice->random;
    lay_sites(lattice);
    lay_aisle(lattice);
    if (lattice->counts[PLACE_AISLE] == 0 || lattice->counts[PLACE_SITE] < FEWEST_BOXES ||
        lattice->counts[PLACE_SITE] > (uint32_t)between(random, MOST_BOXES / 2, MOST_BOXES)) {
        return false;
    }
    for (int32_t cell = 0; cell < CELLS; cell++) {
        const Place place = lattice->places[cell];
        lattice->cells[cell] = place == PLACE_OUTSIDE ? CELL_WALL
                               : place == PLACE_SITE  ? PLACED
                                                      : 0;
    }
    if (chance(random, 35)) {
        scatter(lattice, PLACE_SITE, CELL_WALL, 4);
    }
    if (chance(random, 40)) {
        scatter(lattice, PLACE_GAP, PLACED, 12);
    }
    if (chance(random, 30)) {
        shift_goals(lattice);
    } else {
        for (int32_t i = MAX(between(random, -2, MOST_FAULTS), 1); i > 0; i--) {
            add_fault(lattice);
        }
    }
    Cell *player =
        lattice->cells + draw_cell(lattice, chance(random, 85) ? PLACE_AISLE : PLACE_GAP);
    const bool is_free = (*player & CELL_BOX) == 0;
    *player |= CELL_PLAYER;
    return is_free && memchr(lattice->cells, CELL_BOX, CELLS) != NULL;
}

// Without the rows and columns that are all wall, but for one.
static Level cropped(const Lattice *lattice, Memory *memory) {
    uint32_t left = CENTRE;
    uint32_t top = CENTRE;
    for (uint32_t cell = 0; cell < CELLS; cell++) {
        if (lattice->places[cell] != PLACE_OUTSIDE) {
            left = MIN(left, cell % SIDE - 1);
            top = MIN(top, cell / SIDE - 1);
        }
    }
    Level level = {.width = SIDE - 2 * left, .height = SIDE - 2 * top};
    level.cells = allocated(memory_allocate(memory, level.width * level.height, sizeof(Cell)));
    for (uint32_t i = 0; i < level.width * level.height; i++) {
        level.cells[i] = lattice->cells[(top + i / level.width) * SIDE + left + i % level.width];
        level.boxes += (level.cells[i] & CELL_BOX) != 0;
    }
    return level;
}

Level lattice_make(Random *random, Memory *memory) {
    Cell cells[CELLS];
    Lattice lattice;
    do {
        lattice = (Lattice){.random = random, .cells = cells};
    } while (!build(&lattice));
    return cropped(&lattice, memory);
}
