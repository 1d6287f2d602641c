/* The logs of pages that have pending slots. A page is open while its thread may add pending slots
 * to it, which takes no lock. Then it is closed, and waits until it is counted or its region dies.
 *
 * 1. Every pending slot lies in a page of some log, and that page's region is alive.
 * 2. A log concerns a region, as the owner of a page or as a target, only if the log's thread
 *    created it, or it is flagged is_shared, or its creator has ended. (While one thread alone has
 *    an id, every region is of the first kind or the last, so its stores test nothing.) Hence the
 *    creator of an unshared region reads only its own log, and anyone else reads all.
 * 3. A page that was closed before a region was born has no pending slot that points into it. Any
 *    later store to such a slot replaces its mark.
 * 4. A log is read and changed under its lock. Only its own thread opens or closes a page, since a
 *    store may be under way in it; but whoever deletes a region removes its pages.
 * 5. Other threads and signal handlers may overwrite a slot while it is being counted. So a pending
 *    mark is replaced by compare-and-swap, after the count has been raised; the worst outcome is a
 *    count that is too high. The pointer may then have moved on to another pending slot with no
 *    change of count, so a recount that finds no holder must be followed by a look at the logs.
 *    Nothing that a handler may do takes a lock here.
 * 6. Deletions pass over a page a bounded number of times before they count it, which keeps the
 *    total work linear. Counting needs no memory. */
#include "slots/pending.h"

#include "os/lock.h"
#include "slots/blocks.h"
#include "slots/marks.h"
#include "threads/thread.h"

enum { MOST_CLOSED = 4096, MOST_REOPENINGS = 3, FILTER_BITS = 256 };

/* Deletions may spend this much on a page before they count it. Looking at its filter costs one. */
enum { PATIENCE = 64, SEARCH_COST = 24 };

/* A value that last_pending never has. */
enum { NOT_COUNTED = 1 };

_Static_assert(__RC_MARK_PENDING == MARK_INERT, "other code takes a pending slot for an inert one");

struct closed_page {
    __rc_total time;
    uintptr_t page;
    int patience;
    bool has_filter;
    uint64_t filter[FILTER_BITS / 64]; /* a bit for each region that its pending slots point into */
};

struct log {
    struct __rc_open *open;
    struct rgn_log_times *times;
    struct closed_page *closed; /* in order of time; null until the log is listed */
    size_t closed_count;
    uintptr_t last_opened[__RC_OPEN_PAGES]; /* a hash of the page and its region */
    unsigned reopenings[__RC_OPEN_PAGES];   /* how often in a row, after the first time */
    size_t newest;                          /* the index of the page that was opened last */
    uintptr_t counted_slot; /* open->last_pending when the open pages were last counted */
    enum rgn_lock_name lock;
    struct log *next;
    struct rgn_thread *thread;
};

__RC_THREAD_LOCAL struct __rc_open __rc_open;
__RC_THREAD_LOCAL struct rgn_log_times rgn_log_times;
static __RC_THREAD_LOCAL struct log own;

/* Under LOCK_LOGS. */
static struct log *logs;

/* The slots of one page. */

/* The top bit of each pending mark of a group. */
static inline mark_group pending_in(mark_group marks) {
    const mark_group ones = UINTPTR_MAX / 0xff, low_bits = ones * 0x7f;
    mark_group difference = marks ^ ones * __RC_MARK_PENDING;
    return ~(((difference & low_bits) + low_bits) | difference | low_bits);
}

/* Which mark of its group the lowest of those bits stands for. */
static inline size_t index_of_lowest(mark_group bits) {
    size_t byte = (unsigned)__builtin_ctzl(bits) / 8;
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? byte : WORD - 1 - byte;
}

/* The program may be overwriting the slot; see rule 5. */
__attribute__((no_sanitize("thread"))) static inline uintptr_t value_in(uintptr_t slot) {
    return *(const volatile __rc_any_word *)slot;
}

static inline size_t filter_bit(region r) {
    return (uintptr_t)r / PAGE % FILTER_BITS;
}

static bool may_point_into(const struct closed_page *closed, region target) {
    size_t bit = filter_bit(target);
    return !closed->has_filter || closed->filter[bit / 64] >> bit % 64 & 1;
}

