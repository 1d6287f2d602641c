/* What the checks of the heap verifier share: when they run, how they fail, and their scratch
 * space.
 *
 * Each layer has a verify.c, with a check function for each of its structures. A pass runs them all
 * and changes nothing. Only a debug build links these files into the libraries. */
#ifndef LIBREGION_VERIFIER_H
#define LIBREGION_VERIFIER_H

#include "os/assert.h"

struct rgn_pass {
    bool is_exact; /* every mark must fit its slot, and every count equal the sum of its marks */
    size_t work;   /* done so far, in words or pages looked at */

    /* For rgn_expect: a hash table from the address of a counter to its right value. */
    struct rgn_expectation *expectations;
    size_t expectation_count, capacity;

    /* For rgn_verify_read: the last page that it copied. */
    uintptr_t copied_page;
    unsigned char copy[PAGE];
};

typedef void rgn_check(struct rgn_pass *pass);

/* Runs a pass now. No other thread may be using the library. */
RGN_SHARED void rgn_verify_now(rgn_check *check, bool is_exact);

/* Runs one as REGION_VERIFY says, if the process has one thread and the pass has been paid for. */
RGN_SHARED void rgn_verify_if_due(rgn_check *check);

/* Says that the library has dropped a mark and left its count too high, as it does after longjmp.
 * No later pass is exact. */
void rgn_verify_allow_high_counts(void);

/* Stops the program unless the condition holds. The rest is a message, as for printf. */
#define CHECK(condition, ...) ((condition) ? (void)0 : rgn_stop("heap verifier", __VA_ARGS__))

/* Adds to the value that a counter should have, which starts at zero, and returns the sum. */
RGN_SHARED __rc_total rgn_expect(struct rgn_pass *pass, const void *counter, __rc_total amount);

/* Copies memory that the program may have unmapped or protected. If it has, returns false, and the
 * pass ceases to be exact. */
RGN_SHARED bool rgn_verify_read(struct rgn_pass *pass, void *to, uintptr_t from, size_t size);

#endif
