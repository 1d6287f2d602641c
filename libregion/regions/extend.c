/* Arrays that can be resized. Other objects do not record their size, so each of these has a prefix
 * that does, and a seal by which to tell it from any other bytes. */
#include "regions/original.h"

#include "memory/owner.h"
#include "os/os.h"
#include "os/sanitizer.h"
#include "os/stop.h"
#include "slots/move.h"

#include <string.h>

struct prefix {
    uintptr_t seal;
    size_t size, capacity;
    size_t pointer_free;
};

struct extension {
    region r;
    size_t size, element_size, alignment;
    type_t type;
    bool pointer_free, zeroed;
    const char *site;
};

/* The seal depends on the region's serial number, so a prefix that an earlier region left at this
 * address does not pass for a valid one. */
static uintptr_t seal_for(const char *items) {
    region owner = __rc_owner((uintptr_t)items);
    uintptr_t serial = owner ? as_owner(owner)->serial : 0;
    return (uintptr_t)items ^ (serial + 1) * (uintptr_t)0x9e3779b97f4a7c15;
}

static struct prefix read_prefix(const char *items, const char *site) {
    struct prefix prefix = {0};
    uintptr_t end = (uintptr_t)items, start = end - sizeof prefix;
    if (!rgn_sanitized && (__rc_same_page(start, end) || __rc_owner(start)))
        memcpy(&prefix, (void *)start, sizeof prefix);
    else
        rgn_os_peek(&prefix, start, sizeof prefix);
    if (prefix.seal != seal_for(items))
        rgn_stop(site, "cannot extend %p: it is not the latest result of an extend function",
                 (const void *)items);
    return prefix;
}

static void write_prefix(char *items, struct prefix prefix) {
    char *start = items - sizeof prefix;
    if (rgn_sanitized)
        rgn_sanitizer_allow(start, sizeof prefix);
    memcpy(start, &prefix, sizeof prefix);
    if (rgn_sanitized)
        rgn_sanitizer_forbid(start, sizeof prefix);
}

/* Changes the size in place, within the capacity. What is cut off can still be read through a stale
 * pointer, so no pointer may be left there to dangle. */
static void resize(char *items, struct prefix *prefix, size_t size, bool zeroed) {
    size_t old = prefix->size;
    if (size < old) {
        rgn_release_and_clear((uintptr_t)items + size, old - size);
        if (rgn_sanitized)
            rgn_sanitizer_forbid(items + size, old - size);
    } else {
        if (rgn_sanitized)
            rgn_sanitizer_allow(items + old, size - old);
        if (zeroed)
            memset(items + old, 0, size - old);
    }
    prefix->size = size;
}

/* The room is counted in elements, so that it gets the margin that any array of them would. */
static char *new_array(const struct extension *extension, size_t capacity, struct prefix *prefix) {
    size_t unit = max_size(extension->element_size, 1);
    size_t before = ROUND_UP(sizeof *prefix, extension->alignment);
    size_t count = before / unit + capacity / unit + 2;
    char *start = extension->pointer_free
                      ? rstralloc(extension->r, count)
                      : __rc_alloc(extension->r, count, unit, extension->alignment);
    if (rgn_sanitized)
        rgn_sanitizer_forbid(start, count * unit);
    *prefix = (struct prefix){.seal = seal_for(start + before),
                              .capacity = count * unit - before,
                              .pointer_free = extension->pointer_free};
    return start + before;
}

/* Growing by half keeps many small steps linear in time and space. What can run out of memory comes
 * before the first change to the old array. */
static char *move(const struct extension *extension, char *old, struct prefix *prefix) {
    struct prefix former = *prefix;
    size_t size = extension->size, moved = min_size(size, former.size);
    size_t ample = size > former.capacity ? former.capacity + former.capacity / 2 : 0;
    char *items = new_array(extension, ample <= PTRDIFF_MAX ? max_size(size, ample) : size, prefix);
    resize(items, prefix, moved, false);
    if (!old)
        return items;
    if (regionof(old) == extension->r && former.pointer_free == extension->pointer_free) {
        /* In the same region, its pointers need no new check and hold what they held. */
        if (rgn_has_marks((uintptr_t)old, moved))
            rgn_prepare_marks((uintptr_t)items, moved);
        rgn_transfer(items, old, moved);
    } else {
        size_t unit = max_size(extension->element_size, 1);
        __rc_typed_copy(items, old, moved / unit, unit, extension->type, extension->site);
        memcpy(items + moved - moved % unit, old + moved - moved % unit, moved % unit);
    }
    resize(old, &former, 0, false);
    write_prefix(old, (struct prefix){0});
    return items;
}

static char *extend(const struct extension *extension, const void *old) {
    if (extension->size > PTRDIFF_MAX)
        rgn_size_overflow();
    char *items = __RC_PLAIN(old);
    struct prefix prefix = old ? read_prefix(items, extension->site) : (struct prefix){0};
    if (!old || extension->size > prefix.capacity || regionof(items) != extension->r ||
        prefix.pointer_free != extension->pointer_free || (uintptr_t)items % extension->alignment)
        items = move(extension, items, &prefix);
    resize(items, &prefix, extension->size, extension->zeroed);
    write_prefix(items, prefix);
    return items;
}

void *__rc_extend(region r, const void *old, size_t count, size_t size, type_t type,
                  const char *site) {
    struct extension extension = {.r = r,
                                  .element_size = size,
                                  .alignment = max_size(__rc_alignment_of(type, size), WORD),
                                  .type = type,
                                  .zeroed = true,
                                  .site = site};
    if (__builtin_mul_overflow(count, size, &extension.size))
        rgn_size_overflow();
    return extend(&extension, old);
}

void *(typed_rarrayextend)(region r, void *old, size_t count, size_t size, type_t type) {
    return __rc_extend(r, old, count, size, type, NULL);
}

static char *extend_bytes(region r, const char *old, size_t size, bool zeroed) {
    struct extension extension = {.r = r,
                                  .size = size,
                                  .element_size = 1,
                                  .alignment = 8,
                                  .pointer_free = true,
                                  .zeroed = zeroed};
    return extend(&extension, old);
}

char *rstrextend(region r, const char *old, size_t size) {
    return extend_bytes(r, old, size, false);
}

char *rstrextend0(region r, const char *old, size_t size) {
    return extend_bytes(r, old, size, true);
}
