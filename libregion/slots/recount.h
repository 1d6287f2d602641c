/* Searches the marks for the slots that really point into a region or a block. */
#ifndef LIBREGION_RECOUNT_H
#define LIBREGION_RECOUNT_H

#include "os/os.h"
#include "regions/deletion.h"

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

/* Comes before the program changes the protection of memory that libregion gave it. */
RGN_SHARED void rgn_search_expect_protection(void);

/* Visits the slots outside a range that point into it, or tells whether there is one. */
void rgn_recount_range(struct rgn_range range, uintptr_t frame, rgn_holder_visitor *visit,
                       void *context);
RGN_SHARED bool rgn_range_has_holder(struct rgn_range range, uintptr_t frame);

/* Visits the slots that point into a member of a deletion and would outlive it. */
void rgn_recount(struct rgn_deletion *deletion, struct rgn_header *member,
                 rgn_holder_visitor *visit, void *context);

/* Whether there is such a slot. It looks first where it found one before. */
bool rgn_recount_finds_holder(struct rgn_deletion *deletion, struct rgn_header *member);

#endif
