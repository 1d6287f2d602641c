/* A thread's root stack, through which deletion sees local variables. A function reads the height
 * on entry and addresses its own words from there. `local` reads "'p' in main".
 *
 * A word is a pin, the value of a live local, unless it belongs to a record. A record has four: an
 * address, a number, the local's name and, on top, its kind. A call's pins are topped by their
 * names, which pass for one more pin, so that any height is a safe one to pop to. */
#ifndef __RC_ROOTS_H
#define __RC_ROOTS_H

#include "stores.h"

enum { __RC_ROOT_ADDRESS, __RC_ROOT_NUMBER, __RC_ROOT_NAME, __RC_ROOT_KIND, __RC_RECORD };

/* The kinds, which no pointer equals. */
#define __RC_RANGE (~(__rc_word)0x2a3c715e)
#define __RC_WATCH (__RC_RANGE + 1)

__RC_BEGIN_DECLS

void __rc_push_slow(__rc_size position, __rc_size count);
void __rc_enter_slow(__rc_size position, __rc_word object, __rc_size size);
void __rc_leave_slow(__rc_size position, __rc_word object);
void __rc_pin_object_slow(void *object, __rc_size size, const struct __rc_layout *layout,
                          const char *names);
void __rc_unwind_slow(__rc_size position);

void __rc_watch_slow(__rc_size position, __rc_word value, const char *local);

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

/* Pops to a position. Entered ranges above it were left by longjmp, and are forgotten unread. */
__RC_INLINE void __rc_unwind(__rc_size position) {
    if (__RC_UNLIKELY(__RC_COUNTS && __rc_self.roots.height > position))
        __rc_unwind_slow(position);
}

/* Returns the words from a position up, which the caller fills. Whatever a longjmp that rcc never
 * saw has left there is dropped. */
__RC_INLINE __rc_word *__rc_push(__rc_size position, __rc_size count) {
    if (!__RC_COUNTS)
        return 0;
    if (__RC_UNLIKELY(position != __rc_self.roots.height ||
                      position + count > __rc_self.roots.capacity))
        __rc_push_slow(position, count);
    __rc_self.roots.height = position + count;
    return __rc_self.roots.words + position;
}

__RC_INLINE int __rc_popped(__rc_size position, __rc_size count) {
    if (__RC_UNLIKELY(position + count != __rc_self.roots.height || __rc_self.counted > position))
        return 0;
    __rc_self.roots.height = position;
    return 1;
}

/* Fills a pushed word with the value of a live local, before a deleting call. The last word has
 * the names: "\1pins\1", then one for each pin from the top down, each ended by a NUL. */
__RC_UNREAD(3)
__RC_INLINE void __rc_pin(__rc_word *words, __rc_size index, const volatile void *value) {
    if (__RC_COUNTS)
        words[index] = (__rc_word)value;
}

__RC_INLINE void __rc_unpin(__rc_size position, __rc_size count) {
    if (__RC_COUNTS && !__rc_popped(position, count))
        __rc_unwind_slow(position);
}

/* A watched value does not stop a deletion. If it is lost to one, the check stops the program. */
__RC_UNREAD(2)
__RC_INLINE void __rc_watch(__rc_size position, const volatile void *value, const char *local) {
    if (__RC_COUNTS)
        __rc_watch_slow(position, (__rc_word)value, local);
}

/* Pushes the pointers of an aggregate, each topped by the one name in `names`. */
__RC_UNREAD(1)
__RC_INLINE void __rc_pin_object(const volatile void *object, __rc_size size,
                                 const struct __rc_layout *layout, const char *names) {
    if (__rc_active())
        __rc_pin_object_slow(__RC_PLAIN(object), size, layout, names);
}

/* A local whose address escapes begins. Ordinary marks count the pointers in it. */
__RC_UNREAD(2)
__RC_INLINE void __rc_enter(__rc_size position, const volatile void *object, __rc_size size,
                            const char *local) {
    __rc_word *record;
    if (!__RC_COUNTS)
        return;
    if (__RC_UNLIKELY(position != __rc_self.roots.height ||
                      position + __RC_RECORD > __rc_self.roots.capacity ||
                      __rc_may_hold((__rc_word)object, size)))
        __rc_enter_slow(position, (__rc_word)object, size);
    __rc_self.roots.height = position + __RC_RECORD;
    record = __rc_self.roots.words + position;
    record[__RC_ROOT_ADDRESS] = (__rc_word)object;
    record[__RC_ROOT_NUMBER] = size;
    record[__RC_ROOT_NAME] = (__rc_word)local;
    record[__RC_ROOT_KIND] = __RC_RANGE;
}

/* It ends, and has been released. */
__RC_UNREAD(2) __RC_INLINE void __rc_pop_local(__rc_size position, const volatile void *object) {
    if (__RC_COUNTS && !__rc_popped(position, __RC_RECORD))
        __rc_leave_slow(position, (__rc_word)object);
}

__RC_UNREAD(2)
__RC_INLINE void __rc_leave(__rc_size position, const volatile void *object, __rc_size size) {
    __rc_release(object, size);
    __rc_pop_local(position, object);
}

__RC_END_DECLS

#endif
