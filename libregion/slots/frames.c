/* The slow halves of region/core/frames.h: what a function calls to push and pop its roots. */
#include "os/stop.h"
#include "os/words.h"
#include "slots/blocks.h"
#include "slots/layout.h"
#include "slots/locals.h"
#include "slots/marks.h"
#include "threads/window.h"

#include <string.h>

/* In a frame's base. It fails the tests of inline code, which then leaves the frame to us. */
#define HAS_STRAYS (SIZE_MAX / 2 + 1)

static inline size_t position_in(const struct __rc_frame *frame, size_t index) {
    return (frame->base & ~HAS_STRAYS) + index * ROOT_WORDS;
}

static inline struct __rc_stray *stray_in(struct __rc_frame *frame, size_t index) {
    return (struct __rc_stray *)frame - 1 - index;
}

static inline void prepare_to_push(size_t position) {
    if (__RC_LIKELY(__rc_can_push_at(position)))
        return;
    __rc_unwind_hot(position);
    rgn_locals_make_room(&__rc_self.roots, position + ROOT_WORDS);
}

void __rc_unwind_slow(size_t height) {
    rgn_locals_pop(height, false);
}

void __rc_unwind_if_needed(size_t height) {
    __rc_unwind_hot(height);
}

OUT_OF_LINE static void push_frame(struct __rc_frame *frame, size_t position,
                                   const struct __rc_frame_shape *shape) {
    prepare_to_push(position);
    __rc_push(position, (uintptr_t)(frame + 1), &shape->shape);
}

OUT_OF_LINE static size_t open_frame(struct __rc_frame *frame,
                                     const struct __rc_frame_shape *shape) {
    push_frame(frame, frame->base, shape);
    return frame->base;
}

size_t __rc_open_frame_slow(struct __rc_frame *frame, const struct __rc_frame_shape *shape) {
    size_t base = __rc_roots();
    frame->base = base;
    frame->call = 0;
    if (__RC_UNLIKELY(base + ROOT_WORDS > __rc_self.roots.capacity))
        return open_frame(frame, shape);
    __rc_push(base, (uintptr_t)(frame + 1), &shape->shape);
    return base;
}

void __rc_push_frame_slow(struct __rc_frame *frame, size_t index,
                          const struct __rc_frame_shape *shape) {
    size_t position = position_in(frame, index);
    if (__RC_LIKELY(__rc_can_push_at(position)))
        __rc_push(position, (uintptr_t)(frame + 1), &shape->shape);
    else
        push_frame(frame, position, shape);
}

/* A local that shares a word with its neighbour leaves that word's mark alone. */
static void mark_in_window(uintptr_t start, size_t size, uintptr_t pointers) {
    uintptr_t first = ROUND_UP(start, WORD), end = (start + size) / WORD * WORD;
    unsigned char *marks = __rc_self.window.marks + (first - __rc_self.window.start) / WORD;
    if (first < end)
        memset(marks, 0, (end - first) / WORD);
    for (; pointers; pointers &= pointers - 1)
        marks[__builtin_ctzl(pointers)] = __RC_MARK_LOCAL;
}

/* The frame keeps its own record of the local, since another coroutine may pop the root. */
static void enter_stray(struct __rc_frame *frame, uintptr_t start, size_t size,
                        const struct __rc_local_shape *local) {
    if (!(frame->base & HAS_STRAYS))
        frame->strays = 0;
    frame->base |= HAS_STRAYS;
    while (frame->strays < local->index)
        stray_in(frame, frame->strays++)->size = 0;
    *stray_in(frame, local->index) = (struct __rc_stray){start, size};
    frame->strays = (unsigned)local->index + 1;
    rgn_locals_guard_stray();
    rgn_forget(start, size);
    for (uintptr_t pointers = local->pointers; pointers; pointers &= pointers - 1) {
        uintptr_t slot = start + (size_t)__builtin_ctzl(pointers) * WORD;
        __rc_assign_unset_slow((void *)slot, rgn_load_slot(slot));
    }
}

/* Until there is a region there are no marks. The first one raises every thread's alarm. */
OUT_OF_LINE static void enter(struct __rc_frame *frame, uintptr_t start, size_t size,
                              const struct __rc_local_shape *local) {
    size_t position = position_in(frame, local->index);
    prepare_to_push(position);
    bool is_active = __rc_active();
    if (LOAD(__rc_self.guard) == GUARD_ALARM)
        rgn_locals_pop(position, false);
    bool is_inside =
        rgn_window_has(start, size) || (is_active && !rgn_blocks && rgn_window_cover(start, size));
    __rc_push(position, start, &local->shape);
    rgn_root_at(position)->notes[LOCAL_SIZE] = size;
    if (is_inside)
        mark_in_window(start, size, local->pointers);
    else if (is_active)
        enter_stray(frame, start, size, local);
}

void __rc_enter_slow(struct __rc_frame *frame, void *object, const struct __rc_local_shape *local) {
    size_t position = position_in(frame, local->index);
    uintptr_t start = (uintptr_t)object;
    /* A shape of size zero has the size noted in its root, even if that is zero too. */
    if (__RC_LIKELY(__rc_can_push_at(position)) && __RC_LIKELY(local->size)) {
        if (local->size == WORD && __rc_marked_local(start, local->pointers != 0)) {
            __rc_push(position, start, &local->shape);
            return;
        }
        bool is_inside = rgn_window_has(start, local->size);
        if (is_inside || !__rc_active()) {
            __rc_push(position, start, &local->shape);
            if (is_inside)
                mark_in_window(start, local->size, local->pointers);
            return;
        }
    }
    enter(frame, start, local->size, local);
}

