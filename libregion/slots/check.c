/* Settles the checks that inline code could not pass, and reports those that fail. */
#include "slots/check.h"

#include "slots/hierarchy.h"

static rgn_check_reporter *report;

void rgn_check_hook(rgn_check_reporter *reporter) {
    if (!LOAD(report))
        STORE(report, reporter);
}

static bool passes(int kind, region home, region target) {
    if (kind == __RC_SAMEREGION)
        return home == target;
    return !target || (kind == __RC_PARENTPTR && rgn_is_within(home, target));
}

void __rc_check_slow(int kind, uintptr_t slot, uintptr_t value, const char *site,
                     const char *name) {
    if (!passes(kind, __rc_owner(slot), __rc_owner(value)))
        LOAD(report)(kind, slot, value, site, name);
}
