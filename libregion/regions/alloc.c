/* The slow path of allocation, for when a region's span has no room. A region has two spans: one
 * for objects, which may hold pointers, and one for bytes, where a copy need not look for any. */
#include "os/lock.h"
#include "os/sanitizer.h"
#include "os/stop.h"
#include "regions/grow.h"
#include "regions/redzone.h"
#include "threads/thread.h"

#include <string.h>

static size_t room_in(struct __rc_span span) {
    return span.limit - span.next;
}

static inline void *cut(struct __rc_span *span, const struct rgn_request *request, bool is_zero) {
    uintptr_t start = ROUND_UP(span->next, request->alignment);
    if (start >= span->limit || request->size >= span->limit - start)
        return NULL;
    span->next = start + (request->pointer_free ? request->size : ROUND_UP(request->size, WORD));
    return request->zeroed && !is_zero ? memset((void *)start, 0, request->size) : (void *)start;
}

/* Moves room from the end of the first page's span of objects to its span of bytes, so that a small
 * region needs only one page for both. */
static void share_first_page(struct rgn_header *header, size_t size) {
    struct __rc_span *objects = &header->shared.objects;
    size_t piece = ROUND_UP(size + 1, FIRST_PAGE_PIECE);
    if (objects->limit != header->owner.first_bytes || piece > room_in(*objects))
        return;
    header->shared.bytes = (struct __rc_span){objects->limit - piece, objects->limit};
    objects->limit -= piece;
    STORE(header->owner.first_bytes, objects->limit);
}

/* Null if out of memory. */
static void *allocate(struct rgn_header *header, const struct rgn_request *request) {
    if (__RC_UNLIKELY(rgn_sanitized))
        return rgn_redzone_allocate(header, request);
    struct __rc_span *span =
        request->pointer_free ? &header->shared.bytes : &header->shared.objects;
    if (request->pointer_free && header != &rgn_traditional)
        share_first_page(header, request->size);
    void *memory = cut(span, request, false);
    if (memory)
        return memory;

    bool is_zero;
    struct rgn_run *run = rgn_add_run(header, request, &is_zero);
    if (!run)
        return NULL;
    uintptr_t start = (uintptr_t)run;
    struct __rc_span fresh = {start + request->margin, start + run->pages * PAGE};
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
        rgn_lock(LOCK_TRADITIONAL);
        memory = allocate(&rgn_traditional, request);
        rgn_unlock(LOCK_TRADITIONAL);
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
    /* A loop that runs down an array leaves its pointer one element before it. That must not lie in
     * another region's page, which it would hold. */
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
