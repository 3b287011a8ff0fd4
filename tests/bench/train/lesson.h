// An example's macro moves from one end, and an observer for them. Some lessons stop part of the
// way and take that position for their aim, as a follower does.
#ifndef SOKOSOLVE_TESTS_BENCH_LESSON_H
#define SOKOSOLVE_TESTS_BENCH_LESSON_H

#include "bench/train/example.h"
#include "portfolio/network/observer.h"

// A position, and the move from it.
typedef struct Moment {
    const Word *boxes;
    Square player;
    Openness openness;
    Move move;
} Moment;

typedef struct Lesson {
    Memory *memory;
    SolveOptions options;
    Budget budget;
    Portfolio portfolio; // Without rules, so that every move is listed.
    Worker worker;
    Expansion expansion;
    Observer observer;
    Moment *moments; // One more than the moves. The last is the aim.
    uint32_t moves;
} Lesson;

Lesson *lesson_open(const Example *example, Motion motion, Random *random, Memory *memory);
void lesson_close(Lesson *lesson); // Takes NULL.

// Makes `move` the moment's, and writes the position of the next. It uses the expansion.
void lesson_play(Lesson *lesson, Moment *moment, Move move);

// Puts the position in the lesson's expansion, and has the observer look at it.
void lesson_look(Lesson *lesson, Moment moment);

void require_memory(bool had); // Quits without.

#endif
