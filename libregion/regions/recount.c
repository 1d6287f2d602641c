/* A count is too high if foreign code overwrote a slot, or if longjmp abandoned one; so before a
 * deletion is refused, the marked slots themselves are read. */
#include "regions/recount.h"

struct membership {
    const struct rgn_deletion *deletion;
    region target;
};

static __RC_THREAD_LOCAL uintptr_t last_witness;

static bool is_in_group(const struct rgn_deletion *deletion, uintptr_t slot) {
    struct rgn_header *owner = header_of(__rc_owner(slot));
    if (!owner || !deletion->members->next_member)
        return owner == deletion->members;
    struct rgn_deletion *claim = NULL;
    return rgn_os_peek(&claim, (uintptr_t)&owner->deletion, WORD) && claim == deletion;
}

static bool holds_member(uintptr_t slot, uintptr_t value, void *subject) {
    const struct membership *member = subject;
    const struct rgn_deletion *deletion = member->deletion;
    return __rc_owner(value) == member->target &&
           slot - (uintptr_t)deletion->handles >= deletion->handle_count * WORD &&
           !is_in_group(deletion, slot);
}

void rgn_recount(struct rgn_deletion *deletion, struct rgn_header *member,
                 rgn_holder_visitor *visit, void *context) {
    struct membership subject = {deletion, &member->shared};
    rgn_search_marks(&(struct rgn_search){.is_wanted = holds_member,
                                          .subject = &subject,
                                          .visit = visit,
                                          .context = context,
                                          .frame = deletion->frame});
}

static bool note_witness(uintptr_t slot, uintptr_t value, void *witness) {
    (void)value;
    *(uintptr_t *)witness = slot;
    return false;
}

bool rgn_recount_finds_holder(struct rgn_deletion *deletion, struct rgn_header *member) {
    uintptr_t found = 0;
    struct membership subject = {deletion, &member->shared};
    struct rgn_search search = {.is_wanted = holds_member,
                                .subject = &subject,
                                .visit = note_witness,
                                .context = &found,
                                .frame = deletion->frame};
    /* Regions that are tried one after another tend to be held from neighbouring slots. */
    uintptr_t near = page_of(last_witness);
    uintptr_t likely[] = {page_of(member->witness), near, near + PAGE, near - PAGE};
    for (size_t i = 0; i < sizeof likely / sizeof *likely && !found; i++)
        rgn_search_page(&search, likely[i]);
    if (!found)
        rgn_search_marks(&search);
    deletion->pages_read += search.pages_read;
    if (found)
        last_witness = member->witness = found;
    return found;
}
