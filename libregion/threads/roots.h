/* Reads this thread's stack of roots, which region/core/frames.h describes. */
#ifndef LIBREGION_ROOTS_H
#define LIBREGION_ROOTS_H

#include "threads/thread.h"

#define ROOT_WORDS ((size_t)__RC_ROOT_WORDS)

/* What the library notes in each kind of root. */
enum { LOCAL_SIZE, LOCAL_STRAY_BEFORE };
enum { PINS_HELD_BEFORE, FRAME_OPEN_BEFORE };
enum { WATCH_SERIAL };
enum { CEILING_BEFORE = 2 }; /* in a guarded root of any kind */

/* What a watch has for its serial once the block from malloc that it points into is freed. */
#define WATCH_FREED UINTPTR_MAX

static inline struct __rc_root *rgn_root_in(const struct __rc_thread *thread, size_t position) {
    return (struct __rc_root *)(thread->roots.words + position);
}

static inline struct __rc_root *rgn_root_at(size_t position) {
    return rgn_root_in(&__rc_self, position);
}

/* Null unless there is a root of that kind there. With coroutines, there may be any other. */
static inline struct __rc_root *rgn_root_if(size_t position, int kind) {
    bool is_there = position < __rc_self.roots.height && rgn_root_at(position)->shape->kind == kind;
    return is_there ? rgn_root_at(position) : NULL;
}

static inline size_t rgn_local_size(const struct __rc_root *root) {
    size_t size = ((const struct __rc_local_shape *)root->shape)->size;
    return size ? size : root->notes[LOCAL_SIZE];
}

/* Whether an address is in the part of this thread's own stack that its callers are using. */
static inline bool rgn_is_on_live_stack(uintptr_t address) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return address >= here && address < rgn_self.stack.end && here >= rgn_self.stack.start;
}

static inline uintptr_t rgn_frame_start(const struct __rc_root *root) {
    return root->address - sizeof(struct __rc_frame);
}

RGN_SHARED bool rgn_frame_is_readable_slow(const struct __rc_root *root);

/* A frame that a longjmp has left may have been overwritten. So the number of its call is not
 * trusted, and a sanitizer is not to object. */
#define READS_FRAMES __attribute__((no_sanitize("address")))

/* The numbers of the pins that are live in a frame, ended by a zero. */
READS_FRAMES static inline const unsigned *rgn_live_pins(const struct __rc_root *root) {
    const struct __rc_frame_shape *shape = (const struct __rc_frame_shape *)root->shape;
    if (!rgn_is_on_live_stack(rgn_frame_start(root)) && !rgn_frame_is_readable_slow(root))
        return shape->live;
    size_t call = ((const struct __rc_frame *)rgn_frame_start(root))->call;
    return shape->live + (call < shape->length ? call : 0);
}

/* Less any tag in its high bits. */
READS_FRAMES static inline uintptr_t rgn_pin_value(const struct __rc_root *root, unsigned pin) {
    return ((const uintptr_t *)root->address)[pin - 1] & (uintptr_t)(((uint64_t)1 << 48) - 1);
}

/* How many of the roots just above a frame's are its watches. */
static inline size_t rgn_frame_watches(const struct __rc_root *root) {
    return ((const struct __rc_frame_shape *)root->shape)->watches;
}

/* Visits every live pin of this thread, the newest first. */
void rgn_roots_visit_pins(void (*visit)(uintptr_t value, const char *name, void *context),
                          void *context);

/* The name of this thread's escaping local at an address, or null. */
const char *rgn_roots_name(uintptr_t address);

/* An entry of the stack of blocks from alloca. */
struct rgn_alloca {
    uintptr_t start, size, ceiling_before;
};

enum { ALLOCA_WORDS = sizeof(struct rgn_alloca) / WORD };

#endif
