/* A count is too high if foreign code overwrote a slot, or if longjmp abandoned one; so before a
 * deletion is refused, a slot that really holds the region is found.
 *
 * A few slots are looked at first: those where earlier searches met the region, the last that was
 * counted for it, and the one whose address its count spells. Mostly one of them holds it, or else
 * they are stale and their weights add up to the count. Only failing that is the heap searched. */
#include "regions/recount.h"

#include "slots/blocks.h"
#include "slots/exclusion.h"
#include "slots/marks.h"
#include "threads/thread.h"

#include <sys/auxv.h>

enum {
    LIKELY_SLOTS = 4,
    OVERSHOOT = 8,   /* see go_on_from_holder */
    NEAR_WORDS = 16, /* how far from a stale slot its neighbours are sought */
    NEAR_SLOTS = 2,  /* and how many on each side */

    /* For searches that only settle a doubt; see may_settle_doubt. */
    SLOTS_PER_DEBT = 4,
    PAGES_PER_DEBT = 8,
    MOST_DEBT = 256
};

struct recount {
    struct rgn_deletion *deletion;
    region target;
    __rc_total unexplained; /* what is left of the count */
    uintptr_t holder;
    struct rgn_range runs[LIKELY_SLOTS]; /* of the stale slots around each likely one */
    size_t run_count;
    bool is_still;    /* no other thread can be moving wide slots */
    bool is_doubtful; /* foreign code may have moved a pointer, rather than overwritten it */
};

/* The last two slots at which searches met each region, since one may be the handle that is being
 * deleted. They are only hints, so regions may share an entry and threads may race for it. They are
 * not in the headers, because another thread may be deleting a region that a search meets. */
struct witnesses {
    uintptr_t slots[2];
};

#define WITNESS_ENTRIES ((size_t)1 << (WORD > 4 ? 21 : 17))
static void *witness_table;

static __RC_THREAD_LOCAL uintptr_t last_found; /* by a search */
static __RC_THREAD_LOCAL size_t debt;

/* Null until there has been a search, or if there was no memory for the table. */
static struct witnesses *witnesses_of(region r) {
    struct witnesses *table = LOAD(witness_table);
    return table ? &table[(uintptr_t)r / PAGE % WITNESS_ENTRIES] : NULL;
}

static void note_witness(region r, uintptr_t slot) {
    struct witnesses *entry = witnesses_of(r);
    uintptr_t latest = entry ? LOAD(entry->slots[0]) : slot;
    if (latest != slot) {
        STORE(entry->slots[1], latest);
        STORE(entry->slots[0], slot);
    }
}

static bool is_in_group(const struct rgn_deletion *deletion, uintptr_t slot) {
    struct rgn_header *owner = header_of(__rc_owner(slot));
    if (!owner || !deletion->members->next_member)
        return owner == deletion->members;
    struct rgn_deletion *claim = NULL;
    return rgn_os_peek(&claim, (uintptr_t)&owner->deletion, WORD) && claim == deletion;
}

static bool is_holder(uintptr_t slot, uintptr_t value, void *subject) {
    const struct recount *recount = subject;
    const struct rgn_deletion *deletion = recount->deletion;
    return rgn_slot_target(slot, value) == recount->target &&
           slot - (uintptr_t)deletion->handles >= deletion->handle_count * WORD &&
           !is_in_group(deletion, slot);
}

void rgn_recount(struct rgn_deletion *deletion, struct rgn_header *member,
                 rgn_holder_visitor *visit, void *context) {
    struct recount recount = {.deletion = deletion, .target = &member->shared};
    rgn_search_marks(&(struct rgn_search){.is_wanted = is_holder,
                                          .subject = &recount,
                                          .visit = visit,
                                          .context = context,
                                          .frame = deletion->frame});
}

/* Reads the slot that starts in a word, and notes it if it is a holder. */
static struct rgn_sighting look_at(struct recount *recount, uintptr_t word) {
    struct rgn_sighting seen = rgn_search_word(word, recount->deletion->frame);
    if (seen.mark && is_holder(seen.slot, seen.value, recount))
        recount->holder = seen.slot;
    return seen;
}

