#include "blocks.h"

#include "ccount/hot.h"
#include "ccount/probe.h"
#include "ccount/quarantine.h"
#include "ccount/report.h"
#include "ccount/sites.h"

const char SITE[] = "unit.c:1";

bool cct_is_in_charge(void) {
    return true;
}

void cct_note_foreign_call(void) {}

void **new_slots(size_t count) {
    void **slots = __rc_calloc_at(count, WORD, SITE);
    REQUIRE(slots);
    return slots;
}

void heap_store(void *slot, const void *value) {
    __rc_heap_store(slot, value);
    foreign_store(slot, value);
}

size_t holders_of(const void *address) {
    cct_count_hot();
    return (uint32_t)(cct_count(block_of(address)) >> COUNT_SHIFT);
}

static size_t tally(enum cct_fault fault) {
    const __rc_total *total = cct_tallies[fault][cct_site_index(SITE, false)];
    return total ? (size_t)*total : 0;
}

size_t faults(void) {
    return tally(FAULT_HELD) + tally(FAULT_DOUBLE) + tally(FAULT_INVALID);
}

bool free_is_bad(void *block) {
    size_t before = tally(FAULT_HELD);
    __rc_free_at(block, SITE);
    return tally(FAULT_HELD) > before;
}

void sweep(void) {
    cct_self->stale.credit = cct_self->kept.credit = -1;
    cct_quarantine_poll(0, false);
}
