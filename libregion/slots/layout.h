/* Walks the pointer slots that a layout describes. */
#ifndef LIBREGION_LAYOUT_H
#define LIBREGION_LAYOUT_H

#include "os/interface.h"

typedef void rgn_slot_visitor(const struct __rc_layout *entry, size_t offset, void *context);

void rgn_layout_walk_slow(const struct __rc_layout *layout, size_t size, rgn_slot_visitor *visit,
                          void *context);

/* Whether an object is one whole element, whose pointers are in no array or group. */
static inline bool rgn_layout_is_flat(const struct __rc_layout *layout, size_t size) {
    for (size_t i = 1; i <= layout->nested; i++)
        if (layout[i].kind == __RC_GROUP || layout[i].count != 1)
            return false;
    return size == layout->stride;
}

/* Visits each slot that lies wholly within `size` bytes. */
static inline void rgn_layout_walk(const struct __rc_layout *layout, size_t size,
                                   rgn_slot_visitor *visit, void *context) {
    if (!rgn_layout_is_flat(layout, size)) {
        rgn_layout_walk_slow(layout, size, visit, context);
        return;
    }
    for (size_t i = 1; i <= layout->nested; i++)
        visit(&layout[i], layout[i].offset, context);
}

bool rgn_layout_is_flexible(const struct __rc_layout *layout);

#endif
