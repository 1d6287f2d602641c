/* Walks the pointer slots that a layout describes. */
#ifndef LIBREGION_LAYOUT_H
#define LIBREGION_LAYOUT_H

#include "interface.h"

typedef void rgn_slot_visitor(const struct __rc_layout *entry, size_t offset, void *context);

/* Visits each slot that lies wholly within `size` bytes. */
void rgn_layout_walk(const struct __rc_layout *layout, size_t size, rgn_slot_visitor *visit,
                     void *context);

bool rgn_layout_is_flexible(const struct __rc_layout *layout);

#endif
