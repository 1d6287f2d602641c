/* Holds the pointers that OpenMP's constructs capture. */
#include "regions/retained.h"
#include "slots/marks.h"
#include "threads/thread.h"

static const struct rgn_retainer constructs = {.description =
                                                   "an OpenMP construct, for the local "};

uintptr_t __rc_capture(const volatile void *object, size_t size, const char *name) {
    uintptr_t key = 0;
    region last = NULL;
    for (size_t offset = 0; __rc_active() && offset + WORD <= size; offset += WORD) {
        uintptr_t value = __rc_as_if_set(rgn_load_slot((uintptr_t)object + offset));
        region target = __rc_owner(value);
        if (!target || target == last)
            continue;
        last = target;
        key = key ? key : rgn_thread_serial();
        rgn_retain((struct rgn_retained){
            .retainer = &constructs, .key = key, .value = value, .name = name});
    }
    return key;
}

void __rc_uncapture(uintptr_t *key) {
    if (*key)
        rgn_let_go(&constructs, *key, 0);
    *key = 0;
}
