/* The barrier for the first store to a slot of a new object. */
#ifndef __RC_FIRST_H
#define __RC_FIRST_H

#include "stores.h"

/* A race detector would object when a second thread counts what the first has logged. */
#ifdef __RC_THREAD_SANITIZER
#define __RC_MAY_LOG 0
#else
#define __RC_MAY_LOG 1
#endif

__RC_BEGIN_DECLS

/* Counts an unmarked slot of an allocated object; or is false, with nothing changed. */
__RC_INLINE int __rc_counted_first(__rc_word slot, __rc_word value) {
    struct __rc_region *target = __rc_owner(value), *home;
    unsigned char *marks;
    if (!target)
        return 1;
    home = __RC_LOAD(*__rc_entry(slot));
    if (target == home)
        return 1;
    marks = __rc_marks(slot);
    if (__RC_UNLIKELY(!marks || slot % __RC_WORD || !__rc_counted(slot, home, target)))
        return 0;
    __atomic_store_n(&marks[__RC_MARK_INDEX(slot)], target->tag, __ATOMIC_RELAXED);
    return 1;
}

/* As __rc_store, for the first store to a slot, outside any union, of an object just allocated. */
__RC_UNREAD(2)
__RC_INLINE void __rc_store_first(const volatile void *slot, const volatile void *value) {
    __rc_word *next;
    if (!__RC_COUNTS)
        return;
    if (__RC_MAY_LOG && *__rc_pending.is_open &&
        __RC_LIKELY((next = __rc_pending.next) < __rc_pending.limit)) {
        /* In this order, since a signal handler may count the log at any moment. */
        *(volatile __rc_any_word *)__RC_PLAIN(slot) = (__rc_word)value;
        *(volatile __rc_word *)next = (__rc_word)slot;
        __rc_pending.next = next + 1;
        return;
    }
    if (__RC_UNLIKELY(!__rc_counted_first((__rc_word)slot, (__rc_word)value)))
        __rc_store_slow(__RC_PLAIN(slot), (__rc_word)value);
}

__RC_END_DECLS

#endif
