/* What libccount does at a fork, beyond the locks that libregion takes. */
#ifndef LIBCCOUNT_FORK_H
#define LIBCCOUNT_FORK_H

/* Call it just after libregion has installed its own handlers. */
void cct_install_fork_handlers(void);

#endif
