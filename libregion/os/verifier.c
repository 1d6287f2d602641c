/* Runs the passes of the heap verifier, as often as their cost allows. */
#include "os/verifier.h"

#include "os/os.h"

#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* Work is paid for from a credit. A small program is verified at every deletion and free; a large
 * one spends the first credit, and is then slowed by a constant factor. */
enum { FIRST_CREDIT = 8 << 20, CREDIT_PER_CALL = 16, WORK_PER_PASS = 2048 };

enum { FIRST_CAPACITY = 256 };

struct rgn_expectation {
    const void *counter;
    __rc_total value;
};

static atomic_bool allows_high_counts;

/* A pass gives up if there is no memory for its table, since the program may well go on. */
static jmp_buf out_of_memory;

void rgn_verify_allow_high_counts(void) {
    allows_high_counts = true;
}

static struct rgn_expectation *find(const struct rgn_pass *pass, const void *counter) {
    size_t index = (size_t)((uintptr_t)counter * UINT64_C(0x9e3779b97f4a7c15) >> 32);
    for (;; index++) {
        struct rgn_expectation *entry = &pass->expectations[index & (pass->capacity - 1)];
        if (!entry->counter || entry->counter == counter)
            return entry;
    }
}

static void grow(struct rgn_pass *pass) {
    struct rgn_expectation *old = pass->expectations;
    size_t old_capacity = pass->capacity, capacity = max_size(4 * old_capacity, FIRST_CAPACITY);
    struct rgn_expectation *fresh = rgn_os_reserve(capacity * sizeof *fresh);
    if (!fresh)
        longjmp(out_of_memory, 1);
    pass->expectations = fresh;
    pass->capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].counter)
            *find(pass, old[i].counter) = old[i];
    rgn_os_unmap(old, old_capacity * sizeof *old);
}

__rc_total rgn_expect(struct rgn_pass *pass, const void *counter, __rc_total amount) {
    pass->work++;
    if (!amount)
        return pass->capacity ? find(pass, counter)->value : 0;
    if (pass->expectation_count >= pass->capacity / 2)
        grow(pass);
    struct rgn_expectation *entry = find(pass, counter);
    pass->expectation_count += !entry->counter;
    entry->counter = counter;
    return entry->value += amount;
}

bool rgn_verify_read(struct rgn_pass *pass, void *to, uintptr_t from, size_t size) {
    uintptr_t page = page_of(from);
    if (page != pass->copied_page) {
        pass->work += PAGE / WORD;
        pass->copied_page = rgn_os_peek(pass->copy, page, PAGE) ? page : UINTPTR_MAX;
    }
    bool is_copied = page == pass->copied_page && size <= page + PAGE - from;
    if (is_copied)
        memcpy(to, &pass->copy[from - page], size);
    else if (!rgn_os_peek(to, from, size))
        return pass->is_exact = false;
    return true;
}

/* Returns the work that it did. */
static size_t run(rgn_check *check, bool is_exact) {
    /* Not on the stack, which may be small. */
    static struct rgn_pass pass;
    /* A handler's stores would change the heap under the pass. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pass = (struct rgn_pass){.is_exact = is_exact, .copied_page = UINTPTR_MAX};
    if (setjmp(out_of_memory) == 0)
        check(&pass);
    rgn_os_unmap(pass.expectations, pass.capacity * sizeof *pass.expectations);
    size_t work = pass.work + WORK_PER_PASS;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return work;
}

void rgn_verify_now(rgn_check *check, bool is_exact) {
    run(check, is_exact);
}

void rgn_verify_if_due(rgn_check *check) {
    static int64_t credit = FIRST_CREDIT;
    if (!IS_SINGLE_THREADED || (credit += CREDIT_PER_CALL) < 0)
        return;
    const char *mode = secure_getenv("REGION_VERIFY");
    bool is_exact = mode && strcmp(mode, "exact") == 0;
    if (!mode || !*mode || is_exact)
        credit -= (int64_t)run(check, is_exact && !allows_high_counts);
    else if (strcmp(mode, "off") == 0)
        credit = INT64_MIN;
    else
        rgn_stop("REGION_VERIFY", "'%s' is neither exact nor off", mode);
}
