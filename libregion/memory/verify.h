/* The heap verifier's checks of free pages. */
#ifndef LIBREGION_MEMORY_VERIFY_H
#define LIBREGION_MEMORY_VERIFY_H

#include "os/verifier.h"

/* No page of the pool has an owner or a mark. */
void rgn_check_pool(struct rgn_pass *pass);

/* The same for a list of runs that is kept elsewhere. */
struct rgn_run;
void rgn_check_free_runs(struct rgn_pass *pass, const struct rgn_run *runs);

#endif
