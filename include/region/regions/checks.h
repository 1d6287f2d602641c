/* The check of a store whose slot rcc knows to lie in a given region, so that only the value needs
 * a lookup. A sameregion check has no such form: its test for one page is quicker as a rule, and
 * needs no register for the handle. */
#ifndef __RC_CHECKS_H
#define __RC_CHECKS_H

#include "../core/stores.h"

__RC_BEGIN_DECLS

/* `home` may be traditional_region, which owns no page and has no parent. */
__RC_UNREAD(2)
__RC_UNREAD(3)
__RC_INLINE void __rc_check_parentptr_in(struct __rc_region *home, const volatile void *slot,
                                         const volatile void *value, const char *site,
                                         const char *name) {
    struct __rc_region *target = __rc_quick_owner((__rc_word)value);
    if (target && target != home &&
        __RC_UNLIKELY(home->parent != target &&
                      (!home->parent || !__rc_is_numbered_within(home, target))))
        __rc_check_slow(__RC_PARENTPTR, (__rc_word)slot, (__rc_word)value, site, name);
}

__RC_END_DECLS

#endif
