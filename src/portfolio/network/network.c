#include "portfolio/network/network.h"

const Networks trained_networks = {
    .policy = {[MOTION_PUSH] = push_policy, [MOTION_PULL] = pull_policy},
    .value = {[MOTION_PUSH] = push_value, [MOTION_PULL] = pull_value},
};

static void portable_add(const NetworkRow *network, const Sums *a, const Sums *b, const Clue *clues,
                         uint32_t count, Sums *out) {
    Sums sums;
    for (uint32_t k = 0; k < NEURONS; k++) {
        sums.neurons[k] = (int16_t)(a->neurons[k] + b->neurons[k]);
    }
    for (uint32_t i = 0; i < count; i++) {
        const NetworkRow row = network[clues[i]];
        for (uint32_t k = 0; k < NEURONS; k++) {
            sums.neurons[k] = (int16_t)(sums.neurons[k] + row.weights[k]);
        }
    }
    *out = sums;
}

static int32_t portable_score(const NetworkRow *network, const Sums *a, const Sums *b,
                              const Clue *clues, uint32_t count) {
    Sums sums;
    portable_add(network, a, b, clues, count, &sums);
    int32_t score = 0;
    for (uint32_t k = 0; k < NEURONS; k++) {
        score += (int16_t)MAX(sums.neurons[k], 0) * network[ROW_OUTPUT].weights[k];
    }
    return score;
}

#if defined(__x86_64__) && defined(__GNUC__)
#define HAVE_AVX2_KERNELS
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

enum {
    HALF = NEURONS / 2,
    SWAP_PAIRS = 0x4e,
    SWAP_NEIGHBOURS = 0xb1,
};
_Static_assert(HALF * sizeof(int16_t) == sizeof(__m256i), "the neurons fill two vectors");

typedef struct Halves {
    __m256i low;
    __m256i high;
} Halves;

AVX2 static inline __m256i load_neurons(const int16_t *neurons) {
    return _mm256_loadu_si256((const __m256i *)neurons);
}

AVX2 static inline __m256i load_weights(const int8_t *weights) {
    return _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i *)weights));
}

AVX2 static inline Halves add_rows(const NetworkRow *network, const Sums *a, const Sums *b,
                                   const Clue *clues, uint32_t count) {
    Halves sums = {
        _mm256_add_epi16(load_neurons(a->neurons), load_neurons(b->neurons)),
        _mm256_add_epi16(load_neurons(a->neurons + HALF), load_neurons(b->neurons + HALF))};
    for (uint32_t i = 0; i < count; i++) {
        const int8_t *weights = network[clues[i]].weights;
        sums.low = _mm256_add_epi16(sums.low, load_weights(weights));
        sums.high = _mm256_add_epi16(sums.high, load_weights(weights + HALF));
    }
    return sums;
}

AVX2 static void avx2_add(const NetworkRow *network, const Sums *a, const Sums *b,
                          const Clue *clues, uint32_t count, Sums *out) {
    const Halves sums = add_rows(network, a, b, clues, count);
    _mm256_storeu_si256((__m256i *)out->neurons, sums.low);
    _mm256_storeu_si256((__m256i *)(out->neurons + HALF), sums.high);
}

AVX2 static int32_t avx2_score(const NetworkRow *network, const Sums *a, const Sums *b,
                               const Clue *clues, uint32_t count) {
    const Halves sums = add_rows(network, a, b, clues, count);
    const int8_t *output = network[ROW_OUTPUT].weights;
    const __m256i zero = _mm256_setzero_si256();
    const __m256i eight = _mm256_add_epi32(
        _mm256_madd_epi16(_mm256_max_epi16(sums.low, zero), load_weights(output)),
        _mm256_madd_epi16(_mm256_max_epi16(sums.high, zero), load_weights(output + HALF)));
    const __m128i four =
        _mm_add_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256(eight, 1));
    const __m128i two = _mm_add_epi32(four, _mm_shuffle_epi32(four, SWAP_PAIRS));
    return _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_shuffle_epi32(two, SWAP_NEIGHBOURS)));
}
#endif

NetworkKernels network_kernels(bool avx2) {
#ifdef HAVE_AVX2_KERNELS
    if (avx2) {
        return (NetworkKernels){avx2_add, avx2_score};
    }
#endif
    (void)avx2;
    return (NetworkKernels){portable_add, portable_score};
}
