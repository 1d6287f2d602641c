/* The barrier for the first store to a slot of a new object. In a page that this thread has open,
 * it marks the slot as pending and counts nothing. The library's slots/pending.c has the rules. */
#ifndef __RC_FIRST_H
#define __RC_FIRST_H

#include "assign.h"

/* The mark of a slot that may hold a pointer to another region, but is not counted yet. */
#define __RC_MARK_PENDING 126

#define __RC_OPEN_PAGES 8

/* The pages in which a thread may leave slots pending. A page's number gives its index. */
struct __rc_open {
    __rc_word pages[__RC_OPEN_PAGES]; /* their numbers; zero where there is none */
    __rc_word marks[__RC_OPEN_PAGES]; /* the mark of a slot is at this plus `slot / __RC_WORD` */
    __rc_word last_pending;           /* the last slot that it left pending */
};

__RC_BEGIN_DECLS

extern __RC_THREAD_LOCAL struct __rc_open __rc_open __RC_NUMBERED(__rc_open);

/* How many living threads have an id. */
extern unsigned __rc_thread_count;

void __rc_store_first_slow(void *place, __rc_word value) __RC_DIRECT;

/* Another thread may be reading, so the order matters: the value, the mark, and then the news. */
__RC_INLINE void __rc_leave_pending(__rc_word slot, __rc_word value, __rc_size index) {
    *(volatile __rc_any_word *)slot = value;
    __atomic_store_n((unsigned char *)(__rc_open.marks[index] + slot / __RC_WORD),
                     __RC_MARK_PENDING, __ATOMIC_RELEASE);
    __atomic_store_n(&__rc_open.last_pending, slot, __ATOMIC_RELEASE);
}

/* Whether deleting the region that a value points into, if any, would read this thread's log. */
__RC_INLINE int __rc_may_wait_for(__rc_word value) {
    struct __rc_region *target = __rc_owner(value);
    return !target || __RC_LIKELY(target->thread == __rc_self.id) || __RC_LOAD(target->is_shared);
}

/* As __rc_assign, for the first store to a slot, outside any union, of an object just allocated. */
__RC_UNREAD(2)
__RC_INLINE int __rc_store_first(const volatile void *slot, const volatile void *value) {
    __rc_word at = (__rc_word)slot, to = (__rc_word)value;
    __rc_size index = (at >> __RC_PAGE_BITS) % __RC_OPEN_PAGES;
    struct __rc_region *target;
    if (!__RC_COUNTS || (__builtin_constant_p(to) && !to))
        return 1;
    if (__RC_UNLIKELY(at >> __RC_PAGE_BITS != __RC_LOAD(__rc_open.pages[index]) ||
                      at % __RC_WORD)) {
        target = __RC_LOAD(*__rc_entry(to));
        if (!target || target == __RC_LOAD(*__rc_entry(at)))
            return 1;
    } else if (__RC_LIKELY(__RC_LOAD(__rc_thread_count) == 1) || __rc_may_wait_for(to)) {
        __rc_leave_pending(at, to, index);
        return __RC_STORES_AGAIN;
    }
    __rc_store_first_slow(__RC_PLAIN(slot), to);
    return 1;
}

__RC_END_DECLS

#endif
