/* Runs get longer as their region grows, so a small region stays small and a large one seldom needs
 * another. An object that would fill over a quarter of such a run gets one of its own. */
#include "regions/grow.h"

#include "memory/map.h"
#include "threads/thread.h"

static size_t run_pages(const struct rgn_header *header, const struct rgn_request *request) {
    size_t usual = 1;
    while (usual < LONGEST_CACHED_RUN && usual * 4 <= header->pages)
        usual *= 2;
    size_t needed = request->margin + request->alignment + request->size;
    return needed <= usual * PAGE / 4 ? usual : ROUND_UP(needed, PAGE) / PAGE;
}

struct rgn_run *rgn_add_run(struct rgn_header *header, const struct rgn_request *request,
                            bool *is_zero) {
    struct rgn_run *run = rgn_pages_take(&rgn_self.cache, run_pages(header, request), is_zero);
    if (!run)
        return NULL;
    run->next = header->runs;
    header->runs = run;
    header->pages += run->pages;
    rgn_map_assign((uintptr_t)run, run->pages, header == &rgn_traditional ? NULL : &header->shared,
                   request->pointer_free ? PAGE_BYTES : PAGE_OBJECTS);
    return run;
}
