/* There are three ways to move marked slots, from the most general to the cheapest.
 *
 * One by one: each slot goes through rgn_count_slot and rgn_release_slot.
 * In bulk: between ranges that do not overlap, neighbouring slots are counted in batches.
 * Uncounted: slots that stay within one array are made wide, and then move like any other bytes. */
#include "slots/move.h"

#include "os/sanitizer.h"
#include "os/stop.h"
#include "slots/batch.h"
#include "slots/blocks.h"
#include "slots/exclusion.h"
#include "slots/origin.h"
#include "threads/thread.h"
#include "threads/window.h"

#include <stdlib.h>

enum { STACK_SCRATCH = 512 };

struct move {
    uintptr_t to, from;
    size_t size;
};

static inline bool is_upward(struct move move) {
    return move.to > move.from;
}

static inline size_t distance_of(struct move move) {
    return is_upward(move) ? move.to - move.from : move.from - move.to;
}

/* Splits off the `size` bytes that can be moved first, even if the ranges overlap. */
static inline struct move take_part(struct move *rest, size_t size) {
    rest->size -= size;
    if (is_upward(*rest))
        return (struct move){rest->to + rest->size, rest->from + rest->size, size};
    rest->to += size;
    rest->from += size;
    return (struct move){rest->to - size, rest->from - size, size};
}

static inline void shift_bytes(struct move move) {
    rgn_move_in_steps((void *)move.to, (const void *)move.from, move.size);
}

static inline bool is_whole_words(struct move move) {
    return (move.to | move.from | move.size) % WORD == 0;
}

/* Checked blocks have counts of their own, and a slot takes its origin along. */
static inline bool must_go_one_by_one(void) {
    return __RC_UNLIKELY(rgn_blocks || rgn_has_origins);
}

/* The first of some prepared words, up to the end of their page, which is given marks. */
static inline struct rgn_piece attach_piece(uintptr_t start, size_t count) {
    unsigned char *marks = rgn_marks_from(start);
    if (!marks)
        marks = rgn_map_attach_marks(start) + __RC_MARK_INDEX(start);
    return rgn_piece_of(start, min_size(count * WORD, PAGE - start % PAGE), marks);
}

void *rgn_malloc_prepared(size_t size) {
    rgn_thread_attach();
    void *block = malloc(size);
    if (block && !rgn_map_reserve_marks((uintptr_t)block, size)) {
        free(block);
        return NULL;
    }
    if (block)
        rgn_forget((uintptr_t)block, size);
    return block;
}

/* One by one. The destination is prepared. */

static inline void carry(uintptr_t to, uintptr_t from) {
    rgn_count_slot(to, rgn_load_slot(from));
    if (__RC_UNLIKELY(rgn_has_origins))
        rgn_origin_carry(to, from);
}

/* The ranges do not overlap. */
static void copy_slots(struct move move) {
    rgn_release(move.to, move.size);
    memcpy((void *)move.to, (const void *)move.from, move.size);
    FOR_EACH_MARK (slot, move.from, move.from + move.size - (WORD - 1))
        carry(move.to + (slot - move.from), slot);
}

/* Overwrites a marked slot with a pointer, if neither value is in a region; or is false. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
static inline bool replace_block_pointer(uintptr_t slot, unsigned char *mark, uintptr_t value) {
    uintptr_t old = rgn_load_slot(slot);
    if (__rc_owner(old) || __rc_owner(value) || rgn_window_has(slot, WORD))
        return false;
    unsigned char new_mark = rgn_blocks->count(slot, value);
    rgn_blocks->uncount(slot, LOAD(*mark), old);
    memcpy((void *)slot, &value, WORD);
    STORE(*mark, new_mark);
    return true;
}

/* For whole words in one piece, with no packed slot. Each is overwritten only after its copy has
 * been counted. */
static void shift_slots(struct move move) {
    unsigned char *source = rgn_marks_from(move.from), *old = rgn_marks_from(move.to);
    bool may_be_blocks = rgn_blocks && !rgn_has_origins;
    for (size_t done = 0, count = move.size / WORD; done < count; done++) {
        size_t i = is_upward(move) ? count - 1 - done : done;
        uintptr_t to = move.to + i * WORD, from = move.from + i * WORD;
        if (may_be_blocks && LOAD(old[i]) && LOAD(source[i]) &&
            replace_block_pointer(to, &old[i], rgn_load_slot(from)))
            continue;
        if (LOAD(old[i]))
            rgn_release_slot(to, rgn_load_slot(to));
        memcpy((void *)to, (const void *)from, WORD);
        if (LOAD(source[i]))
            carry(to, from);
    }
}

