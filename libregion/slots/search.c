/* Finds slots by reading the marked ones.
 *
 * Traditional memory may have been unmapped or protected, so it is read through the system, which
 * cannot fault. Other threads may be storing; the caller checks that the count stood still. */
#include "slots/search.h"

#include "os/sanitizer.h"
#include "slots/exclusion.h"
#include "slots/marks.h"
#include "threads/thread.h"

/* Marks are read a word of them at a time. */
enum { PAGE_GROUPS = PAGE_MARKS / WORD };

/* The parts of a page that have marks. */
struct page_copy {
    size_t count;
    unsigned short groups[PAGE_GROUPS]; /* those that have a mark */
    mark_group marks[PAGE_GROUPS];
    mark_group contents[PAGE / WORD];
};

static atomic_bool may_be_protected;

void rgn_search_expect_protection(void) {
    rgn_pool_lock();
    may_be_protected = true;
    rgn_pool_unlock();
}

/* Under the pool's lock, a page that has an owner or a span stays mapped. */
static inline bool is_readable(uintptr_t address) {
    return (__rc_owner(address) || LOAD(rgn_leaf_at(address)->spans[__RC_PAGE_INDEX(address)])) &&
           !rgn_sanitized && !may_be_protected;
}

/* These three race with other threads by design. */
__attribute__((no_sanitize("thread"))) static uintptr_t read_slot(uintptr_t slot) {
    return *(const volatile __rc_any_word *)slot;
}

__attribute__((no_sanitize("thread"))) static void copy_marks(struct page_copy *copy,
                                                              const void *marks) {
    size_t count = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < PAGE_GROUPS; i++) {
        mark_group group = ((const volatile mark_group *)marks)[i];
        if (__RC_UNLIKELY(group)) {
            copy->marks[i] = group;
            copy->groups[count++] = (unsigned short)i;
        }
    }
    copy->count = count;
}

/* A packed slot may run on into the word after its group. */
__attribute__((no_sanitize("thread"))) static void copy_contents(struct page_copy *copy,
                                                                 uintptr_t page) {
    for (size_t i = 0; i < copy->count; i++) {
        size_t first = copy->groups[i] * WORD, end = min_size(first + WORD + 1, PAGE / WORD);
        for (size_t word = first; word < end; word++)
            copy->contents[word] = ((const volatile mark_group *)page)[word];
    }
}

/* False if the page has no mark set, or cannot be read. */
static bool copy_page(uintptr_t page, struct page_copy *copy, bool *has_skipped) {
    copy->count = 0;
    rgn_pool_lock();
    unsigned char *marks = __rc_marks(page);
    if (marks)
        copy_marks(copy, marks);
    bool readable = is_readable(page);
    if (readable)
        copy_contents(copy, page);
    rgn_pool_unlock();
    bool is_copied = copy->count && (readable || rgn_os_peek(copy->contents, page, PAGE));
    *has_skipped |= copy->count && !is_copied;
    return is_copied;
}

/* Whether a slot is on the dead part of the stack. If so its mark is cleared, or it would count
 * again when some later frame covers it. */
static inline bool forget_if_dead(uintptr_t slot, uintptr_t frame) {
    /* The first call for the bounds of the stack is slow, and a stack is seldom in a region. */
    if ((__rc_owner(slot) && !__rc_owner(frame)) || !rgn_thread_is_dead_stack(slot, frame))
        return false;
    rgn_forget(slot, 1);
    return true;
}

struct rgn_sighting rgn_search_word(uintptr_t address, uintptr_t frame) {
    bool is_alone = IS_SINGLE_THREADED;
    if (!is_alone)
        rgn_pool_lock();
    const unsigned char *marks = __rc_marks(address);
    unsigned char mark = marks ? LOAD(marks[__RC_MARK_INDEX(address)]) : 0;
    uintptr_t slot = rgn_marked_slot(address - address % WORD, mark), value = 0;
    bool is_read = mark && __rc_same_page(slot, slot + WORD - 1) && is_readable(slot);
    if (is_read)
        value = read_slot(slot);
    if (!is_alone)
        rgn_pool_unlock();
    if (!mark || mark == __RC_MARK_LOCAL || rgn_is_inert(mark))
        return (struct rgn_sighting){0};
    if (forget_if_dead(slot, frame) || (!is_read && !rgn_os_peek(&value, slot, WORD)))
        value = 0;
    return (struct rgn_sighting){slot, value, mark};
}

static bool holds_range(uintptr_t slot, uintptr_t value, void *subject) {
    const struct rgn_range *range = subject;
    size_t size = range->end - range->start;
    return value - range->start < size && slot - range->start >= size;
}

/* Returns false to end the search. */
static bool search_group(struct rgn_search *search, uintptr_t page, const struct page_copy *copy,
                         size_t group) {
    const unsigned char *marks = (const unsigned char *)copy->marks;
    for (size_t i = group * WORD; i < (group + 1) * WORD; i++) {
        if (!marks[i] || marks[i] == __RC_MARK_LOCAL ||
            (rgn_is_inert(marks[i]) && !search->sees_inert))
            continue;
        uintptr_t slot = rgn_marked_slot(page + i * WORD, marks[i]), value = 0;
        if (slot - page <= PAGE - WORD)
            memcpy(&value, (const char *)copy->contents + (slot - page), WORD);
        else if (!rgn_os_peek(&value, slot, WORD))
            continue;
        if (search->is_wanted(slot, value, search->subject) && __rc_marks(slot) &&
            !forget_if_dead(slot, search->frame) && !search->visit(slot, value, search->context))
            return false;
    }
    return true;
}

__attribute__((noinline)) static bool search_marked_page(struct rgn_search *search,
                                                         uintptr_t page) {
    struct page_copy copy;
    if (!copy_page(page, &copy, &search->has_skipped))
        return true;
    search->pages_read++;
    for (size_t i = 0; i < copy.count; i++)
        if (!search_group(search, page, &copy, copy.groups[i]))
            return false;
    return true;
}

static bool search_page(uintptr_t page, void *context) {
    struct rgn_search *search = context;
    search->pages_seen++;
    return !__rc_marks(page) || search_marked_page(search, page);
}

void rgn_search_page(struct rgn_search *search, uintptr_t page) {
    search_page(page, search);
}

void rgn_search_marks(struct rgn_search *search) {
    rgn_exclude_uncounted_moves();
    rgn_map_visit(search_page, search);
    rgn_admit_uncounted_moves();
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