/* Whether a pending slot points into `target`. If none does, it makes the page's filter. */
static bool search(struct closed_page *closed, region target) {
    const mark_group *group = (const mark_group *)__rc_marks(closed->page);
    for (uintptr_t start = closed->page, end = start + PAGE; start < end; start += WORD * WORD)
        for (mark_group bits = pending_in(LOAD(*group++)); bits; bits &= bits - 1) {
            region found = __RC_LOAD(*__rc_entry(value_in(start + index_of_lowest(bits) * WORD)));
            if (found == target)
                return true;
            closed->filter[filter_bit(found) / 64] |= (uint64_t)1 << filter_bit(found) % 64;
        }
    closed->has_filter = true;
    return false;
}

/* Some mark of a group has changed meanwhile, so the slots that were `pending` get theirs one by
 * one. A slot that has become pending since must stay so. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
__attribute__((noinline)) static void mark_singly(unsigned char *marks, mark_group pending,
                                                  mark_group wanted) {
    for (; pending; pending &= pending - 1) {
        size_t i = index_of_lowest(pending);
        unsigned char expected = __RC_MARK_PENDING;
        __atomic_compare_exchange_n(&marks[i], &expected, ((unsigned char *)&wanted)[i], false,
                                    __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
    }
}

static void count_page(uintptr_t page) {
    region home = __rc_owner(page);
    mark_group *group = (mark_group *)__rc_marks(page);
    for (uintptr_t start = page; start < page + PAGE; start += WORD * WORD, group++) {
        mark_group before = LOAD(*group), pending = before ? pending_in(before) : 0;
        if (!pending)
            continue;
        mark_group after = before ^ (pending >> 7) * __RC_MARK_PENDING;
        for (mark_group rest = pending; rest; rest &= rest - 1) {
            size_t i = index_of_lowest(rest);
            uintptr_t slot = start + i * WORD;
            region target = __rc_owner(value_in(slot));
            /* A value stored since may point into a region that our lock does not keep alive. */
            if (!target || target == home || LOAD(((unsigned char *)group)[i]) != __RC_MARK_PENDING)
                continue;
            __rc_note_slot(target, slot);
            rgn_count_gain(target, &target->stored, __rc_weight(slot));
            after |= (mark_group)target->tag << (__builtin_ctzl(rest) - 7);
        }
        if (!__atomic_compare_exchange_n(group, &before, after, false, __ATOMIC_ACQ_REL,
                                         __ATOMIC_ACQUIRE))
            mark_singly((unsigned char *)group, pending, after);
    }
}

/* Clears the pending marks of a dying page. If it has no others, it loses its marks altogether, so
 * that the deletion need not walk them. Other threads' searches may be reading them. */
__attribute__((no_sanitize("thread"))) static void unmark_page(uintptr_t page, region home) {
    typedef unsigned char __attribute__((vector_size(16), may_alias)) vector;
    vector *marks = (vector *)__rc_marks(page), left = {0};
    if (!marks)
        return; /* the logs had it twice */
#pragma GCC unroll 8
    for (size_t i = 0; i < PAGE_MARKS / sizeof *marks; i++)
        left |= marks[i] &= ~(vector)(marks[i] == __RC_MARK_PENDING);
    uint64_t halves[2];
    memcpy(halves, &left, sizeof halves);
    if (!(halves[0] | halves[1]))
        rgn_map_assign(page, 1, home, PAGE_OBJECTS);
}

/* One log, whose lock is held. */

/* Comes after any counting, since the log's thread reads the horizon without the lock. */
static void set_horizon(struct log *log) {
    __rc_total horizon = log->closed_count ? log->closed[log->closed_count - 1].time : 0;
    for (size_t i = 0; i < __RC_OPEN_PAGES; i++)
        if (log->open->pages[i])
            horizon = UINT64_MAX;
    STORE(log->times->horizon, horizon);
}

/* The first closed page that may concern a region which was born at that time. */
static size_t first_since(const struct log *log, __rc_total time) {
    size_t first = log->closed_count;
    while (first && log->closed[first - 1].time > time)
        first--;
    return first;
}

/* Whether the slots of a page may stay pending while `target` is judged. */
static bool pass_over(struct closed_page *closed, region target) {
    if (--closed->patience < 0)
        return false;
    if (__rc_owner(closed->page) == target || !may_point_into(closed, target))
        return true;
    closed->patience -= SEARCH_COST;
    return closed->patience >= 0 && !search(closed, target);
}