/* Packed slots may overlap their own copies, so they go by way of scratch memory. */
static void shift_through_scratch(struct move move) {
    uintptr_t buffer[STACK_SCRATCH / WORD];
    void *scratch = buffer;
    if (move.size <= sizeof buffer) {
        /* For a moment the buffer holds the only copies, so they must be counted. */
        rgn_window_alarm(&__rc_self);
        rgn_prepare_marks((uintptr_t)buffer, move.size);
        rgn_forget((uintptr_t)buffer, move.size);
    } else {
        scratch = rgn_malloc_prepared(move.size);
        if (!scratch)
            rgn_out_of_memory();
    }
    copy_slots((struct move){(uintptr_t)scratch, move.from, move.size});
    copy_slots((struct move){move.to, (uintptr_t)scratch, move.size});
    rgn_release((uintptr_t)scratch, move.size);
    if (scratch != buffer)
        free(scratch);
}

static bool permute_slots(char *base, size_t count, size_t size, char *const *order) {
    char *scratch = rgn_malloc_prepared(count * size);
    if (!scratch)
        return false;
    for (size_t i = 0; i < count; i++)
        rgn_move_marked(scratch + i * size, order[i], size);
    rgn_move_marked(base, scratch, count * size);
    rgn_release_and_clear((uintptr_t)scratch, count * size);
    free(scratch);
    return true;
}

/* In bulk, for whole words with no packed slot. The destination is prepared. */

/* Counts the copies of a piece's slots. */
static void count_copies(struct rgn_piece copies, struct rgn_piece source) {
    if (rgn_window_has(copies.start, copies.count * WORD)) {
        FOR_EACH_SET (i, source.marks, source.count)
            copies.marks[i] = __RC_MARK_LOCAL;
        return;
    }
    rgn_window_note_count(copies.start);
    struct rgn_batch batch = {.home = __rc_owner(copies.start)};
    FOR_EACH_SET (i, source.marks, source.count) {
        rgn_batch_aim(&batch, rgn_load_slot(rgn_word_of(copies, i)));
        batch.gained += __rc_weight(rgn_word_of(copies, i));
        __atomic_store_n(&copies.marks[i], batch.tag, __ATOMIC_RELAXED);
    }
    rgn_batch_apply(&batch);
}

/* For a slot that is wide or pending, or whose value does not agree with its tag. */
__attribute__((noinline, cold)) static void transfer_odd_slot(uintptr_t to, uintptr_t from) {
    carry(to, from);
    rgn_release_and_clear(from, WORD);
}

/* Hands the references of a piece over to their copies. Only the checksums change, and those of all
 * slots by the same amount. Both totals grow, so that a recount notices even if that is zero. */
static void transfer_slots(struct rgn_piece copies, struct rgn_piece source) {
    const __rc_total change = __rc_weight(copies.start) - __rc_weight(source.start);
    struct rgn_batch batch = {0};
    FOR_EACH_SET (i, source.marks, source.count) {
        rgn_batch_aim(&batch, rgn_load_slot(rgn_word_of(source, i)));
        if (__RC_LIKELY(__RC_LOAD(source.marks[i]) == batch.tag)) {
            batch.gained += change + 1;
            batch.lost++;
            __atomic_store_n(&copies.marks[i], batch.tag, __ATOMIC_RELAXED);
        } else {
            transfer_odd_slot(rgn_word_of(copies, i), rgn_word_of(source, i));
        }
    }
    rgn_batch_apply(&batch);
    rgn_clear_slots(source);
}

/* Copies the bytes to an unmarked destination, and gives `settle` each page of it whose source has
 * a mark. */
static void move_in_bulk(struct move move,
                         void (*settle)(struct rgn_piece copies, struct rgn_piece source)) {
    for (size_t done = 0; done < move.size;) {
        uintptr_t to = move.to + done, from = move.from + done;
        size_t size = rgn_uniform_head(from, min_size(move.size - done, PAGE - to % PAGE));
        struct rgn_piece source = rgn_piece_of(from, size, rgn_marks_from(from));
        memcpy((void *)to, (const void *)from, size);
        if (source.marks && rgn_marks_union(source.marks, source.count))
            settle(attach_piece(to, source.count), source);
        done += size;
    }
}

