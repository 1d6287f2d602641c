/* The calls by which a program starts and ends delayed scopes. delay.c does the work. */
#include "ccount/delay.h"
#include "ccount/probe.h"
#include "ccount/start.h"
#include "ccount/verify.h"
#include "os/stop.h"
#include "slots/search.h"

void __rc_delayed_free_start(void) {
    if (!cct_is_in_charge())
        return;
    cct_thread_open()->delay_depth++;
    cct_self->patience = 0;
}

static void end_scope(const char *site, uintptr_t frame) {
    if (!cct_is_in_charge())
        return;
    if (!cct_self->delay_depth)
        rgn_stop(site, "delayed_free_end has no delayed_free_start to match");
    cct_verify_heap();
    cct_delay_unwind(cct_self->delay_depth - 1, frame);
}

void __rc_delayed_free_end_at(const char *site) {
    end_scope(site, CALLER_FRAME);
}

void __rc_delayed_free_end(void) {
    end_scope(NULL, CALLER_FRAME);
}

size_t __rc_delay_depth(void) {
    return cct_self->delay_depth;
}

void __rc_unwind_delays(size_t depth) {
    cct_delay_unwind(depth, CALLER_FRAME);
}
