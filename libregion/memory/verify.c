/* Checks free pages against the page map. */
#include "memory/verify.h"

#include "memory/map.h"
#include "memory/pool.h"

static void check_free_pages(uintptr_t page, size_t count, void *context) {
    struct rgn_pass *pass = context;
    for (pass->work += count; count--; page += PAGE) {
        CHECK(!__rc_owner(page), "the free page %p has an owner", (void *)page);
        const unsigned char *marks = __rc_marks(page);
        for (size_t i = 0; marks && i < PAGE_MARKS; i++, pass->work++)
            CHECK(!marks[i], "the word at %p is marked, but its page is free",
                  (void *)(page + i * WORD));
    }
}

void rgn_check_pool(struct rgn_pass *pass) {
    rgn_pool_visit_free(check_free_pages, pass);
}

void rgn_check_free_runs(struct rgn_pass *pass, const struct rgn_run *runs) {
    for (; runs; runs = runs->next)
        check_free_pages((uintptr_t)runs, runs->pages, pass);
}
