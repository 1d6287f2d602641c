/* Prints messages and stops the program. A message may come from inside malloc, or with a lock of
 * stdio's held, so each piece is formatted on the stack and written directly. */
#include "os/stop.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static _Atomic(region_nomem_handler) nomem_handler;

/* Leaves errno alone, and raises no SIGPIPE if nobody reads standard error. The thread cannot be
 * cancelled here, halfway through a report. */
static void write_error(const char *text, size_t size) {
    int saved = errno, cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    sigset_t broken_pipe, before, pending;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    sigpending(&pending);
    ssize_t written;
    do
        written = write(STDERR_FILENO, text, size);
    while (written < 0 && errno == EINTR);
    if (written < 0 && errno == EPIPE && !sigismember(&pending, SIGPIPE))
        sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_setcancelstate(cancellation, &cancellation);
    errno = saved;
}

__attribute__((format(printf, 1, 0))) static void print_list(const char *format,
                                                             va_list arguments) {
    char text[1024];
    int length = vsnprintf(text, sizeof text, format, arguments);
    size_t size = length < 0 ? 0 : min_size((size_t)length, sizeof text - 1);
    write_error(text, size);
}

void rgn_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_list(format, arguments);
    va_end(arguments);
}

void rgn_print_start(const char *site) {
    rgn_print("libregion: %s%s", site ? site : "", site ? ": " : "");
}

void rgn_stop(const char *site, const char *format, ...) {
    rgn_print_start(site);
    va_list arguments;
    va_start(arguments, format);
    print_list(format, arguments);
    va_end(arguments);
    rgn_print("\n");
    abort();
}

region_nomem_handler region_set_nomem_handler(region_nomem_handler handler) {
    return atomic_exchange(&nomem_handler, handler);
}

static _Noreturn void give_up(const char *reason) {
    region_nomem_handler handler = nomem_handler;
    if (handler)
        handler();
    rgn_stop(NULL, "%s", reason);
}

void rgn_out_of_memory(void) {
    give_up("out of memory");
}

void rgn_size_overflow(void) {
    give_up("out of memory: the size of an allocation overflows");
}

/* glibc's own report, where there is one. */
extern void __chk_fail(void) __attribute__((weak, visibility("default")));

void __rc_buffer_overflow(void) {
    if (__chk_fail)
        __chk_fail();
    rgn_stop(NULL, "buffer overflow detected");
}
