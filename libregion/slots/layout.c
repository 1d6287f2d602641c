/* Interprets the layouts that rcc emits; region/core/stores.h describes them. */
#include "slots/layout.h"

struct walk {
    size_t last; /* the highest offset at which a slot fits */
    rgn_slot_visitor *visit;
    void *context;
};

static void walk_entry(const struct walk *walk, const struct __rc_layout *entry, size_t count,
                       size_t offset) {
    if (!entry->stride)
        count = min_size(count, 1);
    for (; count-- && offset <= walk->last; offset += entry->stride) {
        if (entry->kind != __RC_GROUP) {
            walk->visit(entry, offset, walk->context);
            continue;
        }
        for (const struct __rc_layout *member = entry + 1; member <= entry + entry->nested;
             member += 1 + (member->kind == __RC_GROUP ? member->nested : 0))
            walk_entry(walk, member, member->count, offset + member->offset);
    }
}

bool rgn_layout_is_flexible(const struct __rc_layout *layout) {
    for (size_t i = 1; i <= layout->nested; i++)
        if (layout[i].count == SIZE_MAX)
            return true;
    return false;
}

void rgn_layout_walk_slow(const struct __rc_layout *layout, size_t size, rgn_slot_visitor *visit,
                          void *context) {
    if (size < WORD || !layout->nested)
        return;
    bool once = size <= layout->stride || rgn_layout_is_flexible(layout);
    walk_entry(&(struct walk){size - WORD, visit, context}, layout, once ? 1 : SIZE_MAX, 0);
}
