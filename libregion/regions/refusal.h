/* The report that stops a program which deletes a region in use. */
#ifndef LIBREGION_REFUSAL_H
#define LIBREGION_REFUSAL_H

#include "regions/header.h"

/* Lists what holds a member of a deletion. */
_Noreturn void rgn_report_holders(struct rgn_deletion *deletion, struct rgn_header *member,
                                  const char *problem) __attribute__((cold));

#endif