/* With a null target, it counts all the pages closed since that time. */
static void count_closed(struct log *log, region target, __rc_total since) {
    size_t kept = first_since(log, since);
    for (size_t i = kept; i < log->closed_count; i++) {
        if (target && pass_over(&log->closed[i], target))
            log->closed[kept++] = log->closed[i];
        else
            count_page(log->closed[i].page);
    }
    log->closed_count = kept;
}

/* False if no slot has become pending in them since the last call. */
static bool count_open(struct log *log) {
    uintptr_t last_pending = LOAD(log->open->last_pending);
    if (last_pending == log->counted_slot)
        return false;
    log->counted_slot = last_pending;
    for (size_t i = 0; i < __RC_OPEN_PAGES; i++)
        if (log->open->pages[i])
            count_page(log->open->pages[i] * PAGE);
    return true;
}

static void drop(struct log *log, region dying, __rc_total since) {
    size_t kept = first_since(log, since);
    for (size_t i = kept; i < log->closed_count; i++) {
        if (__rc_owner(log->closed[i].page) == dying)
            unmark_page(log->closed[i].page, dying);
        else
            log->closed[kept++] = log->closed[i];
    }
    log->closed_count = kept;
    for (size_t i = 0; i < __RC_OPEN_PAGES; i++) {
        uintptr_t page = log->open->pages[i] * PAGE;
        if (page && __rc_owner(page) == dying) {
            STORE(log->open->pages[i], 0);
            unmark_page(page, dying);
        }
    }
    set_horizon(log);
}

/* A page may be opened over and over, and must not be searched each time. */
static void close_page(size_t index) {
    if (own.closed_count == MOST_CLOSED)
        count_closed(&own, NULL, 0);
    own.closed[own.closed_count++] =
        (struct closed_page){.time = ++rgn_log_times.now,
                             .page = __rc_open.pages[index] * PAGE,
                             .patience = own.reopenings[index] <= MOST_REOPENINGS ? PATIENCE : 0};
    STORE(__rc_open.pages[index], 0);
}

static void close_pages(void) {
    for (size_t i = 0; i < __RC_OPEN_PAGES; i++)
        if (__rc_open.pages[i])
            close_page(i);
    rgn_log_times.eager = EAGER_STORES;
}

/* All logs. */

/* Returns the set of locks that it took besides LOCK_LOGS. */
static unsigned lock_all(void) {
    unsigned set = 0;
    rgn_lock(LOCK_LOGS);
    for (struct log *log = logs; log; log = log->next)
        set |= 1U << (log->lock - LOCK_LOG);
    for (unsigned rest = set; rest; rest &= rest - 1)
        rgn_lock(LOCK_LOG + __builtin_ctz(rest));
    return set;
}

static void unlock_all(unsigned set) {
    for (; set; set &= set - 1)
        rgn_unlock(LOCK_LOG + __builtin_ctz(set));
    rgn_unlock(LOCK_LOGS);
}

/* Other threads go on storing, and may move a pointer from a slot that has yet to be read to one
 * that has been. So this repeats until none has stored; they can only fill their open pages. */
static void count_in_all_logs(region target) {
    unsigned locks = lock_all();
    if (own.closed)
        close_pages();
    for (struct log *log = logs; log; log = log->next)
        count_closed(log, target, 0);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (struct log *log = logs; log; log = log->next)
            has_changed |= count_open(log);
    }
    for (struct log *log = logs; log; log = log->next)
        set_horizon(log);
    unlock_all(locks);
}

void rgn_pending_count_all(void) {
    count_in_all_logs(NULL);
}

void rgn_pending_count_into(region r) {
    if (!rgn_pending_is_private(r)) {
        count_in_all_logs(r);
    } else if (rgn_pending_is_recent(r)) {
        rgn_lock(own.lock);
        close_pages();
        count_closed(&own, r, as_owner(r)->born);
        set_horizon(&own);
        rgn_unlock(own.lock);
    }
}

void rgn_pending_visit(void (*visit)(uintptr_t page, void *context), void *context) {
    for (size_t i = 0; i < own.closed_count; i++)
        visit(own.closed[i].page, context);
    for (size_t i = 0; i < __RC_OPEN_PAGES; i++)
        if (__rc_open.pages[i])
            visit(__rc_open.pages[i] * PAGE, context);
}

void rgn_pending_drop_slow(region dying) {
    if (rgn_pending_is_private(dying)) {
        rgn_lock(own.lock);
        drop(&own, dying, as_owner(dying)->born);
        rgn_unlock(own.lock);
        return;
    }
    unsigned locks = lock_all();
    for (struct log *log = logs; log; log = log->next)
        drop(log, dying, 0);
    unlock_all(locks);
}

