/* Stand-ins for the functions that free or move memory from malloc and mmap. */
#include "os/os.h"
#include "os/stop.h"
#include "slots/marks.h"
#include "slots/move.h"

#include <errno.h>
#include <malloc.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/mman.h>

static size_t block_size(void *block, const char *function) {
    region owner = __rc_owner((uintptr_t)block);
    if (owner)
        rgn_stop(NULL, "%s of %p, which belongs to region %p", function, block, (void *)owner);
    return block ? malloc_usable_size(block) : 0;
}

void __rc_free_slow(void *block) {
    uintptr_t start = (uintptr_t)block;
    size_t size = block_size(block, "free");
    /* Left in place, a pointer could come back in an unset field, and be counted by a copy. */
    if (__rc_may_hold(start, size))
        rgn_release_and_clear(start, size);
    free(block);
}

/* A block with marks cannot go through realloc: by the time that we knew that it had moved, another
 * thread could be using its old place. It is moved by hand, with room to grow, so that many small
 * steps still take linear time. */
void *__rc_realloc_slow(void *block, size_t size) {
    uintptr_t start = (uintptr_t)block;
    size_t room = block_size(block, "realloc");
    if (size <= room && size > room / 2) {
        rgn_release(start + size, room - size);
        return block;
    }
    if (size == 0)
        rgn_release(start, room);
    if (!rgn_has_marks(start, room))
        return realloc(block, size); /* NOLINT(clang-analyzer-optin.portability.UnixAPI) */

    void *moved = size > room ? rgn_malloc_prepared(max_size(size, room + room / 2)) : NULL;
    if (!moved)
        moved = rgn_malloc_prepared(size);
    if (!moved) {
        errno = ENOMEM;
        return NULL;
    }
    rgn_move_marked(moved, block, min_size(size, room));
    __rc_free_slow(block);
    return moved;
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

static void restore_slots(struct saved *saved, uintptr_t start, size_t size) {
    for (size_t i = 0; i < saved->count && saved->slots[i].offset + WORD <= size; i++) {
        uintptr_t slot = start + saved->slots[i].offset;
        rgn_prepare_marks(slot, 1);
        rgn_count_slot(slot, saved->slots[i].value);
    }
    __rc_free_slow(saved);
}

void *__rc_mremap(void *mapping, size_t size, size_t new_size, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    void *wanted = flags & MREMAP_FIXED ? va_arg(arguments, void *) : NULL;
    va_end(arguments);

    uintptr_t start = (uintptr_t)mapping;
    size_t extent = mapping_size(start, size);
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
    if (result != MAP_FAILED) {
        start = (uintptr_t)result;
        extent = mapping_size(start, new_size);
        rgn_forget(start, extent);
    }
    if (saved)
        restore_slots(saved, start, extent);
    errno = error;
    return result;
}
