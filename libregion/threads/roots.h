/* The root stack, as deletion and reports see it. */
#ifndef LIBREGION_ROOTS_H
#define LIBREGION_ROOTS_H

#include "os/interface.h"

/* What a watch has for its number once the block from malloc that it points into is freed. */
#define WATCH_FREED UINTPTR_MAX

enum rgn_root { ROOT_PIN, ROOT_WATCHED, ROOT_OTHER };

static inline bool rgn_is_root_kind(uintptr_t word) {
    return word == __RC_RANGE || word == __RC_WATCH;
}

/* What the word at a position of this thread's stack is. */
static inline enum rgn_root rgn_root_at(size_t position) {
    const struct __rc_words *roots = &__rc_self.roots;
    for (size_t i = position; i < position + __RC_RECORD && i < roots->height; i++)
        if (rgn_is_root_kind(roots->words[i]))
            return roots->words[i] == __RC_WATCH && i == position + __RC_ROOT_KIND ? ROOT_WATCHED
                                                                                   : ROOT_OTHER;
    return ROOT_PIN;
}

RGN_SHARED void rgn_roots_count_slow(void);

/* Adds this thread's new pins to the counts of their regions. A counted pin holds the handle of its
 * region in place of its value. Any other may be moved on by a byte, so as not to look like one. */
static inline void rgn_roots_count(void) {
    if (__rc_self.counted < __rc_self.roots.height)
        rgn_roots_count_slow();
}

/* False only if no pin that is yet to be counted points into a page. A few are quicker to compare
 * than to count and later uncount. */
static inline bool rgn_roots_may_pin(uintptr_t page) {
    enum { FEW_WORDS = 16 };
    size_t height = __rc_self.roots.height, counted = __rc_self.counted;
    if (height - counted > FEW_WORDS)
        return true;
    for (size_t i = counted; i < height; i++)
        if (__rc_same_page(__rc_self.roots.words[i], page))
            return true;
    return false;
}

/* The name of the local that is pinned at a position. */
const char *rgn_pin_name(size_t position);

/* The name of this thread's escaping local at an address, or null. */
const char *rgn_roots_name(uintptr_t address);

#endif