static void copy_in_bulk(struct move move) {
    rgn_release(move.to, move.size);
    move_in_bulk(move, count_copies);
}

void rgn_count_unmarked(uintptr_t start, uintptr_t end, size_t stride) {
    region home = __rc_owner(start);
    uintptr_t harmless = 0;   /* a value that needs no count, nor does any other in its page */
    rgn_sanitizer_mute(true); /* a program may copy pointers that it has not set */
    for (uintptr_t slot = start; slot < end;) {
        const unsigned char *marks = __rc_marks(slot);
        for (uintptr_t stop = min_size(end, page_of(slot) + PAGE); slot < stop; slot += stride) {
            if (marks && __RC_LOAD(marks[__RC_MARK_INDEX(slot)]))
                continue;
            uintptr_t value = rgn_load_slot(slot);
            if (__RC_LIKELY(__rc_same_page(value, harmless)) || !value)
                continue;
            region target = __rc_owner(value);
            if (target && target != home)
                rgn_count_slot(slot, value);
            else
                harmless = value;
        }
    }
    rgn_sanitizer_mute(false);
}

/* Uncounted, for whole words. */

static inline bool may_be_wide(unsigned char mark) {
    return __RC_LIKELY(mark <= LAST_TAG) || mark == __RC_MARK_PENDING;
}

/* Counts a slot as a wide one, if it points into another region, and returns its new mark. */
__attribute__((always_inline)) static inline unsigned char
count_wide(struct rgn_batch *batch, uintptr_t slot, rgn_wide_tag *tag) {
    rgn_batch_aim(batch, rgn_load_slot(slot));
    if (__RC_UNLIKELY(!batch->target))
        return 0;
    batch->gained += WIDE_WEIGHT;
    *tag = rgn_wide_tag_for(batch->target);
    return MARK_WIDE;
}

/* Makes the slots of a piece wide. False if it meets one that cannot be, or memory is short. */
__attribute__((noinline)) static bool widen_slots(uintptr_t start, size_t count,
                                                  unsigned char *marks) {
    struct rgn_piece piece = {start, count, marks};
    rgn_wide_tag *tags = rgn_wide_tags_reserve(start);
    if (!tags)
        return false;
    struct rgn_batch batch = {.home = __rc_owner(start)};
    FOR_EACH_WITH (i, marks, count, ~IN_EVERY_MARK(MARK_WIDE)) {
        unsigned char mark = __RC_LOAD(marks[i]);
        uintptr_t slot = rgn_word_of(piece, i);
        if (__RC_UNLIKELY(mark > LAST_TAG)) {
            if (!may_be_wide(mark)) {
                rgn_batch_apply(&batch);
                return false;
            }
            /* A pending slot is in no count yet, so its own cannot wait for the batch. */
            rgn_count_slot(slot, rgn_load_slot(slot));
            mark = __RC_LOAD(marks[i]);
        }
        __atomic_store_n(&marks[i], count_wide(&batch, slot, &tags[i]), __ATOMIC_RELAXED);
        if (__RC_LIKELY(mark == batch.tag))
            batch.lost += __rc_weight(slot);
    }
    rgn_batch_apply(&batch);
    return true;
}

/* As widen_slots, but quick where they are wide already. Adds the marks that it saw to *seen. */
__attribute__((always_inline)) static inline bool widen(struct rgn_piece piece, uint64_t *seen) {
    enum { STEP = 128 }; /* one ordinary slot costs a closer look at this many marks */
    const uint64_t not_wide = ~IN_EVERY_MARK(MARK_WIDE);
    for (; piece.count > STEP;
         piece.start += STEP * WORD, piece.marks += STEP, piece.count -= STEP) {
        uint64_t marks = 0;
#pragma GCC unroll 4
        for (size_t i = 0; i < STEP; i += 32)
            marks |= rgn_short_union(piece.marks + i, 32);
        *seen |= marks;
        if (marks & not_wide && !widen_slots(piece.start, STEP, piece.marks))
            return false;
    }
    uint64_t marks = rgn_marks_union(piece.marks, piece.count);
    *seen |= marks;
    return !(marks & not_wide) || widen_slots(piece.start, piece.count, piece.marks);
}

/* Moves between overlapping ranges that lie in one piece, whose marks are given. False, with no
 * slot moved, if the slots cannot all be wide or a search is under way.
 *
 * Counts change only at the ends. At one, words are lost. At the other, words are copied but also
 * kept; those are not widened, since other threads may be reading them. */
