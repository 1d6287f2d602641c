/* The recount. A count is too high if foreign code overwrote a slot, or if longjmp abandoned one;
 * so before a deletion is refused, the marked slots themselves are read.
 *
 * Traditional memory may have been unmapped or protected, so it is read through the system, which
 * cannot fault. Other threads may be storing; the caller checks that the count stood still. */
#include "recount.h"

#include "marks.h"
#include "sanitizer.h"
#include "thread.h"

struct search {
    struct rgn_deletion *deletion;
    region target;
    rgn_holder_visitor *visit;
    void *context;
};

struct page_copy {
    _Alignas(mark_group) unsigned char marks[PAGE_MARKS];
    unsigned char contents[PAGE];
};

/* Returns whether any word is not zero. It races with other threads by design. */
__attribute__((no_sanitize("thread"))) static bool copy_words(void *to, const void *from,
                                                              size_t size) {
    mark_group any = 0;
    for (size_t i = 0; i < size / WORD; i++)
        any |= ((mark_group *)to)[i] = ((const volatile mark_group *)from)[i];
    return any;
}

/* False if the page has no mark set, or cannot be read. */
static bool copy_page(uintptr_t page, struct page_copy *copy) {
    if (!__rc_marks(page))
        return false;
    /* Under this lock, a page that has an owner stays mapped; but it may have red zones. */
    rgn_pool_lock();
    unsigned char *marks = __rc_marks(page);
    bool marked = marks && copy_words(copy->marks, marks, PAGE_MARKS);
    bool readable = __rc_owner(page) && !rgn_sanitized;
    if (marked && readable)
        copy_words(copy->contents, (void *)page, PAGE);
    rgn_pool_unlock();
    return marked && (readable || rgn_os_peek(copy->contents, page, PAGE));
}

static bool is_in_group(const struct rgn_deletion *deletion, uintptr_t slot) {
    struct rgn_header *owner = header_of(__rc_owner(slot));
    if (!owner || !deletion->members->next_member)
        return owner == deletion->members;
    struct rgn_deletion *claim = NULL;
    return rgn_os_peek(&claim, (uintptr_t)&owner->deletion, WORD) && claim == deletion;
}

static bool is_holder(const struct search *search, uintptr_t slot, uintptr_t value) {
    const struct rgn_deletion *deletion = search->deletion;
    if (__rc_owner(value) != search->target || !__rc_marks(slot) ||
        slot - (uintptr_t)deletion->handles < deletion->handle_count * WORD ||
        is_in_group(deletion, slot))
        return false;
    if (!rgn_thread_is_dead_stack(slot, deletion->frame))
        return true;
    /* Or it would count again when some later frame covers it. */
    rgn_forget(slot, 1);
    return false;
}

static bool search_page(uintptr_t page, void *context) {
    struct search *search = context;
    struct page_copy copy;
    if (!copy_page(page, &copy))
        return true;
    search->deletion->pages_read++;
    for (size_t i = 0; i < PAGE_MARKS; i++) {
        if (!copy.marks[i])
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

void rgn_recount(struct rgn_deletion *deletion, struct rgn_header *member,
                 rgn_holder_visitor *visit, void *context) {
    rgn_map_visit(search_page, &(struct search){deletion, &member->shared, visit, context});
}

static bool note_witness(uintptr_t slot, uintptr_t value, void *witness) {
    (void)value;
    *(uintptr_t *)witness = slot;
    return false;
}

bool rgn_recount_finds_holder(struct rgn_deletion *deletion, struct rgn_header *member) {
    uintptr_t found = 0;
    struct search search = {deletion, &member->shared, note_witness, &found};
    /* Regions that are tried one after another tend to be held from neighbouring slots. */
    uintptr_t near = page_of(rgn_self.witness);
    uintptr_t likely[] = {page_of(member->witness), near, near + PAGE, near - PAGE};
    for (size_t i = 0; i < sizeof likely / sizeof *likely && !found; i++)
        search_page(likely[i], &search);
    if (!found)
        rgn_map_visit(search_page, &search);
    if (found)
        rgn_self.witness = member->witness = found;
    return found;
}
