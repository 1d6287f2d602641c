/* The SplitMix64 generator. */
#include "random.h"

#include <assert.h>
#include <stdint.h>

static uint64_t state;

void seed_random(unsigned long seed) {
    state = seed;
}

int below(int limit) {
    assert(limit > 0);
    uint64_t bits = state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (int)((bits ^ bits >> 31) % (uint64_t)limit);
}

bool percent(int chance) {
    return below(100) < chance;
}
