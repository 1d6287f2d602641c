/* Stand-ins for the functions of <search.h> that write pointers. */
#include "os/interface.h"

#include <search.h>

void *__rc_lsearch(const void *key, void *base, size_t *count, size_t size,
                   int (*compare)(const void *, const void *)) {
    void *found = lfind(key, base, count, size, compare);
    return found ? found : __rc_memcpy((char *)base + (*count)++ * size, key, size);
}

/* How every element of a queue begins. */
struct __attribute__((may_alias)) links {
    struct links *forward, *backward;
};

void __rc_insque(void *element, void *previous) {
    struct links *self = element, *before = previous, *after = before ? before->forward : NULL;
    REGION_STORE(self->forward, after);
    REGION_STORE(self->backward, before);
    if (before)
        REGION_STORE(before->forward, self);
    if (after)
        REGION_STORE(after->backward, self);
}

void __rc_remque(void *element) {
    const struct links *self = element;
    if (self->forward)
        REGION_STORE(self->forward->backward, self->backward);
    if (self->backward)
        REGION_STORE(self->backward->forward, self->forward);
}
