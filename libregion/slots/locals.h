/* Counts the locals when a deletion comes, and gives up those counts when their roots are popped.
 *
 * The roots that a deletion has seen are guarded: only the library may pop them. They stay counted
 * until then, so each deletion looks only at the roots that have come since the last one. */
#ifndef LIBREGION_LOCALS_H
#define LIBREGION_LOCALS_H

#include "slots/pins.h"

RGN_SHARED void rgn_locals_count_slow(void);

/* Counts the marks of this thread's escaping locals, and holds its pins but for the loose ones. */
static inline void rgn_locals_count(void) {
    if (rgn_pins_unclosed())
        rgn_locals_count_slow();
}

/* The first half of that alone. */
void rgn_locals_count_escaping(void);

bool rgn_locals_may_hold_slow(uintptr_t page);

/* False only if no local that is yet to be counted points into a page. A few pins are quicker to
 * compare than to hold and later let go. */
static inline bool rgn_locals_may_hold(uintptr_t page) {
    return __rc_self.roots.height && rgn_locals_may_hold_slow(page);
}

/* Pops the roots from a position up. The escaping locals among them are in use if `are_own`; if
 * not, a longjmp has left them, and they are not read. A position above the height is padded to. */
void rgn_locals_pop(size_t position, bool are_own);

/* Takes the escaping locals in scope out of the window, and leaves their marks to be counted later.
 * Unlike counting, this is safe in a signal handler that has interrupted a barrier. */
void rgn_locals_guard(void);

/* Guards the topmost root, which is an escaping local outside the window. */
void rgn_locals_guard_stray(void);

/* Pushes a pin for a call of the library's own. False if there is no memory. */
bool rgn_locals_pin(uintptr_t value, const struct __rc_shape *shape);

/* Makes room on one of this thread's stacks, and sees to it that they are emptied when it ends. */
void rgn_locals_make_room(struct __rc_words *stack, size_t height);

#endif
