/* A handler that exit runs may free what the abandoned locals point to, however exit is reached. */
#include "scenarios.h"

#include <err.h>
#include <errno.h>
#include <setjmp.h>

static struct node *global;
static jmp_buf back;

static void clean_up(void) {
    ZFREE(global);
}

static void hold_across(void (*work)(void)) {
    struct node *local = global = new_node(NULL, 0);
    CHECK(atexit(clean_up) == 0);
    work();
    use(local);
}

static void call_errx(void) {
    errx(0, "%s %d", strerror(errno), (int)strlen(strerror(0)) + 1);
}

static void by_errx(void) {
    hold_across(call_errx);
}

static void call_err(void) {
    err(0, "leaving");
}

static void by_err(void) {
    hold_across(call_err);
}

static int jump_back(void) {
    if (global)
        longjmp(back, 1);
    return 0;
}

static void free_after_all(void) {
    if (!setjmp(back))
        errx(0, "%d", jump_back());
    clean_up();
}

static void an_argument_jumps_away(void) {
    hold_across(free_after_all);
}

RUN_SCENARIOS(GOOD(by_errx), GOOD(by_err), STOPS(an_argument_jumps_away, "'local' in hold_across"))
