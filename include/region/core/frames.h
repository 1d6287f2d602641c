/* How a deletion sees local variables.
 *
 * Each thread has a stack of roots. A function pushes one for each escaping local in scope, and one
 * for its frame. The frame is a struct among its own locals, with copies of the pointers that are
 * live across its deleting calls: the pins. A call stores its number in the frame, and a constant
 * table says which pins are live at each number.
 *
 * The roots are not on the C stack, which is reused after a longjmp that rcc never saw. A function
 * reads their height on entry, and finds its own roots by their indexes from there. */
#ifndef __RC_FRAMES_H
#define __RC_FRAMES_H

#include "stores.h"
#include "window.h"

enum {
    __RC_ROOT_EMPTY,
    __RC_ROOT_LOCAL, /* an escaping local, whose pointers are marked */
    __RC_ROOT_FRAME,
    __RC_ROOT_WATCH, /* a pointer that is live only if a longjmp comes; it follows its frame */
    __RC_ROOT_VALUE  /* a pointer in an aggregate that is too large for pins */
};

/* What is known of a root when compiling. A name reads "'p' in main". */
struct __rc_shape {
    int kind;
    const char *name;
};

struct __rc_local_shape {
    struct __rc_shape shape;
    __rc_size index;
    __rc_size size;     /* zero for an array of variable length */
    __rc_word pointers; /* a bit for each word that has been initialized with one */
    int is_null;        /* it is one null pointer, for which any mark will do */
};

/* Its name is those of the pins, each ended by a NUL. A call's number is a position in `live`. The
 * pins that are live at the call are listed from there up to a zero, and are numbered from one. */
struct __rc_frame_shape {
    struct __rc_shape shape;
    __rc_size watches, pins, length;
    const unsigned *live;
};

struct __rc_root {
    __rc_word address; /* of a local or of a frame's pins; or else the pointer itself */
    const struct __rc_shape *shape;
    __rc_word notes[3]; /* the library's */
};

/* A local that is outside the window, and so has counts that its function must give up. */
struct __rc_stray {
    __rc_word start, size;
};

/* The pins follow this. Before it, from the top down, is a stray for each index. */
struct __rc_frame {
    __rc_size base; /* the height on entry; its top bit is set once there is a stray */
    unsigned call;  /* the number of the deleting call under way, or zero */
    unsigned strays;
};

/* The operands of __rc_enter. Passed in memory, they leave the caller's own in their registers. */
struct __rc_entrant {
    struct __rc_frame *frame;
    void *object;
    const struct __rc_local_shape *local;
};

/* Under -fexceptions, this stands beside a local whose cleanup function rcc calls, in case the
 * stack is unwound through its scope. */
struct __rc_cleanup {
    void (*run)(void *); /* null once rcc has called it */
    void *object;
    __rc_size base, height; /* of the roots: on entry to the function, and just above the local */
    __rc_size consumed;     /* the size of an object that stops counting as the cleanup starts */
};

enum { __RC_ROOT_WORDS = sizeof(struct __rc_root) / __RC_WORD };

/* The most words that a local may have for its marks to be set in line. */
#define __RC_SMALL_LOCAL 16

/* The least size at which a local may be the stack of a coroutine, a signal handler or a thread. */
#define __RC_SMALLEST_STACK 8192

__RC_BEGIN_DECLS

void __rc_enter_slow(struct __rc_frame *frame, void *object,
                     const struct __rc_local_shape *local) __RC_DIRECT;
void __rc_enter_rare(struct __rc_entrant entrant) __RC_DIRECT;
void __rc_enter_array_slow(struct __rc_frame *frame, void *object,
                           const struct __rc_local_shape *local, __rc_size size);
void __rc_guard_locals(void);
__rc_size __rc_open_frame_slow(struct __rc_frame *frame,
                               const struct __rc_frame_shape *shape) __RC_DIRECT;
void __rc_push_frame_slow(struct __rc_frame *frame, __rc_size index,
                          const struct __rc_frame_shape *shape) __RC_DIRECT;
void __rc_leave_slow(struct __rc_frame *frame, __rc_size index) __RC_DIRECT;
void __rc_unwind_slow(__rc_size height) __RC_RARE;
void __rc_unwind_if_needed(__rc_size height) __RC_DIRECT;
void __rc_pin_object_slow(void *object, __rc_size size, const struct __rc_layout *layout,
                          const struct __rc_shape *shape);
