/* Stand-ins for the functions that free or move memory from malloc and mmap. */
#include "os/os.h"
#include "os/sanitizer.h"
#include "os/stop.h"
#include "slots/move.h"

#include <errno.h>
#include <malloc.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/mman.h>

/* Older headers lack it. */
#ifndef MREMAP_DONTUNMAP
#define MREMAP_DONTUNMAP 4
#endif

static inline size_t block_size(void *block, const char *function) {
    region owner = __rc_owner((uintptr_t)block);
    if (owner)
        rgn_stop(NULL, "%s of %p, which belongs to region %p", function, block, (void *)owner);
    return block ? malloc_usable_size(block) : 0;
}

/* realloc must give up the pointers that it cuts off, but malloc does not tell how much of a block
 * was in use. Searching a long tail at every step would be slow, so realloc leaves a note there:
 * the last word has the size in use, and the word just after that size has a seal. A program that
 * uses the tail after all overwrites the note, and the whole tail is searched again. */
enum { SHORT_TAIL = 64 };

static uintptr_t seal_for(uintptr_t place) {
    return place ^ ~(uintptr_t)0x61c88647;
}

static void write_word(uintptr_t place, uintptr_t word) {
    *(volatile __rc_any_word *)place = word;
}

/* More than half of the block is in use, and the rest has no marks. */
static void write_note(uintptr_t start, size_t room, size_t used) {
    if (room - used <= SHORT_TAIL)
        return;
    write_word(start + room - WORD, used);
    write_word(start + used, seal_for(start + used));
}

/* Removes any note, and returns a size beyond which the block has no marks. */
static inline size_t take_note(uintptr_t start, size_t room) {
    /* Memcheck would object to the test of words that the program never set. */
    if (room / 2 <= SHORT_TAIL || __rc_under_memcheck)
        return room;
    size_t used = rgn_load_slot(start + room - WORD);
    if (used >= room - SHORT_TAIL || rgn_load_slot(start + used) != seal_for(start + used))
        return room;
    write_word(start + used, 0);
    return used;
}

void __rc_free_slow(void *block) {
    uintptr_t start = (uintptr_t)block;
    size_t room = block_size(block, "free");
    take_note(start, room);
    /* Left in place, a pointer could come back in an unset field, and be counted by a copy. */
    if (!rgn_is_plainly_unmarked(start, room))
        rgn_release_and_clear(start, room);
    free(block);
}

/* A block with marks cannot go through realloc: by the time that we knew that it had moved, another
 * thread could be using its old place. It is moved by hand, with room to grow, so that many small
 * steps still take linear time. Over half of the new block is in use, so the next step stays. */
static void *move_marked_block(void *block, size_t room, size_t size) {
    size_t ample = size > room ? max_size(size, room + room / 4 * 3) : size;
    void *moved = rgn_malloc_prepared(ample);
    if (!moved && ample > size)
        moved = rgn_malloc_prepared(size);
    if (!moved) {
        errno = ENOMEM;
        return NULL;
    }
    rgn_transfer(moved, block, min_size(size, room));
    __rc_free_slow(block);
    return moved;
}

/* The search for marks takes time in proportion to the block, so a large one gets room to grow as
 * well. A sanitizer would miss overflows into that room. */
static void *resize_unmarked_block(void *block, size_t room, size_t size) {
    enum { LARGE_BLOCK = 4 * PAGE };
    size_t ample = room + room / 8;
    void *grown = NULL;
    if (room >= LARGE_BLOCK && size > room && size < ample && !rgn_sanitized)
        grown = realloc(block, ample);
    /* NOLINTNEXTLINE(clang-analyzer-optin.portability.UnixAPI) */
    return grown ? grown : realloc(block, size);
}

/* For a size that is at most `used`, beyond which there is no mark, or more than the room. */
__attribute__((noinline)) static void *resize_block(void *block, size_t room, size_t used,
                                                    size_t size) {
    uintptr_t start = (uintptr_t)block;
    if (size <= used && size > room / 2) {
        rgn_release(start + size, used - size);
        write_note(start, room, size);
        return block;
    }
    if (size == 0)
        rgn_release(start, room);
    return rgn_has_marks(start, room) ? move_marked_block(block, room, size)
                                      : resize_unmarked_block(block, room, size);
}

void *__rc_realloc_slow(void *block, size_t size) {
    uintptr_t start = (uintptr_t)block;
    size_t room = block_size(block, "realloc"), used = take_note(start, room);
    if (__RC_UNLIKELY(size <= used || size > room))
        return resize_block(block, room, used, size);
    write_note(start, room, size);
    return block;
}

