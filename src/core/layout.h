// Where one box can go among the others, and what it does to the floor there, without any fill.
//
// Walls and boxes that touch, by an edge or a corner, form an island. A box cuts the floor exactly
// where it joins an island to itself:
//
//     #####      A box at x touches the outer wall above and, through the other box, below. That
//     # x #      closes a ring, so left and right are parted. Without the other box it would close
//     # $ #      none, and the player could walk round.
//     #####
//
// So the eight neighbours of a square and a union-find over the boxes answer every question.
#ifndef SOKOSOLVE_CORE_LAYOUT_H
#define SOKOSOLVE_CORE_LAYOUT_H

#include "core/path.h"
#include "core/ring.h"

// One box taken some way, by the fewest steps.
typedef struct Route {
    Square to;
    Direction side; // The player's, at the end.
    Sides sides;    // All that the player can reach then.
    int8_t regions; // The change from before the route.
    int8_t loops;
    uint8_t ring; // Round the end.
    uint16_t steps;
    uint32_t previous; // The route that is one step shorter.
} Route;

typedef struct Layout {
    const Board *board;
    Budget *budget;
    Word *boxes;
    uint8_t *ring;     // Blocked neighbours: the sides, then the corners clockwise from them.
    uint32_t *leader;  // The union-find, over the board's island numbers.
    int32_t around[8]; // The offsets of a ring's squares.
    bool stale;        // `leader` must be built again before use.
    bool rebuilt;      // It was, since the last lift.
    Sides *seen;
    Cut *cuts;
    Route *routes; // Route 0 is the box where it stands.
    uint32_t route_count;
    uint64_t *masks;
    uint32_t *queue;
} Layout;

Layout *layout_create(const Board *board, Memory *memory, Budget *budget);
void layout_load(Layout *layout, const Word *boxes);
Cut layout_cut(Layout *layout, Square square); // For a free square.

// Fills `routes` for the box on `from`, whose `sides` the player can reach. It stops early, after
// the route that gets there, at a square of `until` if that is given.
void layout_routes(Layout *layout, Motion motion, const Word *exits, Square from, Sides sides,
                   const Word *until);

// Takes the box off the board if it can get to a square from whose side, by `homeward`, a box is
// known to get home, and adds its way to those. Unless `exact`, the islands are not built again for
// the boxes that have left, which may hide a way but never invents one.
bool layout_send_home(Layout *layout, Motion motion, const Word *exits, Square from, Sides sides,
                      Sides *homeward, bool exact);
void layout_take_away(Layout *layout, Square square); // It too leaves the islands as they are.

uint32_t layout_count_regions(Layout *layout); // Of free floor.

// Adds the steps of one of the routes. False when out of memory.
bool layout_trace(const Layout *layout, Motion motion, uint32_t route, Path *path);

// With the loaded boxes as walls, writes for each square the `targets` to which `motion` can take
// a box from there. The nth target is bit n % 64.
void layout_targets_in_reach(Layout *layout, Motion motion, const Word *targets, uint64_t *masks);

#endif
