// Deadlocks that sub-searches proved: the fewest boxes that did it, the player's region, and the
// targets whose emptiness was part of the proof. Each is filed under every one of its boxes.
#ifndef SOKOSOLVE_DEADLOCK_LEARNED_H
#define SOKOSOLVE_DEADLOCK_LEARNED_H

#include "core/board.h"
#include "util/pool.h"

typedef struct Shelf Shelf;

typedef struct Learned {
    const Board *board;
    Budget *budget;
    Pool deadlocks;
    Shelf *shelves; // By square; NULL until there is something to file.
    Random random;
    uint32_t posted; // Of its own deadlocks, to a bulletin,
    size_t read;     // and of that one's, those that it has seen.
} Learned;

// A rumour is posted at no fixed point of the work, so a search that heeds it does not repeat.
typedef struct Notice {
    const Word *sets; // In its finder's memory.
    const Learned *finder;
    bool is_rumour;
} Notice;

// Where the lanes on one problem post their deadlocks.
typedef struct Bulletin {
    Memory *memory;
    Notice *notices;
    size_t count;
    size_t capacity;
} Bulletin;

Learned learned_make(const Board *board, Memory *memory, Budget *budget);
// Out of memory, the deadlock is forgotten.
void learned_add(Learned *learned, const Word *boxes, const Word *region, const Word *vacant);
bool learned_matches(Learned *learned, const Word *boxes, Square square, Square player);

// The caller holds the bulletin's lock, and keeps every poster's memory for as long as any reader.
void learned_post(Learned *learned, Bulletin *bulletin, bool as_rumours);
void learned_read(Learned *learned, const Bulletin *bulletin, bool heeds_rumours);

#endif
