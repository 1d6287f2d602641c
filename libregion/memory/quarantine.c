/* A queue of runs, linked through their first words. Those words are forbidden like the rest, since
 * allocating through a stale handle reads just there; so each is allowed only while it is used. */
#include "memory/quarantine.h"

#include "os/sanitizer.h"

static struct {
    struct rgn_run *oldest, *newest;
    size_t bytes;
} quarantine;

static void enqueue(struct rgn_run *run) {
    size_t size = run->pages * PAGE;
    run->next = NULL;
    rgn_sanitizer_forbid(run, size);
    quarantine.bytes += size;
    if (quarantine.oldest) {
        rgn_sanitizer_restore(quarantine.newest, sizeof *run);
        quarantine.newest->next = run;
        rgn_sanitizer_forbid(quarantine.newest, sizeof *run);
    } else {
        quarantine.oldest = run;
    }
    quarantine.newest = run;
}

/* The oldest run, if it has waited long enough. */
static struct rgn_run *dequeue(size_t limit) {
    struct rgn_run *run = quarantine.oldest;
    if (!run)
        return NULL;
    rgn_sanitizer_restore(run, sizeof *run);
    size_t size = run->pages * PAGE;
    if (quarantine.bytes - size < limit) {
        rgn_sanitizer_forbid(run, sizeof *run);
        return NULL;
    }
    rgn_sanitizer_restore(run, size);
    quarantine.oldest = run->next;
    quarantine.bytes -= size;
    return run;
}

struct rgn_run *rgn_quarantine_exchange(struct rgn_run *runs, size_t limit) {
    for (struct rgn_run *next; runs; runs = next) {
        next = runs->next;
        enqueue(runs);
    }
    for (struct rgn_run *run; (run = dequeue(limit)); runs = run)
        run->next = runs;
    return runs;
}