__attribute__((always_inline)) static inline bool shift_uncounted(struct move move,
                                                                  unsigned char *marks) {
    uintptr_t start = min_size(move.to, move.from);
    size_t count = move.size / WORD, gap = distance_of(move) / WORD;
    size_t to = is_upward(move) ? gap : 0, from = gap - to;
    size_t lost = is_upward(move) ? count : 0, kept = count - lost;

    uint64_t seen = 0;
    for (size_t i = 0; i < gap; i++) {
        unsigned char first = __RC_LOAD(marks[i]), last = __RC_LOAD(marks[count + i]);
        if (!may_be_wide(first) || !may_be_wide(last))
            return false;
        seen |= first | last;
    }
    if (!widen((struct rgn_piece){start + gap * WORD, count - gap, marks + gap}, &seen))
        return false;
    if (!seen) {
        memmove((void *)move.to, (const void *)move.from, move.size);
        return true;
    }
    rgn_wide_tag *tags = rgn_wide_tags_reserve(start);
    if (!tags || !rgn_uncounted_move_begin())
        return false;

    struct rgn_piece piece = {start, count + gap, marks};
    struct rgn_batch batch = {.home = __rc_owner(start)};
    for (size_t i = lost; i < lost + gap; i++)
        if (__RC_LOAD(marks[i])) {
            rgn_batch_aim(&batch, rgn_load_slot(rgn_word_of(piece, i)));
            if (batch.target)
                batch.lost +=
                    rgn_reference_to(batch.target, rgn_word_of(piece, i), __RC_LOAD(marks[i]))
                        .weight;
        }
    shift_bytes(move);
    rgn_marks_move(marks + to, marks + from, count);
    rgn_move_in_steps(tags + to, tags + from, count * sizeof *tags);
    for (size_t i = kept + to - from, end = i + gap; i < end; i++)
        if (__RC_LOAD(marks[i]))
            STORE(marks[i], count_wide(&batch, rgn_word_of(piece, i), &tags[i]));
    rgn_batch_apply(&batch);
    rgn_uncounted_move_end();
    return true;
}

/* An array's words, with their marks and tags, set aside while the array is rewritten. */
struct snapshot {
    uintptr_t *words;
    rgn_wide_tag *tags;
    unsigned char *marks;
};

static void take_snapshot(struct snapshot snapshot, uintptr_t start, size_t size) {
    memcpy(snapshot.words, (const void *)start, size);
    memset(snapshot.marks, 0, size / WORD);
    struct rgn_piece piece;
    for (uintptr_t at = start; rgn_next_piece(&at, start + size, ZONE, &piece);) {
        size_t first = (piece.start - start) / WORD;
        rgn_marks_move(snapshot.marks + first, piece.marks, piece.count);
        memcpy(snapshot.tags + first, rgn_wide_tags_from(piece.start),
               piece.count * sizeof(rgn_wide_tag));
    }
}

static void restore_in_order(struct snapshot snapshot, uintptr_t start, size_t count, size_t size,
                             char *const *order) {
    size_t next = 0, element_end = 0;
    for (uintptr_t at = start, end = start + count * size; at < end;) {
        struct rgn_piece piece = attach_piece(at, (end - at) / WORD);
        rgn_wide_tag *tags = rgn_wide_tags_from(at);
        for (size_t i = 0; i < piece.count; i++, next++, at += WORD) {
            if (next == element_end) {
                next = ((uintptr_t)*order++ - start) / WORD;
                element_end = next + size / WORD;
            }
            memcpy((void *)at, &snapshot.words[next], WORD);
            tags[i] = snapshot.tags[next];
            STORE(piece.marks[i], snapshot.marks[next]);
        }
    }
}

/* False, with no slot moved, if they cannot all be wide. */
static bool permute_uncounted(uintptr_t start, size_t count, size_t size, char *const *order) {
    size_t total = count * size, words = total / WORD;
    uint64_t seen = 0;
    if (rgn_shows_packed(rgn_marks_in(start, WORD)))
        return false;
    for (uintptr_t zone = start / ZONE; zone <= (start + total - 1) / ZONE; zone++)
        if (!rgn_wide_tags_reserve(zone * ZONE))
            return false;
    struct rgn_piece piece;
    for (uintptr_t at = start; rgn_next_piece(&at, start + total, ZONE, &piece);)
        if (!widen(piece, &seen))
            return false;
    struct snapshot snapshot = {.words = malloc(total + words * (sizeof(rgn_wide_tag) + 1))};
    bool may_move = snapshot.words && rgn_uncounted_move_begin();
    if (may_move) {
        snapshot.tags = (rgn_wide_tag *)(snapshot.words + words);
        snapshot.marks = (unsigned char *)(snapshot.tags + words);
        take_snapshot(snapshot, start, total);
        restore_in_order(snapshot, start, count, size, order);
        rgn_uncounted_move_end();
    }
    free(snapshot.words);
    return may_move;
}