void __rc_watch_slow(__rc_size position, __rc_word value, const struct __rc_shape *shape);
void __rc_check_watch(__rc_size position);

/* Counts this thread's escaping locals, so that another thread's deletion will see them. */
void __rc_share_locals(int starts_thread);

void __rc_unwound_slow(const struct __rc_cleanup *cleanup);

/* The program or thread is about to end, so no pinned local will be read again. Returns `status`.
 */
int __rc_exiting(int status);

/* Holds what the words of a local point into, for every thread, until the key is given back. */
__rc_word __rc_capture(const volatile void *object, __rc_size size, const char *name);
void __rc_uncapture(__rc_word *key);

/* A jump from another context has landed in the thread's own, which is thereby resumed. */
void __rc_resume_native(void);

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

__RC_INLINE int __rc_can_push_at(__rc_size position) {
    return __RC_NEARLY_ALWAYS(__rc_self.roots.height == position) &&
           __RC_NEARLY_ALWAYS(position + __RC_ROOT_WORDS <= __rc_self.roots.capacity);
}

/* The height rises first, or a signal handler could push its own root over this one. */
__RC_INLINE void __rc_push(__rc_size position, __rc_word address, const struct __rc_shape *shape) {
    struct __rc_root *root;
    __rc_self.roots.height = position + __RC_ROOT_WORDS;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    root = (struct __rc_root *)(void *)(__rc_self.roots.words + position);
    root->address = address;
    root->shape = shape;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
}

/* False if the library must pop these roots. Only a coroutine finds itself above the height. */
__RC_INLINE int __rc_popped(const struct __rc_frame *frame, __rc_size index) {
    __rc_size position = frame->base + index * __RC_ROOT_WORDS;
    if (!__RC_NEARLY_ALWAYS(position >= __RC_LOAD(__rc_self.guard)) ||
        !__RC_NEARLY_ALWAYS(position <= __rc_self.roots.height))
        return 0;
    __rc_self.roots.height = position;
    return 1;
}

/* A form that ends in _hot is for code that seems to run often. It does the same, with its usual
 * case in line. */

/* Drops the roots that a longjmp has left above a function's own. */
__RC_INLINE void __rc_unwind(__rc_size height) {
    if (__RC_COUNTS)
        __rc_unwind_if_needed(height);
}

__RC_INLINE void __rc_unwind_hot(__rc_size height) {
    if (__RC_UNLIKELY(__RC_COUNTS && __rc_self.roots.height != height))
        __rc_unwind_slow(height);
}

/* Wraps the setjmp of pthread_cleanup_push, which returns again only as its thread ends. */
__RC_INLINE int __rc_cancelled(int has_jumped) {
    return __RC_UNLIKELY(has_jumped) ? __rc_exiting(has_jumped) : 0;
}

/* The cleanup function of a struct __rc_cleanup. */
__RC_INLINE void __rc_unwound(struct __rc_cleanup *cleanup) {
    if (__RC_UNLIKELY(cleanup->run))
        __rc_unwound_slow(cleanup);
}

/* Comes first after a setjmp returns. */
__RC_INLINE void __rc_land(int was_away) {
    if (__RC_UNLIKELY(__rc_self.is_away && !was_away))
        __rc_resume_native();
}

/* Sets up a frame and pushes it, as a function begins. Returns its base. */
__RC_INLINE __rc_size __rc_open_frame(struct __rc_frame *frame,
                                      const struct __rc_frame_shape *shape) {
    return __RC_COUNTS ? __rc_open_frame_slow(frame, shape) : 0;
}

__RC_INLINE __rc_size __rc_open_frame_hot(struct __rc_frame *frame,
                                          const struct __rc_frame_shape *shape) {
    __rc_size base = __rc_roots();
    if (!__RC_COUNTS)
        return 0;
    frame->base = base;
    frame->call = 0;
    if (__RC_NEARLY_ALWAYS(__rc_can_push_at(base)))
        __rc_push(base, (__rc_word)(frame + 1), &shape->shape);
    else
        __rc_push_frame_slow(frame, 0, shape);
    return base;
}

/* Pushes a frame for one call. */
__RC_INLINE void __rc_push_frame(struct __rc_frame *frame, __rc_size index,
                                 const struct __rc_frame_shape *shape) {
    if (__RC_COUNTS)
        __rc_push_frame_slow(frame, index, shape);
}