/* What a slot adds to the count if it is stale: it has the target's mark, but a value that does not
 * go with it. Else zero. A wide slot may only look so while another thread is moving it. */
static __rc_total stale_weight(const struct recount *recount, struct rgn_sighting seen) {
    if (seen.mark == MARK_OUTLIER || (seen.mark == MARK_WIDE && !recount->is_still))
        return 0;
    __rc_total weight = rgn_reference_of(seen.slot, seen.mark, (uintptr_t)recount->target).weight;
    bool is_stale = weight && !rgn_reference_of(seen.slot, seen.mark, seen.value).target &&
                    !rgn_block_tag(seen.value);
    return is_stale ? weight : 0;
}

/* Takes a stale slot off the count, once, and adds it to the newest run. */
static bool discount_if_stale(struct recount *recount, struct rgn_sighting seen) {
    __rc_total weight = stale_weight(recount, seen);
    if (!weight)
        return false;
    struct rgn_range *run = recount->runs;
    for (; run < recount->runs + recount->run_count; run++)
        if (seen.slot >= run->start && seen.slot < run->end)
            return false;
    run->start = run->end ? min_size(run->start, seen.slot) : seen.slot;
    run->end = max_size(run->end, seen.slot + 1);
    recount->unexplained -= weight;
    recount->is_doubtful |= __rc_owner(seen.value) != NULL;
    return true;
}

/* The next word with a mark in one direction, or zero if none is near. */
static uintptr_t neighbour(uintptr_t word, intptr_t direction) {
    for (size_t left = NEAR_WORDS; left;) {
        size_t index = __RC_MARK_INDEX(word + direction * WORD);
        size_t count = min_size(left, direction > 0 ? PAGE_MARKS - index : index + 1);
        const unsigned char *marks = __rc_marks(word + direction * WORD);
        for (size_t i = 1; marks && i <= count; i++, index += direction)
            if (__RC_LOAD(marks[index]))
                return word + i * direction * WORD;
        word += count * direction * WORD;
        left -= count;
    }
    return 0;
}

/* Foreign code that overwrote one slot has often cleared or shifted its neighbours too. */
static void look_along(struct recount *recount, uintptr_t word, intptr_t direction) {
    for (size_t left = NEAR_SLOTS; left && !recount->holder && (word = neighbour(word, direction));)
        left = discount_if_stale(recount, look_at(recount, word)) ? NEAR_SLOTS : left - 1;
}

/* Returns whether a marked slot starts in the word. */
static bool look_around(struct recount *recount, uintptr_t word) {
    struct rgn_sighting seen = look_at(recount, word);
    if (recount->holder || !seen.mark)
        return seen.mark;
    if (discount_if_stale(recount, seen)) {
        look_along(recount, word, 1);
        look_along(recount, word, -1);
        recount->run_count++;
    }
    return true;
}

/* The weight of one slot has the low bits of its address. The rest are most likely those of some
 * other address in the program's heap, stack or executable. */
static void look_at_spelled_slot(struct recount *recount, uintptr_t last) {
    uint32_t low_bits = (uint32_t)(recount->unexplained >> 32);
    uintptr_t landmarks[] = {(uintptr_t)recount->target, last, getauxval(AT_PHDR),
                             recount->deletion->frame};
    for (size_t i = 0; i < sizeof landmarks / sizeof *landmarks; i++) {
        uintptr_t near = landmarks[i] / WORD;
        uintptr_t word = (near + (uintptr_t)(int32_t)(low_bits - (uint32_t)near)) * WORD;
        if (look_around(recount, word))
            return;
    }
}