/* The choice among them. */

/* For whole words with no packed slot, in ranges that do not overlap. */
static void copy_words(struct move move) {
    (must_go_one_by_one() ? copy_slots : copy_in_bulk)(move);
}

/* The usual overlapping move, which lies in one piece. False, with no slot moved, for any other. */
static bool shift_at_once(uintptr_t to, uintptr_t from, size_t size) {
    struct move move = {to, from, size};
    uintptr_t start = min_size(to, from);
    size_t span = size + distance_of(move);
    if (!is_whole_words(move) || must_go_one_by_one() || rgn_uniform_head(start, span) < span)
        return false;
    unsigned char *marks = rgn_marks_from(start);
    const unsigned char *before = marks && start % PAGE ? marks - 1 : rgn_marks_from(start - WORD);
    if (before && __RC_LOAD(*before) & __RC_MARK_PACKED)
        return false;
    if (marks && rgn_window_has(start, span))
        rgn_marks_move(marks + (to - start) / WORD, marks + (from - start) / WORD, size / WORD);
    else if (marks)
        return shift_uncounted(move, marks);
    memmove((void *)to, (const void *)from, size);
    return true;
}

/* For whole words with no packed slot, in ranges that overlap. Words that cross from one piece to
 * the next are copied. */
static void shift_in_parts(struct move rest) {
    size_t distance = distance_of(rest);
    while (rest.size) {
        size_t span = rest.size + distance;
        size_t uniform =
            is_upward(rest) ? rgn_uniform_tail(rest.from, span) : rgn_uniform_head(rest.to, span);
        if (uniform <= 2 * distance) {
            copy_words(take_part(&rest, min_size(distance, rest.size)));
            continue;
        }
        struct move part = take_part(&rest, uniform - distance);
        if (!rgn_marks_from(part.to))
            shift_bytes(part);
        else if (!shift_at_once(part.to, part.from, part.size))
            shift_slots(part);
    }
}

__attribute__((noinline)) static void move_anyhow(uintptr_t to, uintptr_t from, size_t size) {
    struct move move = {to, from, size};
    uint64_t seen =
        size < WORD || rgn_is_plainly_unmarked(from, size) ? 0 : rgn_marks_in(from, size);
    if (!seen) {
        rgn_release(to, size);
        memmove((void *)to, (const void *)from, size);
        return;
    }
    bool is_aligned = is_whole_words(move) && !rgn_shows_packed(seen);
    size_t distance = distance_of(move);
    rgn_prepare_marks(to, size);
    if (distance >= size)
        (is_aligned ? copy_words : copy_slots)(move);
    else if (is_aligned &&
             !rgn_shows_packed(rgn_marks_in(is_upward(move) ? from + size : to, distance)))
        shift_in_parts(move);
    else
        shift_through_scratch(move);
}

void rgn_move_marked(void *destination, const void *source, size_t size) {
    uintptr_t to = (uintptr_t)destination, from = (uintptr_t)source;
    if (to != from && !(rgn_ranges_overlap(to, from, size) && shift_at_once(to, from, size)))
        move_anyhow(to, from, size);
}

void rgn_transfer(void *to, void *from, size_t size) {
    struct move move = {(uintptr_t)to, (uintptr_t)from, size};
    if (is_whole_words(move) && !must_go_one_by_one() &&
        !rgn_shows_packed(rgn_marks_in(move.from, size))) {
        move_in_bulk(move, transfer_slots);
    } else {
        rgn_move_marked(to, from, size);
        rgn_release_and_clear(move.from, size);
    }
}

bool rgn_permute(char *base, size_t count, size_t size, char *const *order) {
    bool may_widen = ((uintptr_t)base | size) % WORD == 0 && !must_go_one_by_one();
    return (may_widen && permute_uncounted((uintptr_t)base, count, size, order)) ||
           permute_slots(base, count, size, order);
}
