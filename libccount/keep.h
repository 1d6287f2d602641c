/* bad_free=keep. The program may go on using a kept block, and so whatever that points to.
 *
 * If its pointers were counted, the frees of their targets would be reported, and a freed cycle
 * would stay for ever. So they are made inert, and their targets are flagged TRACED: such a block
 * is kept too once it is freed, until a trace finds that no block in use leads to it. */
#ifndef LIBCCOUNT_KEEP_H
#define LIBCCOUNT_KEEP_H

#include "thread.h"

/* In place of cct_release, for a block that may be kept. */
void cct_keep_contents(struct cct_block block);

/* No slot is hot, and the thread's pins are in its table. */
void cct_sweep_kept(struct cct_thread *thread);

/* Sets to null the pointers of kept blocks into a region that is about to be deleted. */
void cct_keep_yield(region doomed);

#endif
