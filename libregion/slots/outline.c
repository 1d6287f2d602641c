/* The barriers as calls, for files that know nothing of regions. */
#include "os/interface.h"

void __rc_store_outlined(void *slot, uintptr_t value) {
    __rc_store(slot, (void *)value);
}

void __rc_release_outlined(void *object, size_t size) {
    __rc_release(object, size);
}

int __rc_may_hold_outlined(uintptr_t start, size_t size) {
    return __rc_may_hold(start, size);
}
