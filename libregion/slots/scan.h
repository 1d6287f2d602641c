/* Reads the marks of a range, several at a time.
 *
 * The marks of neighbouring pages mostly lie side by side, but not always, so a range is taken in
 * pieces. No mark outside a piece is read or written: its word may be another thread's. */
#ifndef LIBREGION_SCAN_H
#define LIBREGION_SCAN_H

#include "memory/map.h"

#include <endian.h>
#include <string.h>

/* A race detector must see each access to a mark as atomic, which wider accesses cannot be. */
#ifdef __RC_THREAD_SANITIZER
enum { MARKS_SINGLY = 1 };
#else
enum { MARKS_SINGLY = 0 };
#endif

/* A group is up to eight marks in one integer, with the first in the lowest byte. */
enum { GROUP_MARKS = 8 };
#define IN_EVERY_MARK(bits) ((uint64_t)0x0101010101010101 * (bits))

/* The top bit of each mark of a group that is set. */
static inline uint64_t rgn_marks_set(uint64_t group) {
    const uint64_t low_bits = IN_EVERY_MARK(0x7f);
    return (((group & low_bits) + low_bits) | group) & ~low_bits;
}

static inline uint64_t rgn_eight_marks(const unsigned char *marks) {
    uint64_t group;
    memcpy(&group, marks, sizeof group);
    return le64toh(group);
}

static inline uint64_t rgn_four_marks(const unsigned char *marks) {
    uint32_t group;
    memcpy(&group, marks, sizeof group);
    return le32toh(group);
}

/* The first group of `count` marks, which are at least one. Its loads may overlap. */
__attribute__((always_inline)) static inline uint64_t rgn_first_group(const unsigned char *marks,
                                                                      size_t count) {
    uint64_t group = 0;
    if (MARKS_SINGLY) {
        for (size_t i = 0; i < min_size(count, GROUP_MARKS); i++)
            group |= (uint64_t)LOAD(marks[i]) << 8 * i;
        return group;
    }
    if (__RC_LIKELY(count >= GROUP_MARKS))
        return rgn_eight_marks(marks);
    if (count >= 4)
        return rgn_four_marks(marks) | rgn_four_marks(marks + count - 4) << 8 * (count - 4);
    return (uint64_t)(marks[0] | marks[count / 2] << 8 * (count / 2) |
                      marks[count - 1] << 8 * (count - 1));
}

enum { SHORT_UNION = 40 };

/* As rgn_marks_union, for at most SHORT_UNION marks. The loads overlap. */
__attribute__((always_inline)) static inline uint64_t rgn_short_union(const unsigned char *marks,
                                                                      size_t count) {
    uint64_t seen = 0;
    if (MARKS_SINGLY) {
        while (count--)
            seen |= LOAD(marks[count]);
        return seen;
    }
    if (count < 4)
        return marks[0] | marks[count / 2] | marks[count - 1];
    if (count <= 8)
        return rgn_four_marks(marks) | rgn_four_marks(marks + count - 4);
    if (count > 16) {
        seen = rgn_eight_marks(marks + 8) | rgn_eight_marks(marks + count - 16);
        if (count > 32)
            seen |= rgn_eight_marks(marks + 16);
    }
    return seen | rgn_eight_marks(marks) | rgn_eight_marks(marks + count - 8);
}

/* The union of `count` marks, which are at least one: a bit that is set in any of them is set in
 * some byte of the result. */
__attribute__((always_inline)) static inline uint64_t rgn_marks_union(const unsigned char *marks,
                                                                      size_t count) {
    uint64_t seen = 0;
    for (; count > SHORT_UNION; marks += 32, count -= 32)
        seen |= rgn_short_union(marks, 32);
    return seen | rgn_short_union(marks, count);
}

/* Sets `index` to each position whose mark has one of the bits that `bits` has in every mark.
 * `break` does not end the loop. */
#define FOR_EACH_WITH(index, marks, count, bits)                                                   \
    for (size_t base_ = 0, index; (index) = base_, base_ < (count); base_ += GROUP_MARKS)          \
        for (uint64_t group_ = rgn_first_group((marks) + base_, (count)-base_) & (bits); group_;   \
             group_ >>= 8, (index)++)                                                              \
            if (group_ & 0xff)

