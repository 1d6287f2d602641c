/* The tools that check memory, behind one file. They are found at run time, so the same library
 * serves programs with and without them.
 *
 * Under a tool, a region's first page holds only its header, and each other block reads:
 *
 *     struct rgn_run, red zone, object, red zone, object, red zone, ..., ledger
 *
 * A region's span stays empty, and points at the block that is being filled. */
#include "regions/sanitizer.h"

#include "os/options.h"

#include <pthread.h>
#include <string.h>

#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#define MEMCHECK(request) request
#else
#define MEMCHECK(request)
#endif

#define IF_LINKED __attribute__((weak, visibility("default")))
IF_LINKED void __asan_poison_memory_region(const volatile void *start, size_t size);
IF_LINKED void __asan_unpoison_memory_region(const volatile void *start, size_t size);
IF_LINKED void __lsan_register_root_region(const void *start, size_t size);
IF_LINKED void __lsan_unregister_root_region(const void *start, size_t size);

enum {
    GRANULE = 8, /* AddressSanitizer can end an object anywhere, but start one only at a multiple */
    LEAST_RED_ZONE = 32,
    MOST_RED_ZONE = 256
};

/* Ends a block. The addresses of the block's objects lie just before it, so that each can be freed
 * by name, and so that memcheck does not take one for a leak while its region lives. */
struct ledger {
    size_t count;
    uintptr_t next; /* where the last object's red zone ends */
};

bool rgn_sanitized;
int __rc_under_memcheck;

static struct {
    struct rgn_run *oldest, *newest;
    size_t bytes;
} quarantine;

/* Valgrind's other tools do not answer this request, and so profile the usual paths. */
static bool runs_under_memcheck(void) {
    bool answered = false;
    MEMCHECK(answered = VALGRIND_MAKE_MEM_DEFINED(&rgn_sanitized, sizeof rgn_sanitized) != 0);
    return answered;
}

static void detect(void) {
    if (runs_under_memcheck())
        __rc_under_memcheck = true;
    if (rgn_options()->sanitize && (__asan_poison_memory_region || __rc_under_memcheck))
        rgn_sanitized = true;
}

void rgn_sanitizer_detect(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, detect);
}

/* LeakSanitizer skips what is poisoned, so a deleted region keeps nothing reachable. */
void rgn_sanitizer_mapped(void *start, size_t size) {
    if (__lsan_register_root_region)
        __lsan_register_root_region(start, size);
}

void rgn_sanitizer_unmapping(void *start, size_t size) {
    if (__lsan_unregister_root_region)
        __lsan_unregister_root_region(start, size);
}

void rgn_sanitizer_forbid(const void *start, size_t size) {
    if (__asan_poison_memory_region)
        __asan_poison_memory_region(start, size);
    MEMCHECK(VALGRIND_MAKE_MEM_NOACCESS(start, size));
}

void rgn_sanitizer_allow(const void *start, size_t size) {
    if (__asan_unpoison_memory_region)
        __asan_unpoison_memory_region(start, size);
    MEMCHECK(VALGRIND_MAKE_MEM_UNDEFINED(start, size));
}

/* Puts memory back in reach, with the contents that it had. */
static void restore(const void *start, size_t size) {
    rgn_sanitizer_allow(start, size);
    MEMCHECK(VALGRIND_MAKE_MEM_DEFINED(start, size));
}

uintptr_t __rc_as_if_set(uintptr_t word) {
    MEMCHECK(VALGRIND_MAKE_MEM_DEFINED(&word, sizeof word));
    return word;
}

void rgn_sanitizer_mute_slow(bool muted) {
    if (muted) {
        MEMCHECK(VALGRIND_DISABLE_ERROR_REPORTING);
        return;
    }
    MEMCHECK(VALGRIND_ENABLE_ERROR_REPORTING);
}

static struct ledger *ledger_of(void *block, size_t pages) {
    return (struct ledger *)((char *)block + pages * PAGE) - 1;
}

static void **last_entry(struct ledger *ledger) {
    return (void **)ledger - ledger->count;
}

/* Forbids a block from `unused` up to its ledger, which is empty. */
static void open_ledger(struct ledger *ledger, char *unused, uintptr_t next) {
    *ledger = (struct ledger){0, next};
    rgn_sanitizer_forbid(unused, (size_t)((char *)ledger - unused));
}

