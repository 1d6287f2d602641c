#include "threads/window.h"

#include "os/lock.h"

#include <string.h>

/* Locals that lie deeper than this are counted as they are stored to. */
#define DEEPEST_STACK ((size_t)64 << 20)
#define SHADOW_ALIGNMENT (2 * DEEPEST_STACK / WORD)

/* The marks of one stack. It is so aligned that any of its marks leads to its thread. Another
 * thread may be reading the marks next to its own, so a shadow is reused but never unmapped. */
struct rgn_shadow {
    struct __rc_thread *thread;
    struct rgn_shadow *next; /* among the unused */
    size_t length;           /* of `marks` */
    uintptr_t start;         /* the address that the first mark stands for */
    struct rgn_range pages;  /* those that the page map has so far */
    _Alignas(STACK_MARKS_OFFSET) unsigned char marks[];
};

_Static_assert(offsetof(struct rgn_shadow, marks) == STACK_MARKS_OFFSET, "see rgn_is_stack_page");

static struct rgn_shadow *unused_shadows;
static atomic_bool is_forbidden;

static __RC_THREAD_LOCAL struct {
    uintptr_t highest; /* the end of the highest local so far */
    struct rgn_ceilings ceilings;
    unsigned tries; /* at finding the stack */
    bool has_sought_stack, has_sought_shadow;
} window;

void rgn_window_find_stack(void) {
    if (window.has_sought_stack)
        return;
    window.has_sought_stack = true;
    struct rgn_range stack = rgn_os_main_stack();
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    /* The child of a fork may be running on the stack of any thread. */
    if ((here < stack.start || here >= stack.end) && !rgn_os_is_main_thread())
        stack = rgn_os_stack(pthread_self());
    rgn_self.stack = stack;
}

/* A thread that blocks signals looks like a handler for good, and must not pay at each local. */
void rgn_window_try_find_stack(void) {
    enum { INTERVAL = 1 << 12 };
    if (!window.has_sought_stack && window.tries++ % INTERVAL == 0 &&
        (rgn_os_is_main_thread() || !rgn_os_may_be_in_handler()))
        rgn_window_find_stack();
}

static uintptr_t top(void) {
    return min_size(window.highest, ~max_size(window.ceilings.inverted[CEILING_LOCALS],
                                              window.ceilings.inverted[CEILING_ALLOCAS]));
}

/* Inline code tests only a small local's last word, so one page below the window is in the map too,
 * where a count raises the alarm. */
static void publish(void) {
    const struct rgn_shadow *shadow = rgn_self.shadow;
    if (!shadow || !shadow->pages.end)
        return;
    uintptr_t start = shadow->pages.start + PAGE;
    bool is_open = top() > start && LOAD(__rc_self.guard) != GUARD_ALARM && !is_forbidden;
    /* Closed meanwhile, for the sake of signal handlers. */
    if (__rc_self.window.start != start) {
        STORE(__rc_self.window.length, 0);
        atomic_signal_fence(memory_order_seq_cst);
        __rc_self.window.start = start;
        __rc_self.window.marks = rgn_self.shadow->marks + (start - shadow->start) / WORD;
    }
    STORE(__rc_self.window.length, is_open ? (top() - start) / WORD : 0);
}

static struct rgn_shadow *take_shadow(size_t length) {
    rgn_lock(LOCK_SHADOWS);
    struct rgn_shadow **link = &unused_shadows;
    while (*link && (*link)->length < length)
        link = &(*link)->next;
    struct rgn_shadow *shadow = *link;
    if (shadow)
        *link = shadow->next;
    rgn_unlock(LOCK_SHADOWS);
    if (shadow)
        return shadow;
    size_t size = ROUND_UP(sizeof *shadow + length + MARK_SLACK, rgn_os_page_size());
    shadow = rgn_os_map(size, SHADOW_ALIGNMENT);
    if (shadow) {
        rgn_os_use_huge_pages(shadow, size, false);
        shadow->length = length;
    }
    return shadow;
}

/* Memcheck would object to the reading of a union that is not all set, so it gets no window. */
static void seek_shadow(void) {
    rgn_window_try_find_stack();
    if (!window.has_sought_stack)
        return;
    window.has_sought_shadow = true;
    rgn_thread_attach();
    struct rgn_range stack = rgn_self.stack;
    if (!stack.end || __rc_under_memcheck || __rc_owner(stack.start) || rgn_self.has_ended)
        return;
    uintptr_t end = page_of(stack.end);
    uintptr_t start = ROUND_UP(end - min_size(end - stack.start, DEEPEST_STACK), PAGE);
    struct rgn_shadow *shadow = start < end ? take_shadow((end - start) / WORD) : NULL;
    if (!shadow)
        return;
    shadow->thread = &__rc_self;
    shadow->start = start;
    shadow->pages = (struct rgn_range){0, 0};
    rgn_self.shadow = shadow;
}