#define FOR_EACH_SET(index, marks, count) FOR_EACH_WITH (index, marks, count, UINT64_MAX)

static inline void rgn_marks_clear(unsigned char *marks, size_t count) {
    if (!MARKS_SINGLY)
        memset(marks, 0, count);
    for (size_t i = 0; MARKS_SINGLY && i < count; i++)
        STORE(marks[i], 0);
}

/* memmove for ranges that mostly lie a few bytes apart. On x86, glibc may move a long range
 * downward with `rep movsb`, which is slow at so short a distance. */
static inline void rgn_move_in_steps(void *to, const void *from, size_t size) {
    enum { STEP = 2048 };
    size_t done = 0;
    if (__RC_UNLIKELY(size > STEP) && (uintptr_t)to < (uintptr_t)from)
        for (; size - done > STEP; done += STEP)
            memmove((char *)to + done, (const char *)from + done, STEP);
    memmove((char *)to + done, (const char *)from + done, size - done);
}

/* Like memmove. */
static inline void rgn_marks_move(unsigned char *to, const unsigned char *from, size_t count) {
    if (!MARKS_SINGLY)
        rgn_move_in_steps(to, from, count);
    for (size_t i = 0; MARKS_SINGLY && i < count; i++) {
        size_t index = (uintptr_t)to < (uintptr_t)from ? i : count - 1 - i;
        STORE(to[index], LOAD(from[index]));
    }
}

/* The mark of the word that holds an address; null if its page has no marks. */
static inline unsigned char *rgn_marks_from(uintptr_t address) {
    uintptr_t marks = __rc_entry_marks(__rc_entry(address));
    bool is_covered = __RC_LIKELY(__RC_LEAF_INDEX(address) < __RC_LEAVES);
    return marks && is_covered ? __rc_mark_at(marks, address) : NULL;
}

/* How much of a range, from its start, lies in one zone and in pages whose marks are side by side
 * or that all have none. */
static inline size_t rgn_uniform_head(uintptr_t start, size_t size) {
    size_t length = PAGE - start % PAGE;
    if (size <= length)
        return size;
    size = min_size(size, ZONE - start % ZONE);
    region *entry = __rc_entry(start);
    for (uintptr_t marks = __rc_entry_marks(entry); length < size; length += PAGE)
        if (__rc_entry_marks(++entry) != marks)
            return length;
    return size;
}

/* The same, from its end. */
static inline size_t rgn_uniform_tail(uintptr_t start, size_t size) {
    uintptr_t last = start + size - 1;
    size = min_size(size, last % ZONE + 1);
    region *entry = __rc_entry(last);
    uintptr_t marks = __rc_entry_marks(entry);
    for (size_t length = last % PAGE + 1; length < size; length += PAGE)
        if (__rc_entry_marks(--entry) != marks)
            return length;
    return size;
}

/* Words whose marks lie side by side. */
struct rgn_piece {
    uintptr_t start;
    size_t count;
    unsigned char *marks;
};

/* The piece for a range that is uniform, with any word that it covers in part. */
static inline struct rgn_piece rgn_piece_of(uintptr_t start, size_t size, unsigned char *marks) {
    size_t count = (start % WORD + size + WORD - 1) / WORD;
    return (struct rgn_piece){start - start % WORD, count, marks};
}

static inline uintptr_t rgn_word_of(struct rgn_piece piece, size_t index) {
    /* The mask changes nothing, but spares the callers their code for packed slots. */
    return (piece.start & ~(WORD - 1)) + index * WORD;
}

/* Takes from [*at, end) the next piece that has marks, of at most `most` bytes. False if there is
 * none. */
static inline bool rgn_next_piece(uintptr_t *at, uintptr_t end, size_t most,
                                  struct rgn_piece *piece) {
    const size_t leafless_step = (size_t)1 << 30; /* a leaf of the map covers a multiple of this */
    while (*at < end) {
        uintptr_t start = *at;
        unsigned char *marks = rgn_marks_from(start);
        if (marks) {
            *at += rgn_uniform_head(start, min_size(end - start, most - start % WORD));
            *piece = rgn_piece_of(start, *at - start, marks);
            return true;
        }
        *at += rgn_leaf_at(start) ? rgn_uniform_head(start, end - start)
                                  : min_size(end - start, leafless_step - start % leafless_step);
    }
    return false;
}

#endif
