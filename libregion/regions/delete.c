/* The public ways to delete a region at once. */
#include "os/stop.h"
#include "regions/deletion.h"
#include "regions/later.h"
#include "regions/life.h"
#include "regions/queue.h"
#include "regions/refusal.h"
#include "regions/verify.h"
#include "slots/locals.h"
#include "slots/marks.h"
#include "slots/pending.h"
#include "slots/search.h"
#include "threads/thread.h"

static void claim_handles(struct rgn_deletion *deletion, region *handles, size_t count) {
    if (count && !handles)
        rgn_stop(deletion->site, "cannot %s a region through a null pointer", deletion->action);
    deletion->handles = handles;
    deletion->handle_count = count;
    for (size_t i = 0; i < count; i++)
        rgn_deletion_claim(deletion, rgn_live(handles[i], deletion->action, deletion->site));
}

static void clear_waiting_obstacles(struct rgn_deletion *deletion) {
    /* The obstacle may be a region that is only waiting to be deleted. A poll mostly finds it. */
    rgn_later_poll(deletion->frame);
    if (!rgn_deletion_obstacle(deletion))
        return;
    rgn_later_collect(deletion->frame);
    struct rgn_header *obstacle = rgn_deletion_obstacle(deletion);
    if (obstacle)
        rgn_report_holders(deletion, obstacle, "it is still in use");
}

/* The handles may lie in a waiting region, so they are done with before any of those goes. */
static void insist_and_finish(struct rgn_deletion *deletion) {
    if (rgn_deletion_obstacle(deletion)) {
        rgn_deletion_clear_handles(deletion);
        clear_waiting_obstacles(deletion);
    }
    rgn_deletion_finish(deletion);
}

struct spared {
    size_t height; /* of the roots before */
    region anchored;
};

/* Keeps what the running call, or its caller, will still use from sweeps and cleanups. A pin is
 * given up if a cleanup leaves by longjmp, but only an anchor needs no memory. */
static inline struct spared spare(const void *address) {
    static const struct __rc_shape shape = {__RC_ROOT_VALUE, "'handle' in a call of libregion"};
    struct spared spared = {__rc_roots(), NULL};
    region home = __rc_owner((uintptr_t)address);
    if (home && !rgn_locals_pin((uintptr_t)address, &shape))
        rgn_anchor(spared.anchored = home);
    return spared;
}

static inline void cease_sparing(struct spared spared) {
    if (spared.anchored)
        rgn_unanchor(spared.anchored);
    if (__rc_roots() > spared.height)
        rgn_locals_pop(spared.height, true);
}

static inline void poll_sparing(const void *address, uintptr_t frame) {
    if (!rgn_is_any_waiting())
        return;
    struct spared spared = spare(address);
    rgn_later_poll(frame);
    cease_sparing(spared);
}

static inline void poll_later(uintptr_t frame) {
    if (__RC_UNLIKELY(rgn_is_any_waiting()))
        rgn_later_poll(frame);
}

/* The usual case, which needs none of the machinery for groups. */
static inline bool is_plainly_unused(struct rgn_header *header) {
    struct rgn_reading reading = rgn_count_read(&header->shared);
    return !rgn_balance(reading.stored) && !rgn_balance(reading.anchors) && !header->cleanups &&
           !header->deletion && !header->queue && rgn_pending_is_private(&header->shared);
}

__attribute__((noinline)) static void delete_one(struct rgn_header *header, const char *site,
                                                 uintptr_t frame) {
    rgn_locals_count();
    if (is_plainly_unused(header) && !rgn_pins_hold(&header->shared) &&
        __rc_owner(frame) != &header->shared) {
        rgn_release_contents(header);
        rgn_destroy(header);
    } else {
        struct rgn_deletion deletion = {.frame = frame, .action = "delete", .site = site};
        rgn_deletion_claim(&deletion, header);
        insist_and_finish(&deletion);
    }
    poll_later(frame);
}

void __rc_deleteregion(region r, const char *site) {
    struct rgn_header *header = rgn_live(r, "delete", site);
    rgn_verify_regions();
    rgn_pending_count_into_private(r);
    /* The counts are read first: they order this after another thread's stores into the region. */
    if (__RC_UNLIKELY(!is_plainly_unused(header) || !rgn_is_bare(header) ||
                      rgn_locals_may_hold((uintptr_t)header) || !rgn_self.cache.room)) {
        delete_one(header, site, CALLER_FRAME);
        return;
    }
    rgn_destroy_bare(header);
    poll_later(CALLER_FRAME);
}

void __rc_deleteregion_array(size_t count, region *handles, const char *site) {
    struct rgn_deletion deletion = {.frame = CALLER_FRAME, .action = "delete", .site = site};
    claim_handles(&deletion, handles, count);
    insist_and_finish(&deletion);
    poll_later(deletion.frame);
}

int __rc_try_delete(region *handle, const char *site) {
    struct rgn_deletion deletion = {.frame = CALLER_FRAME, .action = "delete", .site = site};
    claim_handles(&deletion, handle, 1);
    poll_sparing(handle, deletion.frame);
    if (rgn_deletion_obstacle(&deletion)) {
        rgn_deletion_cancel(&deletion);
        return false;
    }
    rgn_deletion_finish(&deletion);
    poll_later(deletion.frame);
    return true;
}

void __rc_reset(region *handle, const char *site) {
    struct rgn_deletion deletion = {.frame = CALLER_FRAME, .action = "reset", .site = site};
    claim_handles(&deletion, handle, 1);
    struct rgn_header *header = deletion.members;
    uintptr_t slot = (uintptr_t)handle;
    if (__rc_owner(slot) == *handle)
        rgn_stop(site, "cannot reset region %p through a handle that lies in it", (void *)header);
    struct spared spared = spare(handle);
    if (rgn_deletion_obstacle(&deletion))
        clear_waiting_obstacles(&deletion);
    rgn_deletion_run_cleanups(&deletion);

    /* The counts start again from zero, in case they were too high. */
    unsigned char mark = rgn_mark_of(slot);
    bool counted = mark && mark != __RC_MARK_LOCAL && *handle == &header->shared;
    rgn_release_contents(header);
    rgn_renew(header);
    if (counted)
        rgn_count_slot(slot, (uintptr_t)header);
    rgn_deletion_cancel(&deletion);
    cease_sparing(spared);
    poll_sparing(header, deletion.frame);
}

void(deleteregion)(region r) {
    __rc_deleteregion(r, NULL);
}

void(deleteregion_ptr)(region *handle) {
    __rc_deleteregion_array(1, handle, NULL);
}

void(deleteregion_array)(size_t count, region *handles) {
    __rc_deleteregion_array(count, handles, NULL);
}

int(region_try_delete)(region *handle) {
    return __rc_try_delete(handle, NULL);
}

void(region_reset)(region *handle) {
    __rc_reset(handle, NULL);
}
