/* The recount. A count is too high if foreign code overwrote a slot, or if longjmp abandoned one;
 * so before a deletion is refused, the marked slots themselves are read.
 *
 * Traditional memory may have been unmapped or protected, so it is read through the system, which
 * cannot fault. Other threads may be storing; the caller checks that the count stood still. */
#include "slots/recount.h"

#include "regions/sanitizer.h"
#include "slots/marks.h"
#include "threads/thread.h"

struct membership {
    const struct rgn_deletion *deletion;
    region target;
};

struct page_copy {
    _Alignas(mark_group) unsigned char marks[PAGE_MARKS];
    unsigned char contents[PAGE];
};

static atomic_bool may_be_protected;

void rgn_search_expect_protection(void) {
    rgn_pool_lock();
    may_be_protected = true;
    rgn_pool_unlock();
}

/* Returns whether any word is not zero. It races with other threads by design. */
__attribute__((no_sanitize("thread"))) static bool copy_words(void *to, const void *from,
                                                              size_t size) {
    mark_group any = 0;
    for (size_t i = 0; i < size / WORD; i++)
        any |= ((mark_group *)to)[i] = ((const volatile mark_group *)from)[i];
    return any;
}

/* False if the page has no mark set, or cannot be read. */
static bool copy_page(uintptr_t page, struct page_copy *copy, bool *has_skipped) {
    if (!__rc_marks(page))
        return false;
    /* Under this lock, a page that has an owner or a span stays mapped. */
    rgn_pool_lock();
    unsigned char *marks = __rc_marks(page);
    bool marked = marks && copy_words(copy->marks, marks, PAGE_MARKS);
    bool readable = (__rc_owner(page) || LOAD(rgn_leaf_at(page)->spans[__RC_PAGE_INDEX(page)])) &&
                    !rgn_sanitized && !may_be_protected;
    if (marked && readable)
        copy_words(copy->contents, (void *)page, PAGE);
    rgn_pool_unlock();
    bool is_copied = marked && (readable || rgn_os_peek(copy->contents, page, PAGE));
    *has_skipped |= marked && !is_copied;
    return is_copied;
}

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

static bool holds_range(uintptr_t slot, uintptr_t value, void *subject) {
    const struct rgn_range *range = subject;
    size_t size = range->end - range->start;
    return value - range->start < size && slot - range->start >= size;
}

static bool is_holder(const struct rgn_search *search, uintptr_t slot, uintptr_t value) {
    if (!search->is_wanted(slot, value, search->subject) || !__rc_marks(slot))
        return false;
    if (!rgn_thread_is_dead_stack(slot, search->frame))
        return true;
    /* Or it would count again when some later frame covers it. */
    rgn_forget(slot, 1);
    return false;
}

static bool search_page(uintptr_t page, void *context) {
    struct rgn_search *search = context;
    struct page_copy copy;
    search->pages_seen++;
    if (!copy_page(page, &copy, &search->has_skipped))
        return true;
    search->pages_read++;
    for (size_t i = 0; i < PAGE_MARKS; i++) {
        if (!copy.marks[i] || (rgn_is_inert(copy.marks[i]) && !search->sees_inert))
            continue;
        uintptr_t slot = rgn_marked_slot(page + i * WORD, copy.marks[i]), value = 0;
        if (slot - page <= PAGE - WORD)
            memcpy(&value, &copy.contents[slot - page], WORD);
        else if (!rgn_os_peek(&value, slot, WORD))
            continue;
        if (is_holder(search, slot, value) && !search->visit(slot, value, search->context))
            return false;
    }
    return true;
}

void rgn_search_marks(struct rgn_search *search) {
    rgn_map_visit(search_page, search);
}

/* A search for the slots of which `holds` is true. */
static struct rgn_search search_for(bool (*holds)(uintptr_t, uintptr_t, void *), void *subject,
                                    uintptr_t frame, rgn_holder_visitor *visit, void *context) {
    return (struct rgn_search){
        .is_wanted = holds, .subject = subject, .visit = visit, .context = context, .frame = frame};
}

void rgn_recount_range(struct rgn_range range, uintptr_t frame, rgn_holder_visitor *visit,
                       void *context) {
    struct rgn_search search = search_for(holds_range, &range, frame, visit, context);
    rgn_search_marks(&search);
}

void rgn_recount(struct rgn_deletion *deletion, struct rgn_header *member,
                 rgn_holder_visitor *visit, void *context) {
    struct membership subject = {deletion, &member->shared};
    struct rgn_search search = search_for(holds_member, &subject, deletion->frame, visit, context);
    rgn_search_marks(&search);
}

static bool note_witness(uintptr_t slot, uintptr_t value, void *witness) {
    (void)value;
    *(uintptr_t *)witness = slot;
    return false;
}

bool rgn_range_has_holder(struct rgn_range range, uintptr_t frame) {
    uintptr_t found = 0;
    rgn_recount_range(range, frame, note_witness, &found);
    return found;
}

bool rgn_recount_finds_holder(struct rgn_deletion *deletion, struct rgn_header *member) {
    uintptr_t found = 0;
    struct membership subject = {deletion, &member->shared};
    struct rgn_search search =
        search_for(holds_member, &subject, deletion->frame, note_witness, &found);
    /* Regions that are tried one after another tend to be held from neighbouring slots. */
    uintptr_t near = page_of(rgn_self.witness);
    uintptr_t likely[] = {page_of(member->witness), near, near + PAGE, near - PAGE};
    for (size_t i = 0; i < sizeof likely / sizeof *likely && !found; i++)
        search_page(likely[i], &search);
    if (!found)
        rgn_search_marks(&search);
    deletion->pages_read += search.pages_read;
    if (found)
        rgn_self.witness = member->witness = found;
    return found;
}
