/* malloc and its relatives. The __rc_*_at functions are what the program's own calls become, and
 * record their site in the block. The __rc_foreign_* functions serve code that rcc did not
 * compile. */
#include "ccount/allocate.h"
#include "ccount/hot.h"
#include "ccount/probe.h"
#include "ccount/sites.h"
#include "ccount/thread.h"
#include "memory/pool.h"
#include "os/os.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

OUT_OF_LINE static void *allocate_at(size_t size, bool zeroes, const char *site) {
    /* Count the hot slots before their list fills up, while they are still in the processor's
     * cache. */
    if (LOAD(cct_hot.count) > MOST_HOT / 4)
        cct_count_hot();
    if (cct_is_in_charge())
        return cct_allocate(size, GRAIN, zeroes, cct_allocation_site(site));
    return zeroes ? calloc(1, size) : malloc(size);
}

/* The fast path. Null unless a bin has a block ready and the site is at the first place tried in
 * the table of sites. */
static inline void *allocate_quickly(size_t size, const char *site) {
    size_t index = cct_likely_index(site);
    struct cct_bin *bin = cct_ready_bin(&cct_self->cache, size);
    return __RC_LIKELY(bin && __RC_LOAD(cct_sites[index]) == site)
               ? cct_begin_life(cct_take_from(bin, cct_fine_class(size) * GRAIN), index)
               : NULL;
}

void *__rc_malloc_at(size_t size, const char *site) {
    void *block = allocate_quickly(size, site);
    return __RC_LIKELY(block) ? block : allocate_at(size, false, site);
}

void *__rc_calloc_at(size_t count, size_t size, const char *site) {
    size_t total = cct_product(count, size);
    void *block = allocate_quickly(total, site);
    return __RC_LIKELY(block) ? memset(block, 0, total) : allocate_at(total, true, site);
}

static char *duplicate(const char *text, size_t length, const char *site) {
    char *copy = __rc_malloc_at(length + 1, site);
    if (!copy)
        return NULL;
    copy[length] = '\0';
    return memcpy(copy, text, length);
}

char *__rc_strdup_at(const char *text, const char *site) {
    return duplicate(text, strlen(text), site);
}

char *__rc_strndup_at(const char *text, size_t limit, const char *site) {
    return duplicate(text, strnlen(text, limit), site);
}

void *__rc_foreign_malloc(size_t size) {
    struct cct_bin *bin = cct_ready_bin(&cct_self->cache, size);
    return bin ? cct_begin_life(cct_take_from(bin, cct_fine_class(size) * GRAIN), SITE_UNKNOWN)
               : cct_allocate(size, GRAIN, false, SITE_UNKNOWN);
}

void *__rc_foreign_calloc(size_t count, size_t size) {
    return cct_allocate(cct_product(count, size), GRAIN, true, SITE_UNKNOWN);
}

/* As in glibc, an alignment that is no power of two is rounded up to one. */
void *__rc_foreign_memalign(size_t alignment, size_t size) {
    if (alignment > SIZE_MAX / 2 + 1) {
        errno = EINVAL;
        return NULL;
    }
    size_t power = GRAIN;
    while (power < alignment)
        power *= 2;
    return cct_allocate(size, power, false, SITE_UNKNOWN);
}

int __rc_foreign_posix_memalign(void **result, size_t alignment, size_t size) {
    if (alignment < WORD || alignment & (alignment - 1))
        return EINVAL;
    void *block = __rc_foreign_memalign(alignment, size);
    if (!block)
        return ENOMEM;
    *result = block;
    return 0;
}

void *__rc_foreign_valloc(size_t size) {
    return __rc_foreign_memalign(rgn_os_page_size(), size);
}

void *__rc_foreign_pvalloc(size_t size) {
    return __rc_foreign_valloc(max_size(size, ROUND_UP(size, rgn_os_page_size())));
}

size_t __rc_foreign_malloc_usable_size(void *block) {
    struct cct_block found = cct_block_at((uintptr_t)block);
    return block && found.start == (uintptr_t)block ? cct_room(found) : 0;
}

int __rc_foreign_malloc_trim(size_t pad) {
    (void)pad;
    rgn_pool_drain();
    return 1;
}
