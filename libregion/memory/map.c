/* Grows the page map. Tables are only ever added, each by one compare-and-swap, so that readers
 * need no lock. */
#include "memory/map.h"

#include "os/os.h"
#include "os/stop.h"
#include "regions/header.h"

#include <string.h>

#define ADDRESS_BITS (WORD > 4 ? 48 : 32)
#define LEAF_COUNT ((size_t)1 << (ADDRESS_BITS - __RC_PAGE_BITS - __RC_LEAF_BITS))

/* Marks may be read eight at a time, from any of them. */
enum { MARK_SLACK = 8 };

/* Exported through a pointer, lest each executable get a copy of the table by relocation. */
static struct __rc_leaf *leaves[LEAF_COUNT];
struct __rc_map __rc_map = {0, leaves};

struct __rc_flat __rc_flat;

/* Where the table ends, even once it no longer serves the inline code. */
static size_t flat_length;

static struct rgn_leaf *_Atomic all_leaves;

void rgn_map_activate(void) {
    STORE(__rc_map.length, LEAF_COUNT);
}

/* Nearly all mappings lie below the stack, so its address tells how much is worth covering. An
 * eighth of a 32-bit address space is too much to take. */
void rgn_map_flatten(void) {
    uintptr_t top = (uintptr_t)__builtin_frame_address(0);
    size_t length = ((uintptr_t)2 << (8 * WORD - 1 - (size_t)__builtin_clzl(top))) / WORD;
    unsigned char *marks = WORD > 4 && length >= ZONE ? rgn_os_reserve(length + MARK_SLACK) : NULL;
    if (!marks)
        return;
    __rc_flat.marks = marks;
    flat_length = length;
    STORE(__rc_flat.length, length);
}

/* These tables are sparse, so huge pages would multiply the memory that they take. */
static void *map_sparse(size_t size) {
    void *table = rgn_os_map(size, 0);
    if (table)
        rgn_os_use_huge_pages(table, size, false);
    return table;
}

static bool publish(void **place, void *table, size_t size) {
    void *none = NULL;
    if (__atomic_compare_exchange_n(place, &none, table, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
        return true;
    rgn_os_unmap(table, size);
    return false;
}

void *rgn_map_table(void **table, size_t size) {
    if (!LOAD(*table)) {
        void *fresh = map_sparse(size);
        if (fresh)
            publish(table, fresh, size);
    }
    return LOAD(*table);
}

static struct rgn_leaf *reserve_leaf(uintptr_t address) {
    size_t index = address / LEAF_SPAN;
    if (index >= LEAF_COUNT)
        rgn_stop(NULL, "cannot keep track of %p, which is wider than %d bits", (void *)address,
                 (int)ADDRESS_BITS);
    if (!LOAD(leaves[index])) {
        struct rgn_leaf *leaf = map_sparse(sizeof *leaf);
        if (leaf && publish((void **)&leaves[index], leaf, sizeof *leaf)) {
            leaf->start = index * LEAF_SPAN;
            leaf->next = all_leaves;
            while (!atomic_compare_exchange_weak(&all_leaves, &leaf->next, leaf))
                continue;
        }
    }
    return (struct rgn_leaf *)LOAD(leaves[index]);
}

static bool reserve(uintptr_t start, size_t size, bool with_marks) {
    for (size_t i = start / ZONE; size && i <= (start + size - 1) / ZONE; i++) {
        struct rgn_leaf *leaf = reserve_leaf(i * ZONE);
        if (!leaf)
            return false;
        struct rgn_zone *zone = rgn_zone_in(leaf, i * ZONE);
        if (!zone->used)
            zone->used = true;
        if (with_marks && i * ZONE / WORD < flat_length)
            STORE(zone->marks, (void *)__rc_flat_mark(i * ZONE));
        else if (with_marks && !rgn_map_table(&zone->marks, ZONE / WORD + MARK_SLACK))
            return false;
    }
    return true;
}

bool rgn_map_reserve(uintptr_t start, size_t size) {
    return reserve(start, size, false);
}

static inline bool is_first_page(uintptr_t address) {
    region owner = __rc_owner(address);
    return owner && (uintptr_t)owner == page_of(address);
}

bool rgn_map_reserve_marks(uintptr_t start, size_t size) {
    if (__rc_same_page(start, start + size - 1) && (__rc_marks(start) || is_first_page(start)))
        return true;
    return reserve(start, size, true);
}

unsigned char *rgn_map_attach_marks(uintptr_t address) {
    struct rgn_leaf *leaf = rgn_leaf_at(address);
    uintptr_t page = page_of(address);
    unsigned char *marks =
        is_first_page(page)
            ? ((struct rgn_header *)page)->first_marks
            : (unsigned char *)LOAD(rgn_zone_in(leaf, page)->marks) + page % ZONE / WORD;
    STORE(leaf->pages.marks[__RC_PAGE_INDEX(page)], marks);
    return marks;
}

void rgn_map_purge_marks(uintptr_t start, size_t size) {
    while (size) {
        size_t step = min_size(size, ZONE - start % ZONE);
        struct rgn_leaf *leaf = rgn_leaf_at(start);
        char *marks = leaf ? LOAD(rgn_zone_in(leaf, start)->marks) : NULL;
        if (marks)
            rgn_os_purge(marks + start % ZONE / WORD, step / WORD);
        start += step;
        size -= step;
    }
}

void rgn_map_purge(void *start, size_t size) {
    /* The system's pages may be larger than ours, which leaves some to be zeroed by hand. */
    struct rgn_range purged = rgn_os_purge(start, size);
    memset(start, 0, purged.start - (uintptr_t)start);
    memset((void *)purged.end, 0, (uintptr_t)start + size - purged.end);
    rgn_map_purge_marks((uintptr_t)start, size);
}

void rgn_map_visit(bool (*visit)(uintptr_t page, void *context), void *context) {
    for (struct rgn_leaf *leaf = all_leaves; leaf; leaf = leaf->next)
        for (size_t zone = 0; zone < LEAF_SPAN / ZONE; zone++) {
            if (!leaf->zones[zone].used)
                continue;
            for (size_t offset = 0; offset < ZONE; offset += PAGE)
                if (!visit(leaf->start + zone * ZONE + offset, context))
                    return;
        }
}
