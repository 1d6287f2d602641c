/* The library's side of the page map: growing it, and the storage for marks. */
#ifndef LIBREGION_MAP_H
#define LIBREGION_MAP_H

#include "os/interface.h"

#define PAGE_MARKS (PAGE / WORD)
#define ZONE ((size_t)1 << 20)
#define LEAF_SPAN ((uintptr_t)PAGE << __RC_LEAF_BITS)

/* A megabyte of address space. Its tables are mapped when first needed, take memory only where they
 * are written, and are never unmapped, so any thread may read them without a lock. */
struct rgn_zone {
    void *marks;
    void *traces;
    atomic_bool used; /* it may hold regions or marks */
};

struct rgn_leaf {
    struct __rc_leaf pages;
    struct cct_span *spans[__RC_LEAF_PAGES]; /* of the pages that libccount has */
    bool pointer_free[__RC_LEAF_PAGES];
    struct rgn_zone zones[LEAF_SPAN / ZONE];
    uintptr_t start;
    struct rgn_leaf *next;
};

static inline struct rgn_leaf *rgn_leaf_at(uintptr_t address) {
    return (struct rgn_leaf *)__rc_leaf_at(address);
}

static inline struct rgn_zone *rgn_zone_in(struct rgn_leaf *leaf, uintptr_t address) {
    return &leaf->zones[address % LEAF_SPAN / ZONE];
}

/* Turns the barriers on, for good. */
void rgn_map_activate(void);

/* Puts all marks in the table of region/core/flat.h, if it can. There must be none yet. */
void rgn_map_flatten(void);

/* Each makes room for a range, so that later changes to it cannot fail. False if out of memory. */
bool rgn_map_reserve(uintptr_t start, size_t size);
bool rgn_map_reserve_marks(uintptr_t start, size_t size);

/* Maps *table unless some thread has. Null if out of memory. */
void *rgn_map_table(void **table, size_t size);

/* Gives a page its marks, for which room has been reserved. */
unsigned char *rgn_map_attach_marks(uintptr_t address);

/* Sets the owner of reserved pages, which have no marks set. */
static inline void rgn_map_assign(uintptr_t page, size_t pages, region owner, bool pointer_free) {
    for (; pages--; page += PAGE) {
        struct rgn_leaf *leaf = (struct rgn_leaf *)LOAD(__rc_map.leaves[page / LEAF_SPAN]);
        size_t index = __RC_PAGE_INDEX(page);
        STORE(leaf->pages.owner[index], owner);
        /* Tested first, so that parts of the table which were never needed stay unwritten. */
        if (LOAD(leaf->pages.marks[index]))
            STORE(leaf->pages.marks[index], NULL);
        if (leaf->pointer_free[index] != pointer_free)
            leaf->pointer_free[index] = pointer_free;
    }
}

/* Returns to the system the marks of a range in which none is set. */
void rgn_map_purge_marks(uintptr_t start, size_t size);

/* The same, and also its memory, which then reads as zero. */
RGN_SHARED void rgn_map_purge(void *start, size_t size);

/* Visits every page that may have an owner or marks, until `visit` returns false. */
RGN_SHARED void rgn_map_visit(bool (*visit)(uintptr_t page, void *context), void *context);

#endif