__RC_INLINE void __rc_push_frame_hot(struct __rc_frame *frame, __rc_size index,
                                     const struct __rc_frame_shape *shape) {
    __rc_size position = frame->base + index * __RC_ROOT_WORDS;
    if (__RC_COUNTS && __RC_NEARLY_ALWAYS(__rc_can_push_at(position)))
        __rc_push(position, (__rc_word)(frame + 1), &shape->shape);
    else
        __rc_push_frame(frame, index, shape);
}

/* An escaping local begins. Whatever marks an earlier local left in its place are cleared. */
__RC_UNREAD(2)
__RC_INLINE void __rc_enter(struct __rc_frame *frame, const volatile void *object,
                            const struct __rc_local_shape *local) {
    if (__RC_COUNTS)
        __rc_enter_slow(frame, __RC_PLAIN(object), local);
}

__RC_UNREAD(2)
__RC_INLINE void __rc_enter_hot(struct __rc_frame *frame, const volatile void *object,
                                const struct __rc_local_shape *local) {
    __rc_size position = frame->base + local->index * __RC_ROOT_WORDS;
    __rc_size words = local->size / __RC_WORD;
    __rc_word last = __rc_window_index((__rc_word)object + (words - 1) * __RC_WORD);
    if (!__RC_COUNTS || words - 1 >= (local->pointers ? 1 : __RC_SMALL_LOCAL)) {
        __rc_enter(frame, object, local);
    } else if (__rc_can_push_at(position) && __RC_NEARLY_ALWAYS(__rc_is_in_window(last))) {
        __rc_push(position, (__rc_word)object, &local->shape);
        if (!local->is_null)
            __builtin_memset(__rc_self.window.marks + last - (words - 1),
                             local->pointers ? __RC_MARK_LOCAL : 0, words);
    } else {
        struct __rc_entrant entrant;
        entrant.frame = frame, entrant.object = __RC_PLAIN(object), entrant.local = local;
        __rc_enter_rare(entrant);
    }
}

/* Pops a function's roots from an index up, however many they are. */
__RC_INLINE void __rc_leave(struct __rc_frame *frame, __rc_size index) {
    if (__RC_COUNTS)
        __rc_leave_slow(frame, index);
}

__RC_INLINE void __rc_leave_hot(struct __rc_frame *frame, __rc_size index) {
    if (__RC_COUNTS && !__rc_popped(frame, index))
        __rc_leave(frame, index);
}

/* As __rc_enter, for an array of variable length. */
__RC_UNREAD(2)
__RC_INLINE void __rc_enter_array(struct __rc_frame *frame, const volatile void *object,
                                  const struct __rc_local_shape *local, __rc_size size) {
    if (__RC_COUNTS)
        __rc_enter_array_slow(frame, __RC_PLAIN(object), local, size);
}

/* The local that has just begun is raw storage. If other locals may come and go within it, it is
 * taken out of the window, or the marks that they leave would pass for its own. */
__RC_INLINE void __rc_enter_storage(__rc_size size) {
    if (__RC_COUNTS && size >= __RC_SMALLEST_STACK)
        __rc_guard_locals();
}

/* Copies a live pointer to its pin. */
__RC_UNREAD(2) __RC_INLINE void __rc_pin(__rc_word *pin, const volatile void *value) {
    *pin = (__rc_word)value;
}

/* The same for one word of an aggregate. */
__RC_INLINE void __rc_pin_word(__rc_word *pin, const volatile void *object, __rc_size word) {
    *pin = ((const __rc_any_word *)__RC_PLAIN(object))[word];
}

/* Pushes a root for each pointer of an aggregate. */
__RC_UNREAD(1)
__RC_INLINE void __rc_pin_object(const volatile void *object, __rc_size size,
                                 const struct __rc_layout *layout, const struct __rc_shape *shape) {
    if (__rc_active())
        __rc_pin_object_slow(__RC_PLAIN(object), size, layout, shape);
}

/* A watched value does not stop a deletion. If it is lost to one, the check stops the program. */
__RC_UNREAD(2)
__RC_INLINE void __rc_watch(__rc_size position, const volatile void *value,
                            const struct __rc_shape *shape) {
    if (__RC_COUNTS)
        __rc_watch_slow(position, (__rc_word)value, shape);
}

__RC_END_DECLS

#endif
