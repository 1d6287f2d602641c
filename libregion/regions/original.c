/* The small parts of regions.h: its constants, and copies of a type known only at run time. */
#include "regions/original.h"

#include "os/stop.h"
#include "slots/layout.h"
#include "slots/move.h"

region permanent = traditional_region;

void region_init(void) {}

static void copy_elements(char *to, const char *from, size_t count, size_t size, type_t type,
                          const char *site) {
    size_t stride = type->layout->stride;
    bool is_whole = size == stride || (type->is_array && stride && size % stride == 0);
    if (is_whole && !rgn_layout_is_flexible(type->layout)) {
        __rc_copy(to, from, count * size, type->layout, type->flags, site);
        return;
    }
    /* The type describes only how each element begins. */
    for (size_t i = 0; i < count; i++) {
        size_t offset = ((uintptr_t)to > (uintptr_t)from ? count - 1 - i : i) * size;
        __rc_copy(to + offset, from + offset, size, type->layout, type->flags | __RC_FIRST_ONLY,
                  site);
    }
}

void __rc_typed_copy(void *to, const void *from, size_t count, size_t size, type_t type,
                     const char *site) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX)
        rgn_size_overflow();
    if (!total)
        return;
    if (!type)
        __rc_memmove(to, from, total);
    else if ((uintptr_t)type % 2) /* without rcc, a type has no layout, and is an odd number */
        rgn_move_marked(to, from, total);
    else
        copy_elements(to, from, count, size, type, site);
}

void(typed_rarraycopy)(void *to, const void *from, size_t count, size_t size, type_t type) {
    __rc_typed_copy(to, from, count, size, type, NULL);
}
