/* Searches the marks for the slots that really point into a region or a block. */
#ifndef LIBREGION_SEARCH_H
#define LIBREGION_SEARCH_H

#include "os/os.h"

/* The stack below this is not the program's. For use in a function that the program calls. */
#define CALLER_FRAME ((uintptr_t)__builtin_frame_address(0))

/* Returns false to end the search. */
typedef bool rgn_holder_visitor(uintptr_t slot, uintptr_t value, void *context);

struct rgn_search {
    /* Whether a marked slot is sought; one on the dead part of the stack never is. */
    bool (*is_wanted)(uintptr_t slot, uintptr_t value, void *subject);
    void *subject;
    rgn_holder_visitor *visit;
    void *context;
    uintptr_t frame; /* the stack below this is not the program's */
    bool sees_inert;

    size_t pages_seen, pages_read; /* it reads only those with a mark */
    bool has_skipped;              /* a page with marks that could not be read */
};

RGN_SHARED void rgn_search_marks(struct rgn_search *search);
void rgn_search_page(struct rgn_search *search, uintptr_t page);

/* A marked slot as it was read. Its value is null if it is unreadable, or on the dead stack. */
struct rgn_sighting {
    uintptr_t slot, value;
    unsigned char mark; /* zero if there is no slot, or an inert one */
};

/* The slot that starts in the word at any address. */
struct rgn_sighting rgn_search_word(uintptr_t address, uintptr_t frame);

/* Comes before the program changes the protection of memory that libregion gave it. */
RGN_SHARED void rgn_search_expect_protection(void);

/* Visits the slots outside a range that point into it, or tells whether there is one. */
void rgn_search_range(struct rgn_range range, uintptr_t frame, rgn_holder_visitor *visit,
                      void *context);
RGN_SHARED bool rgn_range_has_holder(struct rgn_range range, uintptr_t frame);

#endif