void __rc_enter_rare(struct __rc_entrant entrant) {
    __rc_enter_slow(entrant.frame, entrant.object, entrant.local);
}

void __rc_enter_array_slow(struct __rc_frame *frame, void *object,
                           const struct __rc_local_shape *local, size_t size) {
    enter(frame, (uintptr_t)object, size, local);
}

void __rc_guard_locals(void) {
    if (rgn_self.shadow)
        rgn_locals_guard();
}

static void release_strays(struct __rc_frame *frame, size_t index) {
    for (; frame->strays > index; frame->strays--) {
        const struct __rc_stray *stray = stray_in(frame, frame->strays - 1);
        if (!stray->size)
            continue;
        rgn_release(stray->start, stray->size);
        /* Spares the pop a second look at the same marks. */
        struct __rc_root *root =
            rgn_root_if(position_in(frame, frame->strays - 1), __RC_ROOT_LOCAL);
        if (root && root->address == stray->start)
            root->address = 0;
    }
}

OUT_OF_LINE static void leave(struct __rc_frame *frame, size_t index) {
    if (frame->base & HAS_STRAYS)
        release_strays(frame, index);
    rgn_locals_pop(position_in(frame, index), true);
}

void __rc_leave_slow(struct __rc_frame *frame, size_t index) {
    if (!__rc_popped(frame, index))
        leave(frame, index);
}

static void pin_slot(const struct __rc_layout *entry, size_t offset, void *context) {
    const struct __rc_root *object = context;
    uintptr_t value = rgn_load_slot(object->address + offset);
    bool holds_blocks = entry->kind != __RC_UNCHECKED && entry->kind != __RC_UNCHECKED_VARIANT;
    if (!__rc_owner(value) && !(holds_blocks && rgn_block_tag(value)))
        return;
    prepare_to_push(__rc_self.roots.height);
    __rc_push(__rc_self.roots.height, value, object->shape);
}

void __rc_pin_object_slow(void *object, size_t size, const struct __rc_layout *layout,
                          const struct __rc_shape *shape) {
    rgn_layout_walk(layout, size, pin_slot,
                    &(struct __rc_root){.address = (uintptr_t)object, .shape = shape});
}

/* A watch stays, since a cleanup handler may yet be given its pointer. */
static void abandon_pins(size_t position) {
    static const struct __rc_shape empty = {__RC_ROOT_EMPTY, NULL};
    rgn_pins_reopen(&rgn_self, position);
    for (; position < __rc_self.roots.height; position += ROOT_WORDS) {
        int kind = rgn_root_at(position)->shape->kind;
        if (kind == __RC_ROOT_FRAME || kind == __RC_ROOT_VALUE)
            rgn_root_at(position)->shape = &empty;
    }
}

int __rc_exiting(int status) {
    abandon_pins(0);
    return status;
}

/* std::uncaught_exception, if the program has C++ in it. */
extern bool is_throwing(void) __asm__("_ZSt18uncaught_exceptionv")
    __attribute__((weak, visibility("default")));

/* An exception may be caught by a caller. Any other unwinding ends the thread. */
void __rc_unwound_slow(const struct __rc_cleanup *cleanup) {
    rgn_locals_pop(cleanup->height, false);
    abandon_pins(is_throwing && is_throwing() ? cleanup->base : 0);
    if (cleanup->consumed)
        rgn_release((uintptr_t)cleanup->object, cleanup->consumed);
    cleanup->run(cleanup->object);
}

/* A watch notes this, so that a deletion need not look for watches at all. */
static size_t serial_at(uintptr_t address) {
    region owner = __rc_owner(address);
    return owner ? as_owner(owner)->serial : 0;
}

void __rc_watch_slow(size_t position, uintptr_t value, const struct __rc_shape *shape) {
    struct __rc_root *watch = rgn_root_if(position, __RC_ROOT_WATCH);
    if (!watch) {
        prepare_to_push(position);
        __rc_push(position, value, shape);
        watch = rgn_root_at(position);
    } else if (watch->address == value && watch->notes[WATCH_SERIAL]) {
        return;
    }
    watch->address = value;
    watch->shape = shape;
    watch->notes[WATCH_SERIAL] = serial_at(value);
}

void __rc_check_watch(size_t position) {
    struct __rc_root *watch = rgn_root_if(position, __RC_ROOT_WATCH);
    if (!watch || !watch->notes[WATCH_SERIAL])
        return;
    if (watch->notes[WATCH_SERIAL] == WATCH_FREED) {
        watch->notes[WATCH_SERIAL] = 0;
        rgn_blocks->report_watch(watch->shape->name);
    } else if (watch->notes[WATCH_SERIAL] != serial_at(watch->address)) {
        rgn_stop(NULL, "longjmp came back to the local %s, whose region has been deleted",
                 watch->shape->name);
    }
}

/* The block is counted as it is stored to. So the window must end below it, and with that the
 * locals above it must be guarded. */
void *__rc_alloca(void *block, size_t size) {
    uintptr_t start = (uintptr_t)block;
    struct __rc_words *allocas = &__rc_self.allocas;
    rgn_locals_make_room(allocas, allocas->height + ALLOCA_WORDS);
    __rc_guard_locals();
    rgn_forget(start, size);
    /* Or a union that is copied unset could show an old pointer. Memcheck is left to see that. */
    if (__rc_active() && !__rc_under_memcheck)
        memset(block, 0, size);
    *(struct rgn_alloca *)rgn_words_extend(allocas, ALLOCA_WORDS) =
        (struct rgn_alloca){start, size, rgn_window_lower(CEILING_ALLOCAS, start)};
    return block;
}
