/* A thread's root stack, through which deletion sees local variables. A function reads the height
 * on entry and addresses its own entries from there. `local` reads "'p' in main". */
#ifndef __RC_ROOTS_H
#define __RC_ROOTS_H

#include "stores.h"

__RC_BEGIN_DECLS

void __rc_enter_slow(__rc_size position, __rc_word object, __rc_size size, const char *local);
void __rc_leave_slow(__rc_size position, void *object, __rc_size size);
void __rc_pin_slow(__rc_word value, const char *local);
void __rc_pin_object_slow(void *object, __rc_size size, const struct __rc_layout *layout,
                          const char *local);
void __rc_unwind_slow(__rc_size position);

/* A watched value does not stop a deletion. If it is lost to one, the check stops the program. */
__RC_UNREAD(2) void __rc_watch(__rc_size position, const volatile void *value, const char *local);
void __rc_check_watch(__rc_size position);

/* The program is about to exit, so no pinned local will be read again. Returns `status`. */
int __rc_exiting(int status);

/* Blocks from alloca outlive their scope, so they have a stack of their own. */
void *__rc_alloca(void *block, __rc_size size);
void __rc_free_allocas(__rc_size height);
void __rc_unwind_allocas(__rc_size height);

__RC_INLINE __rc_size __rc_allocas(void) {
    return __rc_self.allocas.height;
}

__RC_INLINE __rc_size __rc_roots(void) {
    return __rc_self.roots.height;
}

/* There is room. */
__RC_INLINE void __rc_push(int kind, __rc_word address, __rc_size size, const char *local) {
    __rc_size height = __rc_self.roots.height;
    struct __rc_root *root = &__rc_self.roots.entries[height];
    root->address = address;
    root->size = size;
    root->local = local;
    root->kind = kind;
    __rc_self.roots.height = height + 1;
}

/* A local whose address escapes begins. Ordinary marks count the pointers in it. */
__RC_UNREAD(2)
__RC_INLINE void __rc_enter(__rc_size position, const volatile void *object, __rc_size size,
                            const char *local) {
    if (!__RC_COUNTS)
        return;
    if (__RC_LIKELY(position == __rc_self.roots.height && position < __rc_self.roots.capacity &&
                    !__rc_may_hold((__rc_word)object, size)))
        __rc_push(__RC_ROOT_RANGE, (__rc_word)object, size, local);
    else
        __rc_enter_slow(position, (__rc_word)object, size, local);
}

__RC_UNREAD(2)
__RC_INLINE void __rc_leave(__rc_size position, const volatile void *object, __rc_size size) {
    if (!__RC_COUNTS)
        return;
    if (__RC_LIKELY(position + 1 == __rc_self.roots.height && __rc_self.counted <= position &&
                    !__rc_may_hold((__rc_word)object, size)))
        __rc_self.roots.height = position;
    else
        __rc_leave_slow(position, __RC_PLAIN(object), size);
}

/* Pushes the value of a live local before a deleting call. */
__RC_UNREAD(1) __RC_INLINE void __rc_pin(const volatile void *value, const char *local) {
    if (!__rc_active())
        return;
    if (__RC_LIKELY(__rc_self.roots.height < __rc_self.roots.capacity))
        __rc_push(__RC_ROOT_PIN, (__rc_word)value, 0, local);
    else
        __rc_pin_slow((__rc_word)value, local);
}

__RC_UNREAD(1)
__RC_INLINE void __rc_pin_object(const volatile void *object, __rc_size size,
                                 const struct __rc_layout *layout, const char *local) {
    if (__rc_active())
        __rc_pin_object_slow(__RC_PLAIN(object), size, layout, local);
}

/* Pops to a position. Entered ranges above it were left by longjmp, and are forgotten unread. */
__RC_INLINE void __rc_unwind(__rc_size position) {
    if (__RC_COUNTS && __rc_self.roots.height > position)
        __rc_unwind_slow(position);
}

__RC_END_DECLS

#endif
