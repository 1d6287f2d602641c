/* The pointers that libc or the kernel keeps for the process or for a thread. */
#include "regions/retained.h"

#include <aio.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void retain(const struct rgn_retainer *retainer, uintptr_t key, uintptr_t value) {
    rgn_retain((struct rgn_retained){.retainer = retainer, .key = key, .value = value});
}

static void replace(const struct rgn_retainer *retainer, uintptr_t key, uintptr_t value) {
    rgn_let_go(retainer, key, 0);
    retain(retainer, key, value);
}

/* There are many ways out of the environment, so it is searched instead. */
static bool is_in_environment(const struct rgn_retained *retained) {
    for (char **entry = environ; entry && *entry; entry++)
        if ((uintptr_t)*entry == retained->value)
            return true;
    return false;
}

void __rc_after_putenv(struct __rc_call *call) {
    static const struct rgn_retainer retainer = {"libc, which keeps the string given to putenv",
                                                 is_in_environment, false};
    if (!call->result)
        replace(&retainer, call->arguments[0], call->arguments[0]);
}

/* The key's value is cleared before its destructor runs. */
static bool is_specific(const struct rgn_retained *retained) {
    return (uintptr_t)pthread_getspecific((pthread_key_t)retained->key) == retained->value;
}

static const struct rgn_retainer specifics = {"libc, as a thread's value of a key", is_specific,
                                              true};

void __rc_after_setspecific(struct __rc_call *call) {
    if (!call->result)
        replace(&specifics, call->arguments[0], call->arguments[1]);
}

void __rc_after_key_delete(struct __rc_call *call) {
    rgn_let_go_all(&specifics, &call->arguments[0]);
}

static bool is_signal_stack(const struct rgn_retained *retained) {
    stack_t stack;
    return sigaltstack(NULL, &stack) == 0 && !(stack.ss_flags & SS_DISABLE) &&
           (uintptr_t)stack.ss_sp == retained->value;
}

void __rc_after_sigaltstack(struct __rc_call *call) {
    static const struct rgn_retainer retainer = {"the kernel, as the stack given to sigaltstack",
                                                 is_signal_stack, true};
    const stack_t *stack = (const stack_t *)call->arguments[0];
    if (stack && !call->result)
        replace(&retainer, 0, stack->ss_flags & SS_DISABLE ? 0 : (uintptr_t)stack->ss_sp);
}

static const struct rgn_retainer log_names = {.description =
                                                  "libc, which keeps the name given to openlog"};

void __rc_after_openlog(struct __rc_call *call) {
    if (call->arguments[0])
        replace(&log_names, 0, call->arguments[0]);
}

void __rc_after_closelog(struct __rc_call *call) {
    (void)call;
    rgn_let_go(&log_names, 0, 0);
}

static const struct rgn_retainer states = {.description = "libc, as the state of random"};

void __rc_after_initstate(struct __rc_call *call) {
    if (call->result)
        replace(&states, 0, call->arguments[1]);
}

void __rc_after_setstate(struct __rc_call *call) {
    if (call->result)
        replace(&states, 0, call->arguments[0]);
}

static const struct rgn_retainer exit_arguments = {.description =
                                                       "libc, as the argument of an exit handler"};

static void let_go_at_exit(void *key) {
    rgn_let_go(&exit_arguments, (uintptr_t)key, 0);
}

/* Handlers run last first, so this one lets go just before the program's own is called. */
void __rc_after_on_exit(struct __rc_call *call) {
    extern int __cxa_atexit(void (*handler)(void *), void *argument, void *module);
    static atomic_uintptr_t handlers;
    if (call->result || !__rc_owner(call->arguments[1]))
        return;
    uintptr_t key = ++handlers;
    if (__cxa_atexit(let_go_at_exit, (void *)key, NULL) == 0)
        retain(&exit_arguments, key, call->arguments[1]);
}

/* Old versions of glibc have this in librt, which only a program that uses it need link. */
#pragma weak aio_error

static bool is_in_progress(const struct rgn_retained *retained) {
    return aio_error && aio_error((const struct aiocb *)retained->value) == EINPROGRESS;
}

static const struct rgn_retainer requests = {"libc, as an asynchronous request that is in progress",
                                             is_in_progress, false};

void __rc_after_aio(struct __rc_call *call) {
    if (!call->result)
        replace(&requests, call->arguments[0], call->arguments[0]);
}

void __rc_after_aio_fsync(struct __rc_call *call) {
    if (!call->result)
        replace(&requests, call->arguments[1], call->arguments[1]);
}

/* A failure may leave some of them under way. */
void __rc_after_lio_listio(struct __rc_call *call) {
    const uintptr_t *list = (const uintptr_t *)call->arguments[1];
    for (int i = 0; call->arguments[0] == LIO_NOWAIT && i < (int)call->arguments[2]; i++)
        replace(&requests, list[i], list[i]);
}

void __rc_after_aio_return(struct __rc_call *call) {
    rgn_let_go(&requests, call->arguments[0], 0);
}

static const struct rgn_retainer timers = {.description = "the value given to timer_create"};

void __rc_after_timer_create(struct __rc_call *call) {
    const struct sigevent *event = (const struct sigevent *)call->arguments[1];
    if (!call->result && event && event->sigev_notify != SIGEV_NONE)
        replace(&timers, (uintptr_t) * (timer_t *)call->arguments[2],
                (uintptr_t)event->sigev_value.sival_ptr);
}

void __rc_after_timer_delete(struct __rc_call *call) {
    rgn_let_go(&timers, call->arguments[0], 0);
}
