/* Reports bad frees: the first at each site in full, and all of them in a summary at exit. */
#ifndef LIBCCOUNT_REPORT_H
#define LIBCCOUNT_REPORT_H

#include "ccount/trailer.h"

/* A call of free or realloc. */
struct cct_call {
    const char *function;
    size_t site;
    uintptr_t frame; /* the stack below this is not the program's */
};

/* Each kind is reported once for each site. */
enum cct_fault { FAULT_HELD, FAULT_DOUBLE, FAULT_INVALID, FAULTS };

/* For each kind of fault and each site, its tally; null until the first such fault is reported. */
extern HIDDEN __rc_total *cct_tallies[FAULTS][SITES];

/* If a fault of this kind has been reported at this site, adds one to its tally and returns
 * true. */
static inline bool cct_is_repeat(enum cct_fault fault, size_t site) {
    __rc_total *tally = LOAD(cct_tallies[fault][site]);
    if (tally)
        rgn_total_add(tally, 1, false);
    return tally;
}

/* These stop the program under bad_free=abort. */
void cct_report_held(const struct cct_call *call, struct cct_block block) __attribute__((cold));
void cct_report_not_live(const struct cct_call *call, uintptr_t address) __attribute__((cold));
void cct_report_watch(const char *local) __attribute__((cold));

void cct_print_block_at(uintptr_t address);

/* For the child of fork. */
void cct_report_restart(void);

#endif
