/* Finds the pins that point into a region or a block, in constant time at any depth of calls.
 *
 * A frame's pins can change only while it is the topmost frame. So when a deletion comes, the pins
 * of all the others are copied to a list and anchor their regions: they are held. The topmost
 * frame stays open, and is compared each time. When it is popped, the next one is opened again.
 *
 * Pins that are not held are loose: those of the open frame, and those of newer roots. */
#ifndef LIBREGION_PINS_H
#define LIBREGION_PINS_H

#include "threads/roots.h"

struct rgn_held {
    uintptr_t value;
    region anchored; /* null if the value is in no region, or is only watched */
    size_t watch;    /* the position of its watch; zero, which no watch has, for a pin */
};

enum { HELD_WORDS = sizeof(struct rgn_held) / WORD };

static inline struct rgn_held *rgn_held_at(size_t position) {
    return (struct rgn_held *)(rgn_self.pins.held.words + position);
}

/* Returns true to end the visits. `watch` is as in struct rgn_held. */
typedef bool rgn_pin_visitor(uintptr_t value, size_t watch, void *context);

/* Visits the pins of one root. A frame's watches go with it. */
ALWAYS_INLINE bool rgn_any_pin_of(size_t position, rgn_pin_visitor *visit, void *context) {
    const struct __rc_root *root = rgn_root_at(position);
    if (root->shape->kind != __RC_ROOT_FRAME)
        return root->shape->kind == __RC_ROOT_VALUE && visit(root->address, 0, context);
    for (const unsigned *pin = rgn_live_pins(root); *pin; pin++)
        if (visit(rgn_pin_value(root, *pin), 0, context))
            return true;
    for (size_t count = rgn_frame_watches(root); __RC_UNLIKELY(count); count--) {
        const struct __rc_root *watch = rgn_root_if(position += ROOT_WORDS, __RC_ROOT_WATCH);
        if (watch && visit(watch->address, position, context))
            return true;
    }
    return false;
}

/* Visits the loose pins. */
ALWAYS_INLINE bool rgn_any_loose_pin(rgn_pin_visitor *visit, void *context) {
    size_t height = __rc_self.roots.height, closed = rgn_self.pins.closed;
    size_t position = rgn_self.pins.open ? rgn_self.pins.open - ROOT_WORDS : closed;
    for (; position < height; position = max_size(position + ROOT_WORDS, closed))
        if (rgn_any_pin_of(position, visit, context))
            return true;
    return false;
}

/* How many roots have come since the last rgn_pins_close, in words. */
static inline size_t rgn_pins_unclosed(void) {
    return __rc_self.roots.height - rgn_self.pins.closed;
}

/* Holds every pin but those of the topmost frame, as far as there is memory for that. The roots
 * must be guarded. */
void rgn_pins_close(void);

/* Undoes that for the roots of a thread from a position up, which are about to be popped. */
void rgn_pins_reopen(struct rgn_thread *thread, size_t position);

/* For a thread that is gone, and that a fork may have caught as it was closing a root. */
void rgn_pins_discard(struct rgn_pins *pins);

/* Whether a loose pin of this thread points into a region. */
bool rgn_pins_hold(region r);

#endif