void rgn_sanitizer_open(struct rgn_header *header) {
    header->shared.objects = header->shared.bytes = (struct __rc_span){0, 0};
    open_ledger(ledger_of(header, 1), (char *)(header + 1), 0);
}

/* Wide enough that the next element of an array would lie in it, unless that is large. */
static size_t red_zone_after(size_t size) {
    return min_size(max_size(size, LEAST_RED_ZONE), MOST_RED_ZONE);
}

static size_t room_in(struct rgn_run *block) {
    struct ledger *ledger = ledger_of(block, block->pages);
    return (uintptr_t)last_entry(ledger) - ledger->next;
}

/* What an object may take of a block, with its padding, red zone and entry. */
static size_t footprint(const struct rgn_request *request) {
    return max_size(request->alignment, GRANULE) + request->size + red_zone_after(request->size) +
           WORD;
}

static void *cut(struct rgn_run *block, const struct rgn_request *request, bool is_zero) {
    struct ledger *ledger = ledger_of(block, block->pages);
    char *object = (char *)ROUND_UP(ledger->next, max_size(request->alignment, GRANULE));
    ledger->next = (uintptr_t)object + request->size + red_zone_after(request->size);
    ledger->count++;
    restore(last_entry(ledger), WORD);
    *last_entry(ledger) = object;

    rgn_sanitizer_allow(object, request->size);
    MEMCHECK(VALGRIND_MALLOCLIKE_BLOCK(object, request->size, LEAST_RED_ZONE, request->zeroed));
    return request->zeroed && !is_zero ? memset(object, 0, request->size) : object;
}

void *rgn_sanitizer_allocate(struct rgn_header *header, const struct rgn_request *request) {
    struct __rc_span *span =
        request->pointer_free ? &header->shared.bytes : &header->shared.objects;
    struct rgn_run *current = (struct rgn_run *)span->next;
    if (current && footprint(request) <= room_in(current))
        return cut(current, request, false);

    struct rgn_request whole = *request;
    whole.margin += red_zone_after(request->size);
    whole.size = footprint(request) + sizeof(struct ledger);
    bool is_zero;
    struct rgn_run *block = rgn_add_run(header, &whole, &is_zero);
    if (!block)
        return NULL;
    open_ledger(ledger_of(block, block->pages), (char *)(block + 1),
                (uintptr_t)block + whole.margin);
    void *object = cut(block, request, is_zero);
    if (!current || room_in(block) > room_in(current))
        *span = (struct __rc_span){(uintptr_t)block, (uintptr_t)block};
    return object;
}

/* Even the link is out of reach, since it lies where a stale handle would find its span. */
static void enqueue(struct rgn_run *block) {
    size_t size = block->pages * PAGE;
    struct ledger *ledger = ledger_of(block, block->pages);
    for (; ledger->count; ledger->count--)
        MEMCHECK(VALGRIND_FREELIKE_BLOCK(*last_entry(ledger), LEAST_RED_ZONE));
    block->next = NULL;
    rgn_sanitizer_forbid(block, size);
    quarantine.bytes += size;
    if (quarantine.oldest) {
        restore(quarantine.newest, sizeof *block);
        quarantine.newest->next = block;
        rgn_sanitizer_forbid(quarantine.newest, sizeof *block);
    } else {
        quarantine.oldest = block;
    }
    quarantine.newest = block;
}

/* The oldest block, if it has waited long enough. */
static struct rgn_run *dequeue(size_t limit) {
    struct rgn_run *block = quarantine.oldest;
    if (!block)
        return NULL;
    restore(block, sizeof *block);
    size_t size = block->pages * PAGE;
    if (quarantine.bytes - size < limit) {
        rgn_sanitizer_forbid(block, sizeof *block);
        return NULL;
    }
    restore(block, size);
    quarantine.oldest = block->next;
    quarantine.bytes -= size;
    return block;
}

struct rgn_run *rgn_sanitizer_quarantine(struct rgn_run *blocks, size_t limit) {
    for (struct rgn_run *next; blocks; blocks = next) {
        next = blocks->next;
        enqueue(blocks);
    }
    for (struct rgn_run *block; (block = dequeue(limit)); blocks = block)
        block->next = blocks;
    return blocks;
}
