/* The probe calls malloc, calloc, realloc and free once each, and sees which of them are ours. */
#include "ccount/probe.h"

#include "malloc/span.h"
#include "os/options.h"
#include "os/stop.h"

#include <pthread.h>
#include <stdlib.h>

/* Volatile, because the compiler believes that malloc and free touch no variable of ours. */
static __RC_THREAD_LOCAL volatile size_t foreign_calls;

void cct_note_foreign_call(void) {
    foreign_calls++;
}

static bool is_in_charge;

static void probe(void) {
    void *(*volatile allocate)(size_t) = malloc, *(*volatile zeroed)(size_t, size_t) = calloc,
                     *(*volatile resize)(void *, size_t) = realloc;
    void (*volatile release)(void *) = free;
    size_t before = foreign_calls;
    release(NULL);
    size_t ours = foreign_calls != before;
    void *blocks[] = {allocate(1), zeroed(1, 1), resize(NULL, 1)};
    size_t count = sizeof blocks / sizeof *blocks;
    for (size_t i = 0; i < count; i++) {
        if (!blocks[i])
            rgn_out_of_memory();
        ours += cct_span_at((uintptr_t)blocks[i]) != NULL;
    }
    if (ours && ours <= count)
        rgn_stop(
            "--check-free",
            "the program replaces some of malloc, calloc, realloc and free, "
            "but not all of them; in a static link, so does a call of mallinfo or malloc_stats");
    for (size_t i = 0; i < count; i++)
        release(blocks[i]);
    is_in_charge = ours;
    if (!is_in_charge) {
        rgn_print_start("--check-free");
        rgn_print("another allocator provides malloc, so no free is checked\n");
    }
}

bool cct_is_in_charge(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!LOAD(is_in_charge))
        pthread_once(&once, probe);
    return is_in_charge;
}

/* A wrong setting is reported at once, not at the first bad free. */
__attribute__((constructor)) static void start(void) {
    rgn_options();
    cct_is_in_charge();
}
