/* The slow path of allocation, which adds a block to a region. Blocks grow with the region, so a
 * small one stays small and a large one seldom comes here. */
#include "regions/alloc.h"

#include "os/lock.h"
#include "os/stop.h"
#include "regions/sanitizer.h"
#include "slots/pending.h"
#include "threads/thread.h"

#include <string.h>

/* Holds the memory of traditional_region. Its pages have no owner in the map. */
static struct rgn_header permanent;
static pthread_mutex_t permanent_lock = PTHREAD_MUTEX_INITIALIZER;

const struct rgn_header *rgn_alloc_permanent(void) {
    return &permanent;
}

void rgn_alloc_lock(void) {
    rgn_lock(&permanent_lock);
}

void rgn_alloc_unlock(void) {
    rgn_unlock(&permanent_lock);
}

bool rgn_is_pointer_free(region owner, uintptr_t address) {
    if (page_of(address) == (uintptr_t)owner)
        return address >= LOAD(header_of(owner)->first_bytes);
    return rgn_leaf_at(address)->pointer_free[__RC_PAGE_INDEX(address)];
}

static size_t room_in(struct __rc_span span) {
    return span.limit - span.next;
}

static void *cut(struct __rc_span *span, const struct rgn_request *request, bool is_zero) {
    uintptr_t start = ROUND_UP(span->next, request->alignment);
    if (start >= span->limit || request->size >= span->limit - start)
        return NULL;
    span->next = start + (request->pointer_free ? request->size : ROUND_UP(request->size, WORD));
    return request->zeroed && !is_zero ? memset((void *)start, 0, request->size) : (void *)start;
}

/* Lets the objects and the strings of a small region share one page. */
static void share_first_page(struct rgn_header *header, size_t size) {
    struct __rc_span *objects = &header->shared.objects;
    size_t piece = ROUND_UP(size + 1, FIRST_PAGE_PIECE);
    if (objects->limit != header->first_bytes || piece > room_in(*objects))
        return;
    header->shared.bytes = (struct __rc_span){objects->limit - piece, objects->limit};
    objects->limit -= piece;
    STORE(header->first_bytes, objects->limit);
}

static size_t block_pages(const struct rgn_header *header, const struct rgn_request *request) {
    size_t usual = 1;
    while (usual < LONGEST_CACHED_RUN && usual * 4 <= header->pages)
        usual *= 2;
    size_t needed = request->margin + request->alignment + request->size;
    return needed <= usual * PAGE / 4 ? usual : ROUND_UP(needed, PAGE) / PAGE;
}

struct rgn_run *rgn_add_run(struct rgn_header *header, const struct rgn_request *request,
                            bool *is_zero) {
    struct rgn_run *block = rgn_pages_take(block_pages(header, request), is_zero);
    if (!block)
        return NULL;
    block->next = header->blocks;
    header->blocks = block;
    header->pages += block->pages;
    rgn_map_assign((uintptr_t)block, block->pages, header == &permanent ? NULL : &header->shared,
                   request->pointer_free);
    return block;
}

/* Null if out of memory. */
static void *allocate(struct rgn_header *header, const struct rgn_request *request) {
    if (__RC_UNLIKELY(rgn_sanitized))
        return rgn_sanitizer_allocate(header, request);
    struct __rc_span *span =
        request->pointer_free ? &header->shared.bytes : &header->shared.objects;
    if (request->pointer_free && header != &permanent)
        share_first_page(header, request->size);
    void *memory = cut(span, request, false);
    if (memory)
        return memory;

    bool is_zero;
    struct rgn_run *block = rgn_add_run(header, request, &is_zero);
    if (!block)
        return NULL;
    uintptr_t start = (uintptr_t)block;
    struct __rc_span fresh = {start + request->margin, start + block->pages * PAGE};
    memory = cut(&fresh, request, is_zero);
    if (room_in(fresh) > room_in(*span))
        *span = fresh;
    return memory;
}

static void *allocate_or_stop(region r, const struct rgn_request *request) {
    if (request->size > PTRDIFF_MAX || request->alignment > PTRDIFF_MAX / 2)
        rgn_size_overflow();
    rgn_thread_attach();
    void *memory;
    if (r == traditional_region) {
        /* Inline copies trust the marks of memory that has no owner. */
        rgn_pending_end();
        rgn_alloc_lock();
        memory = allocate(&permanent, request);
        rgn_alloc_unlock();
    } else {
        memory = allocate(header_of(r), request);
    }
    if (!memory)
        rgn_out_of_memory();
    return memory;
}

void *__rc_alloc_slow(region r, size_t count, size_t size, size_t alignment) {
    struct rgn_request request = {
        .alignment = max_size(alignment, WORD), .margin = sizeof(struct rgn_run), .zeroed = true};
    if (__builtin_mul_overflow(count, size, &request.size))
        rgn_size_overflow();
    /* A loop that runs down an array leaves its pointer one element before it. */
    if (count > 1)
        request.margin = max_size(request.margin, min_size(size, PAGE));
    return allocate_or_stop(r, &request);
}

char *__rc_alloc_bytes_slow(region r, size_t size, int zeroed) {
    return allocate_or_stop(r, &(struct rgn_request){.size = size,
                                                     .alignment = 8,
                                                     .margin = sizeof(struct rgn_run),
                                                     .pointer_free = true,
                                                     .zeroed = zeroed});
}
