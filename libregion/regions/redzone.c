/* Under a tool, a region's first page holds only its header, and each of its runs reads:
 *
 *     struct rgn_run, red zone, object, red zone, object, red zone, ..., ledger
 *
 * A region's spans stay empty, so that every allocation comes here. Each points at the run that is
 * being filled. */
#include "regions/redzone.h"

#include "os/sanitizer.h"

#include <string.h>

enum {
    GRANULE = 8, /* AddressSanitizer can end an object anywhere, but start one only at a multiple */
    MOST_RED_ZONE = 256
};

/* Ends a run. The addresses of the run's objects lie just before it, so that each can be freed
 * by name, and so that memcheck does not take one for a leak while its region lives. */
struct ledger {
    size_t count;
    uintptr_t next; /* where the last object's red zone ends */
};

static struct ledger *ledger_of(void *run, size_t pages) {
    return (struct ledger *)((char *)run + pages * PAGE) - 1;
}

static void **last_entry(struct ledger *ledger) {
    return (void **)ledger - ledger->count;
}

/* Forbids a run from `unused` up to its ledger, which is empty. */
static void open_ledger(struct ledger *ledger, char *unused, uintptr_t next) {
    *ledger = (struct ledger){0, next};
    rgn_sanitizer_forbid(unused, (size_t)((char *)ledger - unused));
}

void rgn_redzone_open(struct rgn_header *header) {
    header->shared.objects = header->shared.bytes = (struct __rc_span){0, 0};
    open_ledger(ledger_of(header, 1), (char *)(header + 1), 0);
}

/* Wide enough that the next element of an array would lie in it, unless that is large. */
static size_t red_zone_after(size_t size) {
    return min_size(max_size(size, LEAST_RED_ZONE), MOST_RED_ZONE);
}

static size_t room_in(struct rgn_run *run) {
    struct ledger *ledger = ledger_of(run, run->pages);
    return (uintptr_t)last_entry(ledger) - ledger->next;
}

/* What an object may take of a run, with its padding, red zone and entry. */
static size_t footprint(const struct rgn_request *request) {
    return max_size(request->alignment, GRANULE) + request->size + red_zone_after(request->size) +
           WORD;
}

static void *cut(struct rgn_run *run, const struct rgn_request *request, bool is_zero) {
    struct ledger *ledger = ledger_of(run, run->pages);
    char *object = (char *)ROUND_UP(ledger->next, max_size(request->alignment, GRANULE));
    ledger->next = (uintptr_t)object + request->size + red_zone_after(request->size);
    ledger->count++;
    rgn_sanitizer_restore(last_entry(ledger), WORD);
    *last_entry(ledger) = object;

    rgn_sanitizer_allocated(object, request->size, request->zeroed);
    return request->zeroed && !is_zero ? memset(object, 0, request->size) : object;
}

void *rgn_redzone_allocate(struct rgn_header *header, const struct rgn_request *request) {
    struct __rc_span *span =
        request->pointer_free ? &header->shared.bytes : &header->shared.objects;
    struct rgn_run *current = (struct rgn_run *)span->next;
    if (current && footprint(request) <= room_in(current))
        return cut(current, request, false);

    struct rgn_request whole = *request;
    whole.margin += red_zone_after(request->size);
    whole.size = footprint(request) + sizeof(struct ledger);
    bool is_zero;
    struct rgn_run *run = rgn_add_run(header, &whole, &is_zero);
    if (!run)
        return NULL;
    open_ledger(ledger_of(run, run->pages), (char *)(run + 1), (uintptr_t)run + whole.margin);
    void *object = cut(run, request, is_zero);
    if (!current || room_in(run) > room_in(current))
        *span = (struct __rc_span){(uintptr_t)run, (uintptr_t)run};
    return object;
}

void rgn_redzone_close(struct rgn_header *header) {
    for (struct rgn_run *run = header->runs; run; run = run->next)
        for (struct ledger *ledger = ledger_of(run, run->pages); ledger->count; ledger->count--)
            rgn_sanitizer_freed(*last_entry(ledger));
}
