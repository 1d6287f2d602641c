/* Grows the page map. Tables are only ever added, each by one compare-and-swap, so that readers
 * need no lock. */
#include "memory/map.h"

#include "memory/owner.h"
#include "os/os.h"
#include "os/stop.h"

#include <string.h>

enum { ADDRESS_BITS = WORD > 4 ? 48 : 32 };

/* Exported through a pointer, lest each executable get a copy of the table by relocation. */
static struct {
    uintptr_t directory[__RC_LEAVES];
    struct rgn_leaf first_leaf; /* stays empty, unless it is the only one */
} root;

struct __rc_map __rc_map = {.empty = (uintptr_t)&root.first_leaf, .lowest = UINTPTR_MAX};

struct __rc_flat __rc_flat;

/* Where the table ends, even once it no longer serves the inline code. */
static size_t flat_length;

static struct rgn_leaf *_Atomic all_leaves = __RC_LEAVES > 1 ? NULL : &root.first_leaf;

void rgn_map_activate(void) {
    STORE(__rc_map.active, __rc_map.empty);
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

/* Enters a new table in the map as `entry`, or unmaps it if another thread came first. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
static bool publish(uintptr_t *place, uintptr_t entry, void *table, size_t size) {
    uintptr_t none = 0;
    if (__atomic_compare_exchange_n(place, &none, entry, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
        return true;
    rgn_os_unmap(table, size);
    return false;
}

void *rgn_map_table(void **table, size_t size) {
    if (!LOAD(*table)) {
        void *fresh = map_sparse(size);
        if (fresh)
            publish((uintptr_t *)table, (uintptr_t)fresh, fresh, size);
    }
    return LOAD(*table);
}

static void add_leaf(uintptr_t address) {
    struct rgn_leaf *leaf = map_sparse(sizeof *leaf);
    uintptr_t distance = (uintptr_t)((intptr_t)leaf - (intptr_t)&root.first_leaf) / WORD;
    if (!leaf || !publish(&root.directory[__RC_LEAF_INDEX(address)], distance, leaf, sizeof *leaf))
        return;
    leaf->start = address - (uint32_t)address;
    leaf->next = all_leaves;
    while (!atomic_compare_exchange_weak(&all_leaves, &leaf->next, leaf))
        continue;
}

static struct rgn_leaf *reserve_leaf(uintptr_t address) {
    if (__RC_LEAF_INDEX(address) >= __RC_LEAVES)
        rgn_stop(NULL, "cannot keep track of %p, which is wider than %d bits", (void *)address,
                 (int)ADDRESS_BITS);
    if (!rgn_leaf_at(address))
        add_leaf(address);
    return rgn_leaf_at(address);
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

static uintptr_t entry_for(uintptr_t page, const unsigned char *marks) {
    return (uintptr_t)marks - page / WORD + 1;
}

unsigned char *rgn_map_attach_marks(uintptr_t address) {
    struct rgn_leaf *leaf = rgn_leaf_at(address);
    uintptr_t page = page_of(address), none = 0, *entry = &leaf->pages.marks[__RC_PAGE_INDEX(page)];
    unsigned char *marks =
        is_first_page(page)
            ? ((struct rgn_owner *)page)->first_marks
            : (unsigned char *)LOAD(rgn_zone_in(leaf, page)->marks) + page % ZONE / WORD;
    /* If the page is of a stack, its thread may be attaching other marks. */
    if (__rc_owner(page))
        STORE(*entry, entry_for(page, marks));
    else if (!__atomic_compare_exchange_n(entry, &none, entry_for(page, marks), false,
                                          __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
        return __rc_marks(page);
    return marks;
}

void rgn_map_attach_stack(uintptr_t page, unsigned char *marks) {
    struct rgn_leaf *leaf = rgn_leaf_at(page);
    uintptr_t *entry = &leaf->pages.marks[__RC_PAGE_INDEX(page)], before = LOAD(*entry);
    unsigned char *old;
    do {
        old = before ? __rc_mark_at(before, page) : NULL;
        for (size_t i = 0; old && i < PAGE_MARKS; i++)
            marks[i] = LOAD(old[i]);
    } while (!__atomic_compare_exchange_n(entry, &before, entry_for(page, marks), false,
                                          __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE));
    for (size_t i = 0; old && i < PAGE_MARKS; i++)
        if (marks[i])
            STORE(old[i], 0);
}

void rgn_map_purge_marks(uintptr_t start, size_t size) {
    while (size) {
        size_t step = min_size(size, ZONE - start % ZONE);
        struct rgn_leaf *leaf = rgn_leaf_at(start);
        char *marks = leaf ? LOAD(rgn_zone_in(leaf, start)->marks) : NULL;
        if (marks)
            rgn_os_purge(marks + start % ZONE / WORD, step / WORD);
        uint32_t *tags = leaf ? LOAD(rgn_zone_in(leaf, start)->wide_tags) : NULL;
        if (tags)
            rgn_os_purge(tags + start % ZONE / WORD, step / WORD * sizeof *tags);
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
        for (size_t zone = 0; zone < LEAF_ZONES; zone++) {
            if (!leaf->zones[zone].used)
                continue;
            for (size_t offset = 0; offset < ZONE; offset += PAGE)
                if (!visit(leaf->start + zone * ZONE + offset, context))
                    return;
        }
}
