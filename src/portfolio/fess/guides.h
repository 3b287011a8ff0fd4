// The feature-space searches, one file each. Every entry gives NULL when out of memory or budget.
#ifndef SOKOSOLVE_PORTFOLIO_FESS_GUIDES_H
#define SOKOSOLVE_PORTFOLIO_FESS_GUIDES_H

#include "portfolio/fess/blend.h"
#include "portfolio/fess/fess.h"
#include "portfolio/lane/lane.h"

// Takes each box away as it comes to the other end. Its best path is a packing plan.
Search *planner_open(const Tactic *tactic, LaneSlot slot);

// Moves boxes into place from that other end, in the order of a planner's best path.
Fess *packer_open(const Fess *scout, Manner manner, LaneSlot slot);

// What a feature guide can rank positions by. Less is better.
typedef enum Feature {
    FEATURE_NONE,
    FEATURE_REGIONS,  // Of free floor.
    FEATURE_LOOPS,    // Ways round islands of wall that boxes close.
    FEATURE_STUCK,    // Boxes without the room for a step.
    FEATURE_UNPLACED, // Boxes off the aim.
    FEATURE_DISTANCE, // The matching distance to the aim.
    FEATURE_NEARNESS, // Of the boxes to where the search began.
    FEATURE_VALUE,    // The value network's. A move has its position's, until it is played.
    FEATURE_BLEND,    // The style's. Likewise.
    FEATURE_COUNT
} Feature;

enum {
    FEATURE_SET_FEATURES = 4,
    CELL_FEATURES = 2
};

// A search's settings in a Tactic. A planner and a packer have features of their own.
typedef struct Style {
    Manner manner;
    // The weightiest first. The first CELL_FEATURES name the cell, and the rest break ties.
    Feature features[FEATURE_SET_FEATURES];
    Blend blend;
} Style;

// By advice: two that open up a position.
extern const Style airy_scout, nimble_scout;
// With the policy: one that opens up a position, and one that goes for an aim.
extern const Style learned_scout, learned_follower;

// Betters the style's features. `aim` has a square for each box; NULL is the problem's targets.
Fess *feature_guide_open(const Style *style, Motion motion, const Word *aim, LaneSlot slot);

#endif