static void attach(struct rgn_shadow *shadow, uintptr_t start, uintptr_t end) {
    for (uintptr_t page = start; page < end; page += PAGE)
        rgn_map_attach_stack(page, shadow->marks + (page - shadow->start) / WORD);
}

/* A thread may have been given a stack that lies within another's. */
static bool is_taken(uintptr_t start, uintptr_t end) {
    for (uintptr_t page = start; page < end; page += PAGE)
        if (rgn_is_in_stack_page(page))
            return true;
    return false;
}

static bool extend(struct rgn_shadow *shadow, uintptr_t start, uintptr_t end) {
    struct rgn_range *pages = &shadow->pages;
    if (pages->end) {
        start = min_size(start, pages->start);
        end = max_size(end, pages->end);
    }
    if (start < shadow->start || end > page_of(rgn_self.stack.end) ||
        !rgn_map_reserve(start, end - start))
        return false;
    struct rgn_range old = pages->end ? *pages : (struct rgn_range){end, end};
    if (is_taken(start, old.start) || is_taken(old.end, end))
        return false;
    attach(shadow, start, old.start);
    attach(shadow, old.end, end);
    *pages = (struct rgn_range){start, end};
    return true;
}

/* A signal handler that interrupts this gets no wider window. */
bool rgn_window_cover(uintptr_t start, size_t size) {
    static __RC_THREAD_LOCAL volatile bool is_busy;
    uintptr_t end = ROUND_UP(start + size, WORD);
    if (is_forbidden || is_busy || end > ~window.ceilings.inverted[CEILING_LOCALS])
        return false;
    is_busy = true;
    if (!window.has_sought_shadow)
        seek_shadow();
    if (rgn_self.shadow && extend(rgn_self.shadow, page_of(start) - PAGE, ROUND_UP(end, PAGE))) {
        window.highest = max_size(window.highest, end);
        publish();
    }
    is_busy = false;
    return rgn_window_has(start, size);
}

uintptr_t rgn_window_lower(enum rgn_ceiling ceiling, uintptr_t address) {
    uintptr_t before = window.ceilings.inverted[ceiling];
    if (~address > before)
        rgn_window_restore(ceiling, ~address);
    return before;
}

void rgn_window_restore(enum rgn_ceiling ceiling, uintptr_t before) {
    window.ceilings.inverted[ceiling] = before;
    publish();
}

struct rgn_ceilings rgn_window_shut(void) {
    struct rgn_ceilings before = window.ceilings;
    rgn_window_lower(CEILING_LOCALS, 0);
    return before;
}

void rgn_window_reopen(struct rgn_ceilings before) {
    window.ceilings = before;
    publish();
}

void rgn_window_alarm(struct __rc_thread *thread) {
    if (LOAD(thread->guard) == GUARD_ALARM)
        return;
    STORE(thread->guard, GUARD_ALARM);
    STORE(thread->window.length, 0);
}

bool rgn_window_take_alarm(void) {
    if (LOAD(__rc_self.guard) != GUARD_ALARM)
        return false;
    __atomic_exchange_n(&__rc_self.guard, __rc_self.roots.height, __ATOMIC_SEQ_CST);
    publish();
    return true;
}

void rgn_window_set_guard(size_t guard) {
    size_t before = LOAD(__rc_self.guard);
    if (before == GUARD_ALARM || before == guard)
        return;
    /* Only an alarm can make the exchange fail. */
    if (IS_SINGLE_THREADED)
        __rc_self.guard = guard;
    else
        __atomic_compare_exchange_n(&__rc_self.guard, &before, guard, false, __ATOMIC_ACQ_REL,
                                    __ATOMIC_ACQUIRE);
}

void rgn_window_note_count_slow(uintptr_t slot) {
    struct rgn_shadow *shadow =
        (struct rgn_shadow *)((uintptr_t)__rc_marks(slot) / SHADOW_ALIGNMENT * SHADOW_ALIGNMENT);
    if (shadow->thread != &__rc_self || slot < top())
        rgn_window_alarm(shadow->thread);
}

void rgn_window_forbid(void) {
    is_forbidden = true;
}

void rgn_window_close(struct rgn_thread *thread) {
    struct rgn_shadow *shadow = thread->shadow;
    if (!shadow)
        return;
    STORE(thread->shared->window.length, 0);
    thread->shadow = NULL;
    struct rgn_range pages = shadow->pages;
    rgn_lock(LOCK_POOL);
    rgn_map_assign(pages.start, (pages.end - pages.start) / PAGE, NULL, PAGE_OBJECTS);
    for (uintptr_t word = pages.start; word < pages.end; word += WORD)
        if (shadow->marks[(word - shadow->start) / WORD])
            STORE(shadow->marks[(word - shadow->start) / WORD], 0);
    rgn_unlock(LOCK_POOL);
    rgn_lock(LOCK_SHADOWS);
    shadow->next = unused_shadows;
    unused_shadows = shadow;
    rgn_unlock(LOCK_SHADOWS);
}
