#include "regions/retained.h"

#include "os/lock.h"
#include "os/stop.h"
#include "report/report.h"
#include "slots/count.h"
#include "threads/thread.h"

#include <errno.h>
#include <stdlib.h>

enum { OF_REGION, OF_BUCKET };
enum { FIRST_BUCKETS = 64 };

/* A hash table, under LOCK_RETAINED. What ends with a thread is filed under that thread. */
static struct rgn_retained **buckets;
static size_t bucket_count;
static atomic_size_t total;

static struct rgn_retained **bucket_of(uintptr_t key, uintptr_t thread) {
    return &buckets[(uint64_t)(thread ? thread : key) * 0x9e3779b97f4a7c15 >> 32 &
                    (bucket_count - 1)];
}

static void join(struct rgn_retained *retained, int list, struct rgn_retained **first) {
    retained->links[list] = (struct rgn_retained_link){*first, first};
    if (*first)
        (*first)->links[list].link = &retained->links[list].next;
    STORE(*first, retained);
}

static void leave(struct rgn_retained *retained, int list) {
    struct rgn_retained_link place = retained->links[list];
    STORE(*place.link, place.next);
    if (place.next)
        place.next->links[list].link = place.link;
}

/* If there is no memory, the table stays as it is. */
static void grow(void) {
    size_t old_count = bucket_count, count = old_count ? 2 * old_count : FIRST_BUCKETS;
    struct rgn_retained **old = buckets, **fresh = calloc(count, WORD);
    if (!fresh)
        return;
    buckets = fresh;
    bucket_count = count;
    for (size_t i = 0; i < old_count; i++)
        for (struct rgn_retained *retained = old[i], *next; retained; retained = next) {
            next = retained->links[OF_BUCKET].next;
            join(retained, OF_BUCKET, bucket_of(retained->key, retained->thread));
        }
    free(old);
}

static void drop(struct rgn_retained *retained) {
    leave(retained, OF_REGION);
    leave(retained, OF_BUCKET);
    total--;
    rgn_unanchor(__rc_owner(retained->value));
    free(retained);
}

/* Which to drop. A field that is null or zero matches all. */
struct choice {
    const struct rgn_retainer *retainer;
    const uintptr_t *key;
    uintptr_t witness, thread;
};

static void drop_among(struct rgn_retained *retained, struct choice choice) {
    for (struct rgn_retained *next; retained; retained = next) {
        next = retained->links[OF_BUCKET].next;
        if ((!choice.retainer || retained->retainer == choice.retainer) &&
            (!choice.key || retained->key == *choice.key) &&
            (!choice.witness || retained->witness == choice.witness) &&
            (!choice.thread || retained->thread == choice.thread))
            drop(retained);
    }
}

static void drop_chosen(struct choice choice, bool is_in_one_bucket) {
    if (!total)
        return;
    int error = errno;
    rgn_lock(LOCK_RETAINED);
    if (is_in_one_bucket)
        drop_among(*bucket_of(choice.key ? *choice.key : 0, choice.thread), choice);
    for (size_t i = 0; !is_in_one_bucket && i < bucket_count; i++)
        drop_among(buckets[i], choice);
    rgn_unlock(LOCK_RETAINED);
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

void rgn_retain(struct rgn_retained retained) {
    static const struct rgn_thread_hooks hooks = {.end = end_thread, .lose = lose_thread};
    region target = __rc_owner(retained.value);
    if (!target)
        return;
    int error = errno;
    rgn_thread_hook(STAGE_RETAINED, &hooks);
    rgn_thread_attach();
    retained.thread = retained.retainer->ends_with_thread ? __rc_self.id : 0;
    rgn_lock(LOCK_RETAINED);
    if (total >= bucket_count)
        grow();
    struct rgn_retained *entry = buckets ? malloc(sizeof *entry) : NULL;
    if (entry) {
        *entry = retained;
        rgn_anchor(target);
        join(entry, OF_REGION, &header_of(target)->retained);
        join(entry, OF_BUCKET, bucket_of(retained.key, retained.thread));
        total++;
    }
    rgn_unlock(LOCK_RETAINED);
    if (!entry)
        rgn_out_of_memory();
    errno = error;
}

void rgn_let_go(const struct rgn_retainer *retainer, uintptr_t key, uintptr_t witness) {
    uintptr_t thread = retainer->ends_with_thread ? __rc_self.id : 0;
    if (thread || !retainer->ends_with_thread)
        drop_chosen((struct choice){retainer, &key, witness, thread}, true);
}

void rgn_let_go_all(const struct rgn_retainer *retainer, const uintptr_t *key) {
    drop_chosen((struct choice){.retainer = retainer, .key = key}, false);
}

size_t rgn_count_retained(const struct rgn_retainer *retainer, uintptr_t key, uintptr_t *witness) {
    size_t count = 0;
    rgn_lock(LOCK_RETAINED);
    for (const struct rgn_retained *retained = total ? *bucket_of(key, 0) : NULL; retained;
         retained = retained->links[OF_BUCKET].next)
        if (retained->retainer == retainer && retained->key == key) {
            *witness = retained->witness;
            count++;
        }
    rgn_unlock(LOCK_RETAINED);
    return count;
}

/* Only its own thread can tell of what ends with a thread. */
static bool is_outdated(const struct rgn_retained *retained) {
    return retained->retainer->still_has &&
           (!retained->thread || retained->thread == __rc_self.id) &&
           !retained->retainer->still_has(retained);
}

void rgn_review_retained_slow(struct rgn_header *header) {
    int error = errno;
    rgn_lock(LOCK_RETAINED);
    for (struct rgn_retained *retained = header->retained, *next; retained && is_outdated(retained);
         retained = next) {
        next = retained->links[OF_REGION].next;
        drop(retained);
    }
    rgn_unlock(LOCK_RETAINED);
    errno = error;
}

size_t rgn_list_retained(const struct rgn_header *header) {
    struct rgn_listing listing = {0};
    size_t outdated = 0;
    rgn_lock(LOCK_RETAINED);
    for (const struct rgn_retained *retained = header->retained; retained;
         retained = retained->links[OF_REGION].next)
        if (is_outdated(retained))
            outdated++;
        else if (rgn_list_another(&listing))
            rgn_print("%s%s\n", retained->retainer->description,
                      retained->name ? retained->name : "");
    rgn_unlock(LOCK_RETAINED);
    return outdated + rgn_list_end(&listing, "retained pointers");
}
