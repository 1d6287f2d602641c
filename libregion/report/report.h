/* The pieces of which reports are made: the name of a region, the name of a slot, and a list of the
 * holders of something. They print to standard error. */
#ifndef LIBREGION_REPORT_H
#define LIBREGION_REPORT_H

#include "os/os.h"

/* A region, or null for traditional_region. Another thread may be deleting it. */
void rgn_report_region(region r);

/* Says where a slot is: in which variable, region or block. */
void rgn_report_place(uintptr_t slot);

/* The same, then the origin of `value` if that is known, and the end of the line. */
void rgn_report_slot(uintptr_t slot, uintptr_t value);

/* The holders of one kind. Only the first few are printed. */
struct rgn_listing {
    size_t found;
};

/* Counts another holder. If it is to be printed, starts its line and returns true. */
bool rgn_list_another(struct rgn_listing *listing);

/* Lists a slot. It has the type of a search's visitor, and lets the search go on. */
bool rgn_list_slot(uintptr_t slot, uintptr_t value, void *listing);

/* Says how many were left out, and returns how many there were. `kind` is a plural noun. */
size_t rgn_list_end(const struct rgn_listing *listing, const char *kind);

/* Lists this thread's pinned locals that point into a region, and returns how many there are. */
size_t rgn_list_pins(region target);

/* Lists the locals and slots that point into a block from malloc. */
RGN_SHARED void rgn_list_range_holders(struct rgn_range range, uintptr_t frame);

#endif