static void look_at_likely_slots(struct recount *recount) {
    uintptr_t last = LOAD(recount->target->last_slot);
    bool is_last_alone =
        recount->unexplained == __rc_weight(last) && recount->unexplained != WIDE_WEIGHT;
    look_around(recount, last);
    const struct witnesses *entry = witnesses_of(recount->target);
    for (size_t i = 0; entry && i < 2 && !recount->holder && recount->unexplained; i++)
        look_around(recount, LOAD(entry->slots[i]));
    if (recount->holder || !recount->unexplained)
        return;
    if (is_last_alone) {
        /* It has lost its mark. Unless it was a local, nothing shows what became of the pointer. */
        recount->unexplained = 0;
        recount->is_doubtful = !rgn_thread_is_dead_stack(last, last + 1);
    } else if ((uint32_t)recount->unexplained == 1) {
        look_at_spelled_slot(recount, last);
    }
}

/* A search that notes a witness for every region that it meets. */
struct survey {
    struct rgn_search search;
    struct recount *recount;
    size_t slots;     /* that it has read */
    size_t last_page; /* that it will read */
};

/* Wants the first holder, and then the slot at which to stop. */
static bool survey_slot(uintptr_t slot, uintptr_t value, void *subject) {
    struct survey *survey = subject;
    region target = rgn_slot_target(slot, value);
    survey->slots++;
    if (target)
        note_witness(target, slot);
    if (survey->recount->holder)
        return survey->search.pages_read > survey->last_page;
    return target == survey->recount->target && is_holder(slot, value, survey->recount);
}

/* Going on for some times as long as it took to find a holder means that few searches are needed to
 * meet every region, even if each is for the one just past the end of the last. */
static bool go_on_from_holder(uintptr_t slot, uintptr_t value, void *context) {
    (void)value;
    struct survey *survey = context;
    if (survey->recount->holder)
        return false;
    survey->recount->holder = slot;
    survey->last_page = OVERSHOOT * survey->search.pages_read;
    return true;
}

static void search_heap(struct recount *recount) {
    struct survey survey = {.search = {.is_wanted = survey_slot,
                                       .subject = &survey,
                                       .visit = go_on_from_holder,
                                       .context = &survey,
                                       .frame = recount->deletion->frame},
                            .recount = recount};
    rgn_map_table(&witness_table, WITNESS_ENTRIES * sizeof(struct witnesses));
    /* A move within an array leaves a holder near where it, or the last that was found, lay. */
    const struct witnesses *entry = witnesses_of(recount->target);
    uintptr_t near[] = {entry ? LOAD(entry->slots[0]) : 0, last_found, last_found - PAGE,
                        last_found + PAGE};
    for (size_t i = 0; i < sizeof near / sizeof *near && !recount->holder; i++)
        rgn_search_page(&survey.search, page_of(near[i]));
    if (!recount->holder)
        rgn_search_marks(&survey.search);
    recount->deletion->pages_read += survey.search.pages_read;
    if (recount->holder)
        note_witness(recount->target, last_found = recount->holder);
    else if (!recount->unexplained)
        debt += survey.slots / SLOTS_PER_DEBT + survey.search.pages_read +
                survey.search.pages_seen / PAGES_PER_DEBT;
}

/* No counted slot holds the region, but a foreign sort may have moved the pointer to another that
 * is marked. A search would find it there. Searches that find nothing run up a debt, of which each
 * doubt pays a little, so that a program that often overwrites slots is not slowed by its heap. */
static bool may_settle_doubt(void) {
    if (debt)
        debt--;
    return debt < MOST_DEBT;
}

bool rgn_recount_finds_holder(struct rgn_deletion *deletion, struct rgn_header *member,
                              __rc_total surplus) {
    const struct recount start = {.deletion = deletion,
                                  .target = &member->shared,
                                  .unexplained = surplus,
                                  .is_still = IS_SINGLE_THREADED};
    struct recount recount = start;
    deletion->pages_read++;
    look_at_likely_slots(&recount);
    if (!recount.holder && recount.unexplained && !recount.is_still) {
        recount = start;
        recount.is_still = true;
        rgn_exclude_uncounted_moves();
        look_at_likely_slots(&recount);
        rgn_admit_uncounted_moves();
    }
    if (!recount.holder && (recount.unexplained || (recount.is_doubtful && may_settle_doubt())))
        search_heap(&recount);
    return recount.holder;
}
