/* The library's side of the page map: growing it, and the storage for marks. */
#ifndef LIBREGION_MAP_H
#define LIBREGION_MAP_H

#include "os/interface.h"

#define PAGE_MARKS (PAGE / WORD)
#define ZONE ((size_t)1 << 20)
#define LEAF_ZONES (__RC_LEAF_PAGES / (ZONE / PAGE))

/* A megabyte of address space. Its tables are mapped when first needed, take memory only where they
 * are written, and are never unmapped, so any thread may read them without a lock. */
struct rgn_zone {
    void *marks;
    void *origins;
    void *wide_tags;  /* 32 bits for each word */
    atomic_bool used; /* it may hold regions or marks */
};

/* Marks may be read eight at a time, from any of them. */
enum { MARK_SLACK = 8 };

enum rgn_page_use {
    PAGE_OBJECTS,
    PAGE_BYTES /* a region's, for bytes that hold no pointer */
};

struct rgn_leaf {
    struct __rc_leaf pages;
    struct cct_span *spans[__RC_LEAF_PAGES]; /* of the pages that libccount has */
    unsigned char uses[__RC_LEAF_PAGES];
    struct rgn_zone zones[LEAF_ZONES];
    uintptr_t start;
    struct rgn_leaf *next;
};

/* The leaf of an address, or else the empty one, which must not be written. */
static inline struct rgn_leaf *rgn_leaf_or_empty(uintptr_t address) {
    uintptr_t empty = __rc_map.empty, index = __RC_LEAF_INDEX(address);
    const uintptr_t *directory = (const uintptr_t *)empty - __RC_LEAVES;
    uintptr_t distance = __RC_LEAVES > 1 && index < __RC_LEAVES ? __RC_LOAD(directory[index]) : 0;
    return (struct rgn_leaf *)(empty + distance * WORD);
}

/* Null if nothing near the address is in the map. With 32 bits, one leaf covers everything. */
static inline struct rgn_leaf *rgn_leaf_at(uintptr_t address) {
    struct rgn_leaf *leaf = rgn_leaf_or_empty(address);
    return __RC_LEAVES == 1 || (uintptr_t)leaf != __rc_map.empty ? leaf : NULL;
}

static inline struct rgn_zone *rgn_zone_in(struct rgn_leaf *leaf, uintptr_t address) {
    return &leaf->zones[address / ZONE % LEAF_ZONES];
}

static inline enum rgn_page_use rgn_page_use(uintptr_t address) {
    return __RC_LOAD(rgn_leaf_or_empty(address)->uses[__RC_PAGE_INDEX(address)]);
}

/* The marks of a page in or next to a thread's window begin this far past a multiple of PAGE_MARKS.
 * Those of all other traditional memory begin at one. */
enum { STACK_MARKS_OFFSET = 64 };

/* Given what the map has for a page. */
static inline bool rgn_is_stack_page(region owner, uintptr_t marks) {
    return !owner && marks & STACK_MARKS_OFFSET;
}

static inline bool rgn_is_in_stack_page(uintptr_t address) {
    region *entry = __rc_entry(address);
    return rgn_is_stack_page(__RC_LOAD(*entry), __rc_entry_marks(entry));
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

/* Gives a reserved page of a stack these marks, to which any that it had are moved. */
void rgn_map_attach_stack(uintptr_t page, unsigned char *marks);

/* Sets the owner of reserved pages, which have no marks set. */
static inline void rgn_map_assign(uintptr_t page, size_t pages, region owner,
                                  enum rgn_page_use use) {
    for (; pages--; page += PAGE) {
        struct rgn_leaf *leaf = rgn_leaf_or_empty(page);
        size_t index = __RC_PAGE_INDEX(page);
        STORE(leaf->pages.owner[index], owner);
        /* Tested first, so that parts of the table which were never needed stay unwritten. */
        if (LOAD(leaf->pages.marks[index]))
            STORE(leaf->pages.marks[index], 0);
        if (__RC_LOAD(leaf->uses[index]) != use)
            STORE(leaf->uses[index], (unsigned char)use);
    }
}

/* Returns to the system the marks of a range in which none is set. */
void rgn_map_purge_marks(uintptr_t start, size_t size);

/* The same, and also its memory, which then reads as zero. */
RGN_SHARED void rgn_map_purge(void *start, size_t size);

/* Visits every page that may have an owner or marks, until `visit` returns false. */
RGN_SHARED void rgn_map_visit(bool (*visit)(uintptr_t page, void *context), void *context);

#endif
