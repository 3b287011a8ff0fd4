// What the networks are told: clues, each of which holds or does not. A clue describes the squares
// round one square, seen from some direction, or grades a count. None can name a square or a level.
// Any change to their meaning or numbers needs the networks trained again (docs/networks.md).
#ifndef SOKOSOLVE_PORTFOLIO_NETWORK_CLUES_H
#define SOKOSOLVE_PORTFOLIO_NETWORK_CLUES_H

#include "util/base.h"

typedef uint16_t Clue; // Its row in a network.

// Where a group of clues is taken. To the policy these are the two ends of a move; to the value
// network, a box and an empty square of the aim.
typedef enum End {
    END_ORIGIN,
    END_DESTINATION,
    ENDS
} End;

// A plain floor square gives no clue,
typedef enum GroundKind {
    GROUND_WALL,
    GROUND_DEAD,
    GROUND_AIM,
    GROUND_PLAIN,
} GroundKind;

// nor does one that the player can reach.
typedef enum Content {
    CONTENT_NONE,
    CONTENT_CLOSED,
    CONTENT_BOX, // Plus either or both of the next two.
    BOX_PLACED = 1,
    BOX_MOVABLE = 2,
} Content;

enum {
    SIGHT = 3,          // Squares in a straight line; one less in any other direction.
    SIGHT_SQUARES = 28, // So many lie in sight.
    GROUND_KINDS = GROUND_PLAIN,
    CONTENT_KINDS = CONTENT_BOX + BOX_PLACED + BOX_MOVABLE,
    GRADES = 8,                 // Of a count.
    NEAR_OFFSETS = 5 * 5,       // Where another square lies,
    OFFSETS = NEAR_OFFSETS + 3, // or how far beyond those.
    CHANGES = 5,                // From -2 to 2.
    CUTS = 3,                   // 0, 1, or more.
    PLACINGS = 4,               // From a square of the aim or not, and to one or not.
    FLANKS = 8,                 // The sets of the other three sides of a box.
    LOSSES = GRADES + 3,        // In the matching distance; or a gain, a full gain, or unknown.
    SEQUELS = 8,
    SITE_KINDS = 6,
};

// The first row of each kind of clue. The two networks agree up to SHARED_ROWS.
enum {
    ROW_OUTPUT,
    ROW_MEASURES,
    CLUE_GROUND,
    CLUE_CONTENT = CLUE_GROUND + ENDS * SIGHT_SQUARES * GROUND_KINDS,
    CLUE_CENTRE = CLUE_CONTENT + ENDS * SIGHT_SQUARES * CONTENT_KINDS,
    CLUE_BOX_TRAFFIC = CLUE_CENTRE + ENDS * PLACINGS,
    CLUE_PLAYER_TRAFFIC = CLUE_BOX_TRAFFIC + ENDS * GRADES,
    CLUE_DEEPER = CLUE_PLAYER_TRAFFIC + ENDS * GRADES,
    SHARED_ROWS = CLUE_DEEPER + ENDS * GRADES,

    // Of a position.
    CLUE_LOOSE_SHARE = SHARED_ROWS,
    CLUE_LOOSE = CLUE_LOOSE_SHARE + GRADES,
    CLUE_MOVABLE = CLUE_LOOSE + GRADES,
    CLUE_REGIONS = CLUE_MOVABLE + GRADES,
    CLUE_LOOPS = CLUE_REGIONS + GRADES,
    // Of the move that led to it.
    CLUE_LAST_REGIONS = CLUE_LOOPS + GRADES,
    CLUE_LAST_LOOPS = CLUE_LAST_REGIONS + CHANGES,
    CLUE_LAST_PLACING = CLUE_LAST_LOOPS + CHANGES,
    CLUE_LAST_FROM = CLUE_LAST_PLACING + PLACINGS,
    CLUE_LAST_TO = CLUE_LAST_FROM + ENDS * OFFSETS,
    // Of a box.
    CLUE_AGE = CLUE_LAST_TO + ENDS * OFFSETS,
    CLUE_EARLIER = CLUE_AGE + GRADES + 2,
    CLUE_CHOICES = CLUE_EARLIER + GRADES,
    CLUE_BEST_GAIN = CLUE_CHOICES + 2 * GRADES,
    CLUE_WAY_LEFT = CLUE_BEST_GAIN + GRADES,
    CLUE_FREES = CLUE_WAY_LEFT + GRADES,
    CLUE_OPENS = CLUE_FREES + GRADES,
    // Of a move.
    CLUE_STEPS = CLUE_OPENS + GRADES,
    CLUE_ORIGIN = CLUE_STEPS + 2 * GRADES,
    CLUE_NEW_REGIONS = CLUE_ORIGIN + OFFSETS,
    CLUE_NEW_LOOPS = CLUE_NEW_REGIONS + CUTS * CHANGES,
    CLUE_FLANKS = CLUE_NEW_LOOPS + CUTS * CHANGES,
    CLUE_LOSS = CLUE_FLANKS + 2 * FLANKS,
    CLUE_REGRET = CLUE_LOSS + PLACINGS * LOSSES,
    CLUE_SEQUEL = CLUE_REGRET + GRADES,
    POLICY_ROWS = CLUE_SEQUEL + SEQUELS,

    // Of a site.
    CLUE_SITE = SHARED_ROWS,
    CLUE_BURIAL = CLUE_SITE + SITE_KINDS,
    CLUE_WAY = CLUE_BURIAL + ENDS * GRADES,
    CLUE_TO_EMPTY = CLUE_WAY + ENDS * 2 * GRADES,
    CLUE_TO_LOOSE = CLUE_TO_EMPTY + GRADES,
    CLUE_PARTNERS = CLUE_TO_LOOSE + ENDS * GRADES,
    CLUE_PARTNER_SHARE = CLUE_PARTNERS + ENDS * GRADES,
    VALUE_ROWS = CLUE_PARTNER_SHARE + ENDS * GRADES,
};

// 0, 1, 2, 3, up to 5, up to 8, up to 14, or more.
static inline uint32_t grade(uint32_t count) {
    static const uint8_t grades[] = {0, 1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 6, 6, 6, 7};
    return grades[MIN(count, COUNT_OF(grades) - 1)];
}

// A square as seen from another.
typedef struct Bearing {
    int8_t ahead;
    int8_t aside;
} Bearing;

extern const Bearing sight_squares[SIGHT_SQUARES];

// An end, a square and a direction. The clues of its walls, dead squares and aim never change, so a
// group only names them, and they are added up once.
typedef uint32_t Ground;
#define NO_GROUND UINT32_MAX

enum {
    MOST_GROUP_CLUES = SIGHT_SQUARES + 13
};

typedef struct ClueGroup {
    Ground ground;
    uint32_t count;
    Clue clues[MOST_GROUP_CLUES];
} ClueGroup;

static inline void group_add(ClueGroup *group, uint32_t clue) {
    assert(group->count < MOST_GROUP_CLUES && clue < POLICY_ROWS);
    group->clues[group->count++] = (Clue)clue;
}

#endif
