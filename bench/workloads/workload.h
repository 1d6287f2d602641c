/* What the workloads share. Each is a program that takes a size, 100 in `make bench`, and prints a
 * checksum that does not depend on the back end. */
#ifndef BENCH_WORKLOAD_H
#define BENCH_WORKLOAD_H

#include "../backends/pool.h"

#include <stdint.h>

uint64_t workload(size_t size) deletes;

static inline uint64_t mix(uint64_t checksum, uint64_t value) {
    return (checksum ^ value) * 0x100000001b3 + (checksum >> 47);
}

/* A number below `limit`, from a linear congruential generator. */
static inline uint32_t draw(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed >> 32) * limit >> 32);
}

static inline uint32_t hash_text(const char *text, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return hash;
}

#endif
