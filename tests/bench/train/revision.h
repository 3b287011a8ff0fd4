// Rewrites the rest of a lesson. Most moves of a solution could come in another order, or take
// another box, or park elsewhere. A policy that had to guess the player's choice among those would
// spread its odds over them, and a search would try them all.
//
// Both functions use the position and layout of the lesson's expansion, but not its successors.
// Where they return false the lesson is as it was.
#ifndef SOKOSOLVE_TESTS_BENCH_REVISION_H
#define SOKOSOLVE_TESTS_BENCH_REVISION_H

#include "bench/train/lesson.h"

// Has the lesson play `move` at this moment, if it then gets to its aim in no more moves.
bool lesson_adopt_move(Lesson *lesson, uint32_t at, Move move);

// Leaves out the move of this moment, if the lesson can do without. It never leaves out the last.
bool lesson_drop_move(Lesson *lesson, uint32_t at);

#endif
