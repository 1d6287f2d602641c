/* The report of a store that breaks the promise of sameregion, parentptr or traditional. */
#ifndef LIBREGION_QUALIFIER_H
#define LIBREGION_QUALIFIER_H

#include "slots/check.h"

rgn_check_reporter rgn_report_failed_check;

#endif
