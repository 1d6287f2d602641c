/* The reports with which a broken promise stops the program. */
#ifndef LIBREGION_REPORT_H
#define LIBREGION_REPORT_H

#include "os/os.h"
#include "regions/claim.h"

/* A region, or null for the root, as reports name it. */
void rgn_report_region(region r);

/* A slot, with the site that stored `value` in it if that is known, and the end of the line. */
void rgn_report_slot(uintptr_t slot, uintptr_t value);

/* Lists what keeps a member of a deletion from being deleted. */
_Noreturn void rgn_report_holders(struct rgn_deletion *deletion, struct rgn_header *member,
                                  const char *problem) __attribute__((cold));

/* Lists the locals and slots that point into a block from malloc. */
RGN_SHARED void rgn_list_range_holders(struct rgn_range range, uintptr_t frame);

#endif
