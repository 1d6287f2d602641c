/* Pointers that lie where no barrier reaches, as in libc. Each anchors its region, and has a
 * description for reports. A key of the retainer's choice finds it again when that lets go. */
#ifndef LIBREGION_RETAINED_H
#define LIBREGION_RETAINED_H

#include "regions/header.h"

struct rgn_retained;

struct rgn_retainer {
    const char *description; /* follows "held by" */

    /* Asked before a refusal, if the retainer may let go unseen. May be null. */
    bool (*still_has)(const struct rgn_retained *retained);

    bool ends_with_thread;
};

struct rgn_retained {
    const struct rgn_retainer *retainer;
    uintptr_t key, value;
    uintptr_t witness; /* for the retainer's use */
    const char *name;  /* follows the description; may be null */
    uintptr_t thread;  /* the id of the one that it ends with, or zero */

    struct rgn_retained_link {
        struct rgn_retained *next, **link;
    } links[2]; /* among those of its region, and of its bucket */
};

/* Does nothing for a value in no region. The caller fills in the fields up to `name`. */
void rgn_retain(struct rgn_retained retained);

/* Lets go of all that a retainer has under a key, or if `witness` is not zero, of those that have
 * it. For a retainer that ends with its thread, only this thread's go. */
void rgn_let_go(const struct rgn_retainer *retainer, uintptr_t key, uintptr_t witness);

/* The same for every thread, and for any key if that is null. */
void rgn_let_go_all(const struct rgn_retainer *retainer, const uintptr_t *key);

/* How many a retainer has under a key, and the witness of one. Not for those that end with a
 * thread.
 */
size_t rgn_count_retained(const struct rgn_retainer *retainer, uintptr_t key, uintptr_t *witness);

void rgn_review_retained_slow(struct rgn_header *header);

/* Lets go of what the retainers no longer have of a region, up to the first that one still has. */
static inline void rgn_review_retained(struct rgn_header *header) {
    if (__RC_UNLIKELY(__RC_LOAD(header->retained)))
        rgn_review_retained_slow(header);
}

/* For a report. Returns how many there are. */
size_t rgn_list_retained(const struct rgn_header *header);

#endif
