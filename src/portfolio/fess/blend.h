// A feature that adds up several counts. Where no one of them leads anywhere alone, a search can
// trade one for another, and all of them for the policy's weight.
#ifndef SOKOSOLVE_PORTFOLIO_FESS_BLEND_H
#define SOKOSOLVE_PORTFOLIO_FESS_BLEND_H

#include "portfolio/lane/expansion.h"

enum {
    BLEND_BITS = 14
};

// What each counts, in the units of a move's weight.
typedef struct Blend {
    uint8_t unplaced;
    uint8_t burial;   // See measure_burial.
    uint8_t crowding; // Pairs of boxes side by side.
    uint8_t regions;
    uint8_t loops;
} Blend;

// How many rounds of taking away every box with room for a step pass, until none is left off the
// aim. The player is taken to be everywhere.
//
//     #######
//     #$**  #    Pulls take the box on the left away in the third round.
//     #######
uint32_t measure_burial(const Problem *problem, const Word *boxes, const Word *aim, Budget *budget);

// Of the expansion's position.
uint32_t blend_measure(Blend blend, const Expansion *expansion, const Word *aim);

#endif
