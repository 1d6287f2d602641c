/* Keeps each thread's list of delayed frees, and checks them all when its outermost scope ends. */
#include "ccount/delay.h"

#include "ccount/check.h"
#include "ccount/hot.h"
#include "ccount/quarantine.h"
#include "ccount/sites.h"
#include "os/stop.h"
#include "os/words.h"

struct delayed {
    struct cct_block block;
    uintptr_t site;
    const char *function;
    uintptr_t verdict;
};

enum { DELAYED_WORDS = sizeof(struct delayed) / WORD };

void cct_delay(const struct cct_call *call, struct cct_block block) {
    *(struct delayed *)rgn_words_extend(&cct_self->delayed, DELAYED_WORDS) =
        (struct delayed){block, call->site, call->function, VERDICT_UNUSED};
}

/* Every block is checked before any is recycled. A block whose free is bad may still be in use, and
 * may point to the others. */
static void free_delayed(uintptr_t frame) {
    struct __rc_words *list = &cct_self->delayed;
    if (!list->height)
        return;
    struct delayed *first = (struct delayed *)list->words;
    struct delayed *end = first + list->height / DELAYED_WORDS;
    list->height = 0;
    cct_count_hot();
    /* The program may have stored new pointers in them since it freed them. */
    for (struct delayed *each = first; each < end; each++)
        cct_release_freed(each->block);
    for (struct delayed *each = first; each < end; each++) {
        struct cct_call call = {each->function, each->site, frame};
        each->verdict = cct_check(&call, each->block, 0, true);
        if (each->verdict != VERDICT_UNUSED)
            cct_quarantine_add(cct_self, each->block);
    }
    for (struct delayed *each = first; each < end; each++)
        if (each->verdict == VERDICT_UNUSED)
            cct_dispose_of_unused(each->block);
    cct_quarantine_poll(0, false);
}

/* Warns at exit of a scope that never ended, since one forgotten delayed_free_end turns off all
 * later checks. The frees themselves are not checked: the program may have exited halfway through
 * freeing a structure. */
__attribute__((destructor(101))) static void report_open_scope(void) {
    const struct __rc_words *list = &cct_self->delayed;
    if (!list->height)
        return;
    char site[SITE_TEXT];
    rgn_print_start(cct_site_text(((struct delayed *)list->words)->site, site) ? site : NULL);
    rgn_print("a delayed-free scope never ended, so this free and any later ones went unchecked\n");
}

void cct_delay_unwind(size_t depth, uintptr_t frame) {
    if (cct_self->delay_depth <= depth)
        return;
    cct_self->delay_depth = depth;
    if (!depth)
        free_delayed(frame);
}
