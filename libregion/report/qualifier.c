/* Gives the rule that was broken, where the slot is, and which region the value points into. */
#include "report/qualifier.h"

#include "os/stop.h"
#include "report/report.h"

#include <stdlib.h>

void rgn_report_failed_check(int kind, uintptr_t slot, uintptr_t value, const char *site,
                             const char *name) {
    static const struct {
        const char *qualifier, *rule;
    } checks[] = {
        [__RC_SAMEREGION] = {"sameregion", "its own region"},
        [__RC_PARENTPTR] = {"parentptr", "its own region or an ancestor"},
        [__RC_TRADITIONAL] = {"traditional", "traditional_region"},
    };
    rgn_print_start(site);
    rgn_print("%s check failed: '%s' must be null or point into %s\n  the store is to ",
              checks[kind].qualifier, name ? name : "the pointer", checks[kind].rule);
    rgn_report_place(slot);
    rgn_print("%s\n  the value %p points into ", __rc_owner(slot) ? "" : " (traditional_region)",
              (void *)value);
    rgn_report_region(__rc_owner(value));
    rgn_print("\n");
    abort();
}
