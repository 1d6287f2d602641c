#include "slots/pins.h"

#include "os/sanitizer.h"
#include "os/words.h"
#include "slots/blocks.h"
#include "slots/count.h"

/* Returns true if there is no memory. */
static bool fails_to_hold(uintptr_t value, size_t watch, void *context) {
    (void)context;
    struct __rc_words *held = &rgn_self.pins.held;
    region target = watch ? NULL : __rc_owner(value);
    if (!target && !rgn_blocks)
        return false;
    if (!rgn_words_try_grow(held, held->height + HELD_WORDS))
        return true;
    /* The child of a fork can let go only of what is listed, so no page may fault in between. */
    *rgn_held_at(held->height) = (struct rgn_held){value, target, watch};
    if (target)
        rgn_anchor(target);
    held->height += HELD_WORDS;
    return false;
}

static void let_go(struct rgn_pins *pins, size_t height) {
    while (pins->held.height > height) {
        pins->held.height -= HELD_WORDS;
        region anchored = ((struct rgn_held *)(pins->held.words + pins->held.height))->anchored;
        if (anchored)
            rgn_unanchor(anchored);
    }
    pins->indexed = min_size(pins->indexed, height);
}

/* A new frame closes the one that was open. A value never changes, so it is held at once. */
static bool close_at(struct rgn_pins *pins, size_t position) {
    struct __rc_root *root = rgn_root_at(position);
    bool is_frame = root->shape->kind == __RC_ROOT_FRAME;
    if (!is_frame && root->shape->kind != __RC_ROOT_VALUE)
        return true;
    root->notes[PINS_HELD_BEFORE] = pins->held.height;
    if ((!is_frame || pins->open) &&
        rgn_any_pin_of(is_frame ? pins->open - ROOT_WORDS : position, fails_to_hold, NULL)) {
        let_go(pins, root->notes[PINS_HELD_BEFORE]);
        return false;
    }
    root->notes[FRAME_OPEN_BEFORE] = pins->open;
    if (is_frame)
        pins->open = position + ROOT_WORDS;
    return true;
}

/* A pin may be a word of a union that is not all set. */
void rgn_pins_close(void) {
    struct rgn_pins *pins = &rgn_self.pins;
    rgn_sanitizer_mute(true);
    while (pins->closed < __rc_self.roots.height && close_at(pins, pins->closed))
        pins->closed += ROOT_WORDS;
    rgn_sanitizer_mute(false);
}

void rgn_pins_reopen(struct rgn_thread *thread, size_t position) {
    struct rgn_pins *pins = &thread->pins;
    while (pins->closed > position) {
        const struct __rc_root *root = rgn_root_in(thread->shared, pins->closed -= ROOT_WORDS);
        if (root->shape->kind == __RC_ROOT_FRAME || root->shape->kind == __RC_ROOT_VALUE) {
            let_go(pins, root->notes[PINS_HELD_BEFORE]);
            pins->open = root->notes[FRAME_OPEN_BEFORE];
        }
    }
}

void rgn_pins_discard(struct rgn_pins *pins) {
    let_go(pins, 0);
    rgn_words_free(&pins->held);
}

static inline bool points_into(uintptr_t value, size_t watch, void *r) {
    return !watch && __rc_owner(value) == r;
}

bool rgn_pins_hold(region r) {
    rgn_sanitizer_mute(true);
    bool holds = rgn_any_loose_pin(points_into, r);
    rgn_sanitizer_mute(false);
    return holds;
}
