/* Finds slots by reading the marked ones.
 *
 * Traditional memory may have been unmapped or protected, so it is read through the system, which
 * cannot fault. Other threads may be storing; the caller checks that the count stood still. */
#include "slots/search.h"

#include "os/sanitizer.h"
#include "slots/marks.h"
#include "threads/thread.h"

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

void rgn_search_page(struct rgn_search *search, uintptr_t page) {
    search_page(page, search);
}

void rgn_search_marks(struct rgn_search *search) {
    rgn_map_visit(search_page, search);
}

void rgn_search_range(struct rgn_range range, uintptr_t frame, rgn_holder_visitor *visit,
                      void *context) {
    struct rgn_search search = {.is_wanted = holds_range,
                                .subject = &range,
                                .visit = visit,
                                .context = context,
                                .frame = frame};
    rgn_search_marks(&search);
}

static bool note_witness(uintptr_t slot, uintptr_t value, void *witness) {
    (void)value;
    *(uintptr_t *)witness = slot;
    return false;
}

bool rgn_range_has_holder(struct rgn_range range, uintptr_t frame) {
    uintptr_t found = 0;
    rgn_search_range(range, frame, note_witness, &found);
    return found;
}
