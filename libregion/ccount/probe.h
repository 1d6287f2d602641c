/* Finds out whether the process's malloc is libccount's. A program, a preloaded library or a
 * sanitizer may have put its own in place. */
#ifndef LIBCCOUNT_PROBE_H
#define LIBCCOUNT_PROBE_H

#include "ccount/interface.h"

/* Whether it is. If not, the program's calls are passed on to that malloc, unchecked. */
bool cct_is_in_charge(void);

/* Called by our free(NULL), which is how the probe tells that `free` is ours. */
void cct_note_foreign_call(void);

#endif
