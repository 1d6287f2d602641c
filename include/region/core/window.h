/* The window: the part of a thread's own stack that has marks but no counts.
 *
 * Most locals come and go between two deletions, so counting their pointers would be wasted. A
 * store into the window only sets the mark __RC_MARK_LOCAL. A deletion then counts the marks of the
 * escaping locals that are in scope, and shrinks the window to leave those locals out. */
#ifndef __RC_WINDOW_H
#define __RC_WINDOW_H

#include "flat.h"

/* The word holds a pointer, or null, and is part of no count. */
#define __RC_MARK_LOCAL 125

__RC_BEGIN_DECLS

/* Which word of the window a slot is. The answer is beyond its length for any other address. */
__RC_INLINE __rc_word __rc_window_index(__rc_word slot) {
    return __rc_word_index(slot - __rc_self.window.start);
}

__RC_INLINE int __rc_is_in_window(__rc_word index) {
    return index < __RC_LOAD(__rc_self.window.length);
}

/* Says whether a slot is about to hold a pointer; or is false, if it is not in the window. */
__RC_INLINE int __rc_marked_local(__rc_word slot, int is_pointer) {
    __rc_word index = __rc_window_index(slot);
    if (!__rc_is_in_window(index))
        return 0;
    __rc_self.window.marks[index] = is_pointer ? __RC_MARK_LOCAL : 0;
    return 1;
}

__RC_END_DECLS

#endif
