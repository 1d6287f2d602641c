#include "regions/kept.h"

#include "os/lock.h"
#include "os/stop.h"
#include "report/report.h"
#include "slots/count.h"
#include "threads/thread.h"

#include <errno.h>
#include <stdlib.h>

enum { OF_REGION, OF_BUCKET };
enum { FIRST_BUCKETS = 64 };

/* A hash table, under LOCK_KEPT. What ends with a thread is filed under that thread. */
static struct rgn_kept **buckets;
static size_t bucket_count;
static atomic_size_t total;

static struct rgn_kept **bucket_of(uintptr_t key, uintptr_t thread) {
    return &buckets[(uint64_t)(thread ? thread : key) * 0x9e3779b97f4a7c15 >> 32 &
                    (bucket_count - 1)];
}

static void join(struct rgn_kept *kept, int list, struct rgn_kept **first) {
    kept->links[list] = (struct rgn_kept_link){*first, first};
    if (*first)
        (*first)->links[list].link = &kept->links[list].next;
    STORE(*first, kept);
}

static void leave(struct rgn_kept *kept, int list) {
    struct rgn_kept_link place = kept->links[list];
    STORE(*place.link, place.next);
    if (place.next)
        place.next->links[list].link = place.link;
}

/* If there is no memory, the table stays as it is. */
static void grow(void) {
    size_t old_count = bucket_count, count = old_count ? 2 * old_count : FIRST_BUCKETS;
    struct rgn_kept **old = buckets, **fresh = calloc(count, WORD);
    if (!fresh)
        return;
    buckets = fresh;
    bucket_count = count;
    for (size_t i = 0; i < old_count; i++)
        for (struct rgn_kept *kept = old[i], *next; kept; kept = next) {
            next = kept->links[OF_BUCKET].next;
            join(kept, OF_BUCKET, bucket_of(kept->key, kept->thread));
        }
    free(old);
}

static void drop(struct rgn_kept *kept) {
    leave(kept, OF_REGION);
    leave(kept, OF_BUCKET);
    total--;
    rgn_unanchor(__rc_owner(kept->value));
    free(kept);
}

/* Which to drop. A field that is null or zero matches all. */
struct choice {
    const struct rgn_keeper *keeper;
    const uintptr_t *key;
    uintptr_t witness, thread;
};

static void drop_among(struct rgn_kept *kept, struct choice choice) {
    for (struct rgn_kept *next; kept; kept = next) {
        next = kept->links[OF_BUCKET].next;
        if ((!choice.keeper || kept->keeper == choice.keeper) &&
            (!choice.key || kept->key == *choice.key) &&
            (!choice.witness || kept->witness == choice.witness) &&
            (!choice.thread || kept->thread == choice.thread))
            drop(kept);
    }
}

static void drop_chosen(struct choice choice, bool is_in_one_bucket) {
    if (!total)
        return;
    int error = errno;
    rgn_lock(LOCK_KEPT);
    if (is_in_one_bucket)
        drop_among(*bucket_of(choice.key ? *choice.key : 0, choice.thread), choice);
    for (size_t i = 0; !is_in_one_bucket && i < bucket_count; i++)
        drop_among(buckets[i], choice);
    rgn_unlock(LOCK_KEPT);
    errno = error;
}

static void end_thread(void) {
    if (__rc_self.id)
        drop_chosen((struct choice){.thread = __rc_self.id}, true);
}

static void lose_thread(struct rgn_thread *thread) {
    if (thread->shared->id)
        drop_chosen((struct choice){.thread = thread->shared->id}, true);
}

void rgn_keep(struct rgn_kept kept) {
    static const struct rgn_thread_hooks hooks = {.end = end_thread, .lose = lose_thread};
    region target = __rc_owner(kept.value);
    if (!target)
        return;
    int error = errno;
    rgn_thread_hook(STAGE_KEPT, &hooks);
    rgn_thread_attach();
    kept.thread = kept.keeper->ends_with_thread ? __rc_self.id : 0;
    rgn_lock(LOCK_KEPT);
    if (total >= bucket_count)
        grow();
    struct rgn_kept *entry = buckets ? malloc(sizeof *entry) : NULL;
    if (entry) {
        *entry = kept;
        rgn_anchor(target);
        join(entry, OF_REGION, &header_of(target)->kept);
        join(entry, OF_BUCKET, bucket_of(kept.key, kept.thread));
        total++;
    }
    rgn_unlock(LOCK_KEPT);
    if (!entry)
        rgn_out_of_memory();
    errno = error;
}

void rgn_let_go(const struct rgn_keeper *keeper, uintptr_t key, uintptr_t witness) {
    uintptr_t thread = keeper->ends_with_thread ? __rc_self.id : 0;
    if (thread || !keeper->ends_with_thread)
        drop_chosen((struct choice){keeper, &key, witness, thread}, true);
}

void rgn_let_go_all(const struct rgn_keeper *keeper, const uintptr_t *key) {
    drop_chosen((struct choice){.keeper = keeper, .key = key}, false);
}

bool rgn_keeps_any(void) {
    return total;
}

size_t rgn_count_kept(const struct rgn_keeper *keeper, uintptr_t key, uintptr_t *witness) {
    size_t count = 0;
    rgn_lock(LOCK_KEPT);
    for (const struct rgn_kept *kept = total ? *bucket_of(key, 0) : NULL; kept;
         kept = kept->links[OF_BUCKET].next)
        if (kept->keeper == keeper && kept->key == key) {
            *witness = kept->witness;
            count++;
        }
    rgn_unlock(LOCK_KEPT);
    return count;
}

/* Only its own thread can tell of what ends with a thread. */
static bool is_outdated(const struct rgn_kept *kept) {
    return kept->keeper->still_keeps && (!kept->thread || kept->thread == __rc_self.id) &&
           !kept->keeper->still_keeps(kept);
}

void rgn_review_kept_slow(struct rgn_header *header) {
    int error = errno;
    rgn_lock(LOCK_KEPT);
    for (struct rgn_kept *kept = header->kept, *next; kept && is_outdated(kept); kept = next) {
        next = kept->links[OF_REGION].next;
        drop(kept);
    }
    rgn_unlock(LOCK_KEPT);
    errno = error;
}

size_t rgn_list_kept(const struct rgn_header *header) {
    struct rgn_listing listing = {0};
    size_t outdated = 0;
    rgn_lock(LOCK_KEPT);
    for (const struct rgn_kept *kept = header->kept; kept; kept = kept->links[OF_REGION].next)
        if (is_outdated(kept))
            outdated++;
        else if (rgn_list_another(&listing))
            rgn_print("%s%s\n", kept->keeper->description, kept->name ? kept->name : "");
    rgn_unlock(LOCK_KEPT);
    return outdated + rgn_list_end(&listing, "kept pointers");
}
