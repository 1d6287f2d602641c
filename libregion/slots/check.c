/* Inline code settles every check that passes, except some of parentptr. So any other that comes
 * here has failed. */
#include "slots/check.h"

#include "slots/hierarchy.h"

static rgn_check_reporter *report;

void rgn_check_hook(rgn_check_reporter *reporter) {
    if (!LOAD(report))
        STORE(report, reporter);
}

void __rc_check_slow(int kind, uintptr_t slot, uintptr_t value, const char *site,
                     const char *name) {
    if (kind != __RC_PARENTPTR || !rgn_is_within(__rc_owner(slot), __rc_owner(value)))
        LOAD(report)(kind, slot, value, site, name);
}
