#include "threads/roots.h"

#include <string.h>

/* A frame on another stack may belong to a coroutine whose stack has been unmapped. */
bool rgn_frame_is_readable_slow(const struct __rc_root *root) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0), start = rgn_frame_start(root);
    struct rgn_range stack = rgn_self.stack;
    if (start >= stack.start && start < stack.end)
        return start >= here || here >= stack.end;
    size_t pins = ((const struct __rc_frame_shape *)root->shape)->pins;
    uintptr_t last = root->address + pins * WORD - 1;
    char byte;
    for (uintptr_t page = page_of(start); page <= last; page += PAGE)
        if (page != page_of(here) && !rgn_os_peek(&byte, max_size(page, start), 1))
            return false;
    return true;
}

static const char *pin_name(const struct __rc_root *root, unsigned pin) {
    const char *name = root->shape->name;
    while (--pin)
        name += strlen(name) + 1;
    return name;
}

void rgn_roots_visit_pins(void (*visit)(uintptr_t value, const char *name, void *context),
                          void *context) {
    for (size_t position = __rc_self.roots.height; position;) {
        const struct __rc_root *root = rgn_root_at(position -= ROOT_WORDS);
        if (root->shape->kind == __RC_ROOT_VALUE)
            visit(root->address, root->shape->name, context);
        if (root->shape->kind != __RC_ROOT_FRAME)
            continue;
        for (const unsigned *pin = rgn_live_pins(root); *pin; pin++)
            visit(rgn_pin_value(root, *pin), pin_name(root, *pin), context);
    }
}

const char *rgn_roots_name(uintptr_t address) {
    for (size_t position = __rc_self.roots.height; position;) {
        const struct __rc_root *root = rgn_root_if(position -= ROOT_WORDS, __RC_ROOT_LOCAL);
        if (root && address - root->address < rgn_local_size(root))
            return root->shape->name;
    }
    const struct rgn_alloca *blocks = (const struct rgn_alloca *)__rc_self.allocas.words;
    for (size_t i = 0; i < __rc_self.allocas.height / ALLOCA_WORDS; i++)
        if (address - blocks[i].start < blocks[i].size)
            return "from alloca";
    return NULL;
}
