/* A ward is a list of freed blocks that wait to be reused. The quarantine is made of them.
 *
 * To keep stores cheap, no barrier notices when a waiting block's count falls to zero. Instead the
 * ward is swept from time to time. Each sweep grants a credit of bytes that may be freed before the
 * next, in proportion to the blocks that it left, so sweeping costs a constant for each byte freed.
 *
 * LOCK_WARD guards the wards that threads share, and is held while any block is doomed. */
#ifndef LIBCCOUNT_WARD_H
#define LIBCCOUNT_WARD_H

#include "ccount/trailer.h"
#include "os/words.h"

enum { LEAST_CREDIT = 16 << 10, CREDIT_PER_SURVIVOR = 24 };

struct cct_ward {
    struct __rc_words blocks; /* the address of each */
    int64_t credit;           /* the bytes that may be freed before the next sweep */
};

static inline size_t cct_ward_count(const struct cct_ward *ward) {
    return ward->blocks.height;
}

static inline struct cct_block cct_ward_block(const struct cct_ward *ward, size_t index) {
    return cct_block_of(ward->blocks.words[index]);
}

static inline void cct_ward_admit(struct cct_ward *ward, struct cct_block block) {
    rgn_words_push(&ward->blocks, block.start);
    ward->credit -= (int64_t)block.size;
}

/* Offers each block to `takes`, and drops those for which that is true. Renews the credit, and
 * returns the size of the blocks that are left. */
ALWAYS_INLINE size_t cct_ward_sweep(struct cct_ward *ward, bool (*takes)(struct cct_block)) {
    size_t count = 0, bytes = 0;
    for (size_t i = 0, end = cct_ward_count(ward); i < end; i++) {
        struct cct_block block = cct_ward_block(ward, i);
        if (!takes(block)) {
            ward->blocks.words[count++] = block.start;
            bytes += block.size;
        }
    }
    ward->blocks.height = count;
    ward->credit = LEAST_CREDIT + (int64_t)count * CREDIT_PER_SURVIVOR;
    return bytes;
}

/* Moves all but the first `staying` blocks to another ward. If none stays, the memory of `from` is
 * freed. */
void cct_ward_transfer(struct cct_ward *to, struct cct_ward *from, size_t staying);

#endif
