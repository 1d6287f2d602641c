/* A forward analysis of what may be stale, 64 subjects at a time. Subject 0 is the stack of roots,
 * and the others are the cells that have a `subject`. */
#include "flow/staleness.h"

#include "flow/graph.h"

#include <string.h>

typedef uint64_t Subjects;

enum { SUBJECTS_PER_PASS = 64, ROOTS = 0 };

/* Empty if the subject is not among those of this pass. */
static Subjects only(size_t subject, size_t first) {
    return subject - first < SUBJECTS_PER_PASS ? (Subjects)1 << (subject - first) : 0;
}

static Subjects only_cell(const Cell *cell, size_t first) {
    return cell && cell->subject ? only(cell->subject, first) : 0;
}

/* The operand of a realloc is pinned only if the size is zero, so its pin is never trusted. */
static Subjects cross_site(CallSite *site, Subjects stale, size_t first) {
    for (size_t i = 0; i < site->pinned.count; i++) {
        Subjects cell = only_cell(site->pinned.items[i], first);
        bool is_resized = site->pinned.items[i] == site->resized;
        if (cell)
            site->is_current[i] = !(stale & cell) && !is_resized;
        stale = is_resized ? stale | cell : stale & ~cell;
    }
    if (only(ROOTS, first))
        site->has_current_roots = !(stale & only(ROOTS, first));
    return stale & ~only(ROOTS, first);
}

static Subjects cross_block(const Block *block, Subjects stale, size_t first) {
    for (size_t i = 0; i < block->steps.count; i++) {
        const Step *step = block->steps.items[i];
        if (step->site)
            stale = cross_site(step->site, stale, first);
        if (step->enters_local)
            stale &= ~only(ROOTS, first);
        if (step->may_abandon_roots)
            stale |= only(ROOTS, first);
        stale |= step->kind == STEP_LANDING ? ~(Subjects)0 : only_cell(step->target, first);
    }
    return stale;
}

/* The last round changes nothing, so what it leaves in the sites is the answer. */
static void solve(region arena, const Frame *frame, size_t first) {
    Subjects *on_entry = rarrayalloc(arena, frame->reachable.count, Subjects);
    on_entry[0] = ~only(ROOTS, first);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t rank = 0; rank < frame->reachable.count; rank++) {
            const Block *block = frame->reachable.items[rank];
            Subjects stale = cross_block(block, on_entry[rank], first);
            for (size_t i = 0; i < block->successors.count; i++) {
                size_t next = block->successors.items[i]->rank;
                has_changed |= next <= rank && (stale & ~on_entry[next]);
                on_entry[next] |= stale;
            }
        }
    }
}

bool pins_same_cells(const CallSite *a, const CallSite *b) {
    return a->pinned.count == b->pinned.count &&
           memcmp(a->pinned.items, b->pinned.items, a->pinned.count * sizeof(Cell *)) == 0;
}

static bool may_read_frame(const Step *step) {
    return step->site || step->kind == STEP_CALL || step->kind >= STEP_BARRIER;
}

static CallSite *numbered_site(const Step *step) {
    return step->site && step->site->pinned.count ? step->site : NULL;
}

/* Whether a call that stores no number of its own may come first, from the start of a block. */
static bool cross_block_backward(const Block *block, const bool *needs_zero_on_entry) {
    bool needs_zero = false;
    for (size_t i = 0; i < block->successors.count; i++)
        needs_zero |= needs_zero_on_entry[block->successors.items[i]->rank];
    for (size_t i = block->steps.count; i--;) {
        const Step *step = block->steps.items[i];
        CallSite *site = numbered_site(step);
        if (site)
            site->leaves_number = !needs_zero;
        if (may_read_frame(step))
            needs_zero = !site;
    }
    return needs_zero;
}

/* Only calls read a frame, so a number can stay if every call that may come next stores one. */
static void find_lasting_numbers(region arena, const Frame *frame) {
    bool *needs_zero_on_entry = rarrayalloc(arena, frame->reachable.count, bool);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t rank = frame->reachable.count; rank--;) {
            bool needs_zero =
                cross_block_backward(frame->reachable.items[rank], needs_zero_on_entry);
            has_changed |= needs_zero != needs_zero_on_entry[rank];
            needs_zero_on_entry[rank] = needs_zero;
        }
    }
}

static void find_current_numbers(const Block *block) {
    const CallSite *last = NULL;
    for (size_t i = 0; i < block->steps.count; i++) {
        const Step *step = block->steps.items[i];
        CallSite *site = numbered_site(step);
        if (last && site && pins_same_cells(last, site))
            site->has_current_number = true;
        if (may_read_frame(step))
            last = site;
    }
}

void find_current_pins(region arena, const Frame *frame) {
    size_t subjects = ROOTS + 1;
    /* A temporary is new each time, and a carried cell has two homes. */
    for (size_t i = 0; i < frame->cells.count; i++) {
        Cell *cell = frame->cells.items[i];
        if (cell->is_pinned && cell->local && !cell->local->is_revisited)
            cell->subject = subjects++;
    }
    for (size_t i = 0; i < frame->steps.count; i++) {
        CallSite *site = frame->steps.items[i]->site;
        if (site)
            site->is_current = rarrayalloc(arena, site->pinned.count, bool);
    }
    /* An outlined construct has a frame of its own, of which the graph knows nothing. */
    if (frame->function->has_constructs)
        return;
    for (size_t first = 0; first < subjects; first += SUBJECTS_PER_PASS)
        solve(arena, frame, first);
    find_lasting_numbers(arena, frame);
    for (size_t rank = 0; rank < frame->reachable.count; rank++)
        find_current_numbers(frame->reachable.items[rank]);
}
