/* What a stream keeps until it is closed. Each pointer's key is its stream. */
#include "regions/retained.h"

#include <stdio.h>

static const struct rgn_retainer buffers = {.description = "libc, as the buffer of an open stream"};
static const struct rgn_retainer backing = {
    .description = "libc, for an open stream of fmemopen, open_memstream or fopencookie"};

static void retain_for(uintptr_t stream, const struct rgn_retainer *retainer, uintptr_t value) {
    if (stream)
        rgn_retain((struct rgn_retained){.retainer = retainer, .key = stream, .value = value});
}

static void let_go_of(uintptr_t stream) {
    rgn_let_go(&buffers, stream, 0);
    rgn_let_go(&backing, stream, 0);
}

void __rc_after_setbuf(struct __rc_call *call) {
    rgn_let_go(&buffers, call->arguments[0], 0);
    retain_for(call->arguments[0], &buffers, call->arguments[1]);
}

/* A change of mode alone leaves a buffered stream its buffer. */
void __rc_after_setvbuf(struct __rc_call *call) {
    if (call->result)
        return;
    if (call->arguments[2] == _IONBF)
        rgn_let_go(&buffers, call->arguments[0], 0);
    else if (call->arguments[1])
        __rc_after_setbuf(call);
}

void __rc_after_fmemopen(struct __rc_call *call) {
    retain_for(call->result, &backing, call->arguments[0]);
}

void __rc_after_memstream(struct __rc_call *call) {
    retain_for(call->result, &backing, call->arguments[0]);
    retain_for(call->result, &backing, call->arguments[1]);
}

void __rc_before_freopen(struct __rc_call *call) {
    let_go_of(call->arguments[2]);
}

void __rc_before_pclose(struct __rc_call *call) {
    let_go_of(call->arguments[0]);
}

void __rc_before_fcloseall(struct __rc_call *call) {
    (void)call;
    rgn_let_go_all(&buffers, NULL);
    rgn_let_go_all(&backing, NULL);
}

/* First, since the stream's own function for closing may delete the region of its cookie. */
int __rc_fclose(FILE *stream) {
    let_go_of((uintptr_t)stream);
    return fclose(stream);
}
