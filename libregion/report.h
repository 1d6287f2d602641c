/* The reports with which a broken promise stops the program. */
#ifndef LIBREGION_REPORT_H
#define LIBREGION_REPORT_H

#include "deletion.h"

/* Lists what keeps a member of a deletion from being deleted. */
_Noreturn void rgn_report_holders(struct rgn_deletion *deletion, struct rgn_header *member,
                                  const char *problem) __attribute__((cold));

#endif
