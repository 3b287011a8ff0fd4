// Positions, each stored once. The hash finds the slot; the whole key decides equality.
// A position costs 8 bytes, its key and its payload, and 5 to 11 bytes of slots.
#ifndef SOKOSOLVE_CORE_STORE_H
#define SOKOSOLVE_CORE_STORE_H

#include "core/problem.h"
#include "util/pool.h"

typedef uint32_t NodeId; // From 0, in the order of storing.
#define NO_NODE UINT32_MAX

typedef struct Node {
    uint32_t hash;
    NodeId parent;
    Word key[]; // The payload follows.
} Node;

typedef struct Store {
    Pool nodes;
    Budget *budget;
    uint32_t *slots; // The hash's bits above the mask, then the node's number plus one.
    uint32_t mask;
    uint32_t key_words;
} Store;

// False when out of memory. The payload is aligned for 64 bits.
bool store_init(Store *store, uint32_t key_words, size_t payload_bytes, Memory *memory,
                Budget *budget);

// For a key that is not there yet. NO_NODE when out of memory or budget; the nodes can then still
// be read, but nothing can be found or added.
NodeId store_add(Store *store, uint64_t hash, const Word *key, NodeId parent);

static inline Node *store_node(const Store *store, NodeId id) {
    assert(id < store->nodes.count);
    return pool_at(&store->nodes, id);
}

static inline NodeId store_parent(const Store *store, NodeId id) {
    return store_node(store, id)->parent;
}

// The nodes on the way from a root to this one, with both.
static inline uint32_t store_path_length(const Store *store, NodeId node) {
    uint32_t length = 0;
    for (; node != NO_NODE; node = store_parent(store, node)) {
        length++;
    }
    return length;
}

static inline const Word *store_key(const Store *store, NodeId id) {
    return store_node(store, id)->key;
}

static inline void *store_payload(const Store *store, NodeId id) {
    return store_node(store, id)->key + store->key_words;
}

static inline uint32_t store_count(const Store *store) {
    return store->nodes.count;
}

static inline uint32_t store_hash(uint64_t hash) {
    return (uint32_t)(hash >> 32);
}

static inline void store_prefetch(const Store *store, uint64_t hash) {
    PREFETCH(store->slots + (store_hash(hash) & store->mask));
}

static inline NodeId store_find(const Store *store, uint64_t hash, const Word *key) {
    assert(store->slots != NULL);
    const uint32_t mask = store->mask;
    const uint32_t tag = store_hash(hash);
    for (uint32_t at = tag & mask; store->slots[at] != 0; at = (at + 1) & mask) {
        const uint32_t slot = store->slots[at];
        if ((slot ^ tag) <= mask &&
            bits_equal(store_node(store, (slot & mask) - 1)->key, key, store->key_words)) {
            return (slot & mask) - 1;
        }
    }
    return NO_NODE;
}

// Finds the key, or else adds it and says so.
static inline NodeId store_intern(Store *store, uint64_t hash, const Word *key, NodeId parent,
                                  bool *is_new) {
    const NodeId id = store_find(store, hash, key);
    *is_new = id == NO_NODE;
    return *is_new ? store_add(store, hash, key, parent) : id;
}

#endif
