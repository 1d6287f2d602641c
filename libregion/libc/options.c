/* The functions that permute or fill a vector of arguments. */
#include "os/stop.h"
#include "slots/move.h"

#include <errno.h>
#include <stdlib.h>

static void adopt(uintptr_t vector, size_t count) {
    rgn_release(vector, count * WORD);
    for (size_t i = 0; i < count; i++)
        __rc_adopt_slot_slow((void *)(vector + i * WORD));
}

/* A copy holds the regions during the call, which may run the program's code. Returns it, or zero
 * if no pointer of the vector is counted. */
static uintptr_t set_aside(uintptr_t vector, int count) {
    size_t size = count > 0 ? (size_t)count * WORD : 0;
    if (!size || !rgn_has_marks(vector, size))
        return 0;
    void *copy = rgn_malloc_prepared(size);
    if (!copy)
        rgn_out_of_memory();
    rgn_move_marked(copy, (void *)vector, size);
    rgn_release(vector, size);
    return (uintptr_t)copy;
}

static void take_back(uintptr_t vector, int count, uintptr_t copy) {
    if (!copy)
        return;
    int error = errno;
    adopt(vector, (size_t)count);
    __rc_free_slow((void *)copy);
    errno = error;
}

void __rc_before_getopt(struct __rc_call *call) {
    call->note = set_aside(call->arguments[1], (int)call->arguments[0]);
}

void __rc_after_getopt(struct __rc_call *call) {
    take_back(call->arguments[1], (int)call->arguments[0], call->note);
}

void __rc_before_argp(struct __rc_call *call) {
    call->note = set_aside(call->arguments[2], (int)call->arguments[1]);
}

void __rc_after_argp(struct __rc_call *call) {
    take_back(call->arguments[2], (int)call->arguments[1], call->note);
}

/* It stores a pointer to each string, and then a null one. */
void __rc_before_argz_extract(struct __rc_call *call) {
    call->note = 1;
    for (size_t i = 0; i < call->arguments[1]; i++)
        call->note += !((const char *)call->arguments[0])[i];
    rgn_release(call->arguments[2], call->note * WORD);
}

void __rc_after_argz_extract(struct __rc_call *call) {
    adopt(call->arguments[2], call->note);
}