/* Counts and frees the log of a thread that has stopped storing, if it has one. */
static void retire(struct rgn_thread *thread) {
    unsigned locks = lock_all();
    struct log **link = &logs;
    while (*link && (*link)->thread != thread)
        link = &(*link)->next;
    struct log *log = *link;
    if (log) {
        count_closed(log, NULL, 0);
        log->counted_slot = NOT_COUNTED;
        count_open(log);
        memset(log->open, 0, sizeof *log->open);
        set_horizon(log);
        rgn_os_unmap(log->closed, MOST_CLOSED * sizeof *log->closed);
        log->closed = NULL;
        *link = log->next;
    }
    unlock_all(locks);
}

static void end_thread(void) {
    if (own.closed)
        retire(&rgn_self);
}

/* False if this thread cannot have a log. One that has ended may never run its hook again. */
static bool start_log(void) {
    static const struct rgn_thread_hooks hooks = {.end = end_thread, .lose = retire};
    static unsigned started;
    if (rgn_self.has_ended)
        return false;
    struct closed_page *closed = rgn_os_map(MOST_CLOSED * sizeof *closed, 0);
    if (!closed)
        return false;
    rgn_thread_hook(STAGE_PENDING, &hooks);
    rgn_lock(LOCK_LOGS);
    own = (struct log){.open = &__rc_open,
                       .times = &rgn_log_times,
                       .closed = closed,
                       .lock = LOCK_LOG + started++ % LOG_LOCKS,
                       .next = logs,
                       .thread = &rgn_self};
    logs = &own;
    rgn_unlock(LOCK_LOGS);
    return true;
}

/* The store. */

static void share(region r) {
    if (r->thread != __rc_self.id && !LOAD(r->is_shared))
        STORE(r->is_shared, true);
}

static bool open_page(uintptr_t page, size_t index) {
    /* Under --check-free, a free must find every pointer counted. */
    if (rgn_blocks)
        return false;
    rgn_prepare_marks(page, 1);
    if (!own.closed && !start_log())
        return false;
    region home = __rc_owner(page);
    share(home);
    uintptr_t hash = page ^ as_owner(home)->serial;
    unsigned char *marks = __rc_marks(page);
    rgn_lock(own.lock);
    if (__rc_open.pages[index]) {
        close_page(index);
        /* Two pages that are being filled in turn must not displace each other at every store. */
        if (index == own.newest)
            rgn_log_times.eager = EAGER_STORES;
    }
    own.newest = index;
    own.reopenings[index] = own.last_opened[index] == hash ? own.reopenings[index] + 1 : 0;
    own.last_opened[index] = hash;
    /* A new region may have a slot at the same address as the last. */
    STORE(__rc_open.last_pending, 0);
    own.counted_slot = NOT_COUNTED;
    __rc_open.marks[index] = (uintptr_t)(marks ? marks : rgn_map_attach_marks(page)) - page / WORD;
    STORE(__rc_open.pages[index], page / PAGE);
    STORE(rgn_log_times.horizon, UINT64_MAX);
    rgn_unlock(own.lock);
    return true;
}

__attribute__((noinline)) static void store_pending(void *place, uintptr_t value) {
    uintptr_t slot = (uintptr_t)place, page = page_of(slot);
    size_t index = page / PAGE % __RC_OPEN_PAGES;
    region target = __rc_owner(value);
    if (slot % WORD || !target || !__rc_owner(slot) ||
        (LOAD(__rc_open.pages[index]) != page / PAGE && !open_page(page, index))) {
        __rc_store_slow(place, value);
        return;
    }
    share(target);
    __rc_leave_pending(slot, value, index);
}

void __rc_store_first_slow(void *place, uintptr_t value) {
    if (!rgn_log_times.eager) {
        store_pending(place, value);
        return;
    }
    rgn_log_times.eager--;
    uintptr_t slot = (uintptr_t)place;
    region *entry = __rc_entry(slot), target = __rc_owner(value);
    uintptr_t marks = __rc_entry_marks(entry);
    if (__RC_UNLIKELY(!marks || slot % WORD || !target || target == __RC_LOAD(*entry))) {
        __rc_store_slow(place, value);
        return;
    }
    __rc_note_slot(target, slot);
    rgn_count_gain(target, &target->stored, __rc_weight(slot));
    STORE(*__rc_mark_at(marks, slot), target->tag);
}