void *__rc_reallocarray(void *block, size_t count, size_t size) {
    size_t total;
    if (!__builtin_mul_overflow(count, size, &total))
        return __rc_realloc(block, total);
    errno = ENOMEM;
    return NULL;
}

/* The counted pointers of a mapping, kept while the system changes it. */
struct saved {
    size_t count;
    struct saved_slot {
        size_t offset;
        uintptr_t value; /* itself a counted slot */
    } slots[];
};

/* Reads a slot of a mapping that may be protected, or already gone in part. */
struct reader {
    uintptr_t page;
    bool readable;
};

static uintptr_t read_slot(struct reader *reader, uintptr_t slot) {
    uintptr_t value = 0;
    if (page_of(slot + WORD - 1) != reader->page)
        *reader = (struct reader){page_of(slot + WORD - 1), rgn_os_peek(&value, slot, WORD)};
    return reader->readable ? rgn_load_slot(slot) : 0;
}

static void release_mapping(uintptr_t start, size_t size) {
    struct reader reader = {0};
    FOR_EACH_MARK (slot, start, start + size)
        rgn_release_slot(slot, read_slot(&reader, slot));
}

/* Zero for a range that the system will refuse. */
static size_t mapping_size(uintptr_t start, size_t size) {
    size_t unit = rgn_os_page_size();
    size = ROUND_UP(size, unit);
    return start % unit || start + size < start ? 0 : size;
}

int __rc_munmap(void *mapping, size_t size) {
    uintptr_t start = (uintptr_t)mapping;
    release_mapping(start, mapping_size(start, size));
    return munmap(mapping, size);
}

/* Moves the references of a mapping into memory of their own. Null if there is no room. */
static struct saved *save_slots(uintptr_t start, size_t size) {
    size_t count = 0;
    FOR_EACH_MARK (slot, start, start + size)
        count++;
    struct saved *saved = rgn_malloc_prepared(sizeof *saved + count * sizeof *saved->slots);
    if (!saved)
        return NULL;
    saved->count = 0;
    struct reader reader = {0};
    FOR_EACH_MARK (slot, start, start + size) {
        struct saved_slot *copy = &saved->slots[saved->count++];
        *copy = (struct saved_slot){slot - start, read_slot(&reader, slot)};
        rgn_count_slot((uintptr_t)&copy->value, copy->value);
        rgn_release_slot(slot, copy->value);
    }
    return saved;
}

/* Counts the saved slots in a mapping, as far as that has their values. */
static void restore_slots(const struct saved *saved, uintptr_t start, size_t size, bool is_sure) {
    struct reader reader = {0};
    for (size_t i = 0; i < saved->count && saved->slots[i].offset + WORD <= size; i++) {
        uintptr_t slot = start + saved->slots[i].offset;
        if (!is_sure && read_slot(&reader, slot) != saved->slots[i].value)
            continue;
        rgn_prepare_marks(slot, 1);
        rgn_count_slot(slot, saved->slots[i].value);
    }
}

void *__rc_mremap(void *mapping, size_t size, size_t new_size, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    void *wanted = flags & (MREMAP_FIXED | MREMAP_DONTUNMAP) ? va_arg(arguments, void *) : NULL;
    va_end(arguments);

    uintptr_t start = (uintptr_t)mapping;
    /* With a size of zero, it maps a shared mapping a second time. */
    size_t extent = mapping_size(start, size ? size : new_size);
    struct saved *saved = NULL;
    if (rgn_has_marks(start, extent)) {
        saved = save_slots(start, extent);
        if (!saved) {
            errno = ENOMEM;
            return MAP_FAILED;
        }
    }
    void *result = mremap(mapping, size, new_size, flags, wanted);
    int error = errno;
    bool has_failed = result == MAP_FAILED;
    size_t new_extent = has_failed ? 0 : mapping_size((uintptr_t)result, new_size);
    if (new_extent)
        rgn_forget((uintptr_t)result, new_extent);
    if (saved) {
        restore_slots(saved, (uintptr_t)result, new_extent, true);
        /* What stays mapped is emptied if it is private, but not if it is shared. */
        if (has_failed || !size || flags & MREMAP_DONTUNMAP)
            restore_slots(saved, start, extent, has_failed);
        __rc_free_slow(saved);
    }
    errno = error;
    return result;
}
