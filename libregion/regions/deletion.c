/* Decides whether a group of regions may be deleted, and carries the deletion out.
 *
 * References that will die with the group are excused, not released, so a refusal changes nothing.
 * If the rest of a count is zero, that settles it. If not, the marks have the last word. */
#include "regions/deletion.h"

#include "memory/pool.h"
#include "os/stop.h"
#include "regions/life.h"
#include "regions/queue.h"
#include "regions/recount.h"
#include "regions/refusal.h"
#include "regions/retained.h"
#include "regions/verify.h"
#include "slots/locals.h"
#include "slots/marks.h"
#include "slots/pending.h"

#include <sched.h>

struct rgn_cleanup {
    struct rgn_cleanup *next;
    void (*run)(void *);
    void *data;
};

void region_add_cleanup(region r, void (*cleanup)(void *), void *data) {
    struct rgn_header *header = rgn_live(r, "add a cleanup to", NULL);
    if (!cleanup)
        rgn_stop(NULL, "cannot add a null cleanup to region %p", (void *)r);
    struct rgn_cleanup *entry = ralloc(r, struct rgn_cleanup);
    REGION_STORE(entry->data, data);
    entry->run = cleanup;
    entry->next = header->cleanups;
    header->cleanups = entry;
}

static struct rgn_header *as_member(const struct rgn_deletion *deletion, region r) {
    return r && LOAD(header_of(r)->deletion) == deletion ? header_of(r) : NULL;
}

static void excuse_slot(struct rgn_deletion *deletion, uintptr_t slot) {
    unsigned char mark = rgn_mark_of(slot);
    if (!mark)
        return;
    struct rgn_reference reference = rgn_reference_of(slot, mark, rgn_load_slot(slot));
    struct rgn_header *target = as_member(deletion, reference.target);
    if (target)
        target->excused_weight += reference.weight;
}

static void excuse_pages(struct rgn_deletion *deletion, uintptr_t start, size_t pages) {
    FOR_EACH_MARK (slot, start, start + pages * PAGE)
        excuse_slot(deletion, slot);
}

static void excuse(struct rgn_deletion *deletion) {
    FOR_EACH_MEMBER (member, deletion) {
        member->excused_weight = 0;
        member->excused_subregions = 0;
    }
    for (size_t i = 0; i < deletion->handle_count; i++) {
        uintptr_t slot = (uintptr_t)&deletion->handles[i];
        if (!as_member(deletion, __rc_owner(slot)))
            excuse_slot(deletion, slot);
    }
    if (!deletion->members || !deletion->members->next_member)
        return;
    FOR_EACH_MEMBER (member, deletion) {
        struct rgn_header *parent = as_member(deletion, member->shared.parent);
        if (parent)
            parent->excused_subregions++;
        excuse_pages(deletion, (uintptr_t)member, 1);
        for (struct rgn_run *run = member->runs; run; run = run->next)
            excuse_pages(deletion, (uintptr_t)run, run->pages);
    }
}

static bool is_unreferenced(struct rgn_deletion *deletion, struct rgn_header *member) {
    rgn_review_retained(member);
    for (;;) {
        struct rgn_reading before = rgn_count_read(&member->shared);
        if (rgn_balance(before.anchors) != member->excused_subregions)
            return false;
        __rc_total surplus = rgn_balance(before.stored) - member->excused_weight;
        if (!surplus)
            return true;
        if (deletion->trusts_counts || rgn_recount_finds_holder(deletion, member, surplus))
            return false;
        /* Another thread may have moved a reference from ahead of the recount to behind it,
         * or to a pending slot, which the recount does not see. */
        rgn_pending_count_into(&member->shared);
        struct rgn_reading after = rgn_count_read(&member->shared);
        if (memcmp(&before, &after, sizeof before) == 0)
            return true;
        sched_yield();
    }
}

static __rc_total pending_version(const struct rgn_deletion *deletion) {
    __rc_total sum = 0;
    FOR_EACH_MEMBER (member, deletion)
        sum += rgn_pending_version(&member->shared);
    return sum;
}

struct rgn_header *rgn_deletion_obstacle(struct rgn_deletion *deletion) {
    rgn_verify_regions();
    rgn_locals_count();
    FOR_EACH_MEMBER (member, deletion)
        if (rgn_pins_hold(&member->shared) || __rc_owner(deletion->frame) == &member->shared)
            return member;
    __rc_total version;
    do {
        version = pending_version(deletion);
        FOR_EACH_MEMBER (member, deletion)
            rgn_pending_count_into(&member->shared);
        excuse(deletion);
        FOR_EACH_MEMBER (member, deletion)
            if (!is_unreferenced(deletion, member))
                return member;
    } while (pending_version(deletion) != version);
    return NULL;
}

static bool run_cleanups_of(struct rgn_header *header) {
    bool any = header->cleanups;
    while (header->cleanups) {
        struct rgn_cleanup *entry = header->cleanups;
        void *data = entry->data;
        header->cleanups = entry->next;
        /* First, so that the cleanup may delete the region that its data is in. */
        REGION_STORE(entry->data, NULL);
        size_t height = __rc_roots();
        entry->run(data);
        /* Foreign code may have caught a longjmp in there, and our caller counts on there being
         * none. */
        __rc_unwind(height);
    }
    return any;
}

/* A parent waits for its subregions, whose cleanups may use what its own will close. */
static bool run_cleanups_upward(struct rgn_deletion *deletion) {
    bool any = false;
    FOR_EACH_MEMBER (member, deletion)
        for (struct rgn_header *at = member; at && at->excused_subregions == 0;) {
            at->excused_subregions = SIZE_MAX;
            any |= run_cleanups_of(at);
            at = as_member(deletion, at->shared.parent);
            if (at)
                at->excused_subregions--;
        }
    return any;
}

void rgn_deletion_run_cleanups(struct rgn_deletion *deletion) {
    deletion->trusts_counts = false;
    while (run_cleanups_upward(deletion)) {
        struct rgn_header *obstacle = rgn_deletion_obstacle(deletion);
        if (obstacle)
            rgn_report_holders(deletion, obstacle, "after its cleanups, it is still in use");
    }
}

void rgn_deletion_clear_handles(struct rgn_deletion *deletion) {
    for (size_t i = 0; i < deletion->handle_count; i++)
        REGION_STORE(deletion->handles[i], NULL);
    deletion->handle_count = 0;
}

void rgn_deletion_finish(struct rgn_deletion *deletion) {
    rgn_deletion_clear_handles(deletion);
    rgn_deletion_run_cleanups(deletion);

    /* Members touch each other's counts, so all of that is done before any is freed. */
    FOR_EACH_MEMBER (member, deletion) {
        if (member->queue)
            rgn_queue_remove(member);
        rgn_release_contents(member);
        if (as_member(deletion, member->shared.parent))
            member->shared.parent = NULL;
    }
    for (struct rgn_header *member = deletion->members, *next; member; member = next) {
        next = member->next_member;
        rgn_destroy(member);
    }
}
