/* What must be tidied however rcc ends, by a signal too. */
#ifndef RCC_DRIVER_CLEANUP_H
#define RCC_DRIVER_CLEANUP_H

#include <region.h>
#include <signal.h>
#include <sys/types.h>

typedef struct Chore Chore;

/* Installs the signal and exit handlers. */
void cleanup_start(void);

/* Does every pending chore, newest first, and lets go of their regions. */
void cleanup_finish(void);

/* No handler runs between these two, so that making a thing and noting its chore are one step.
 * They do not nest. cleanup_pause returns the signal mask that it replaced. */
const sigset_t *cleanup_pause(void);
void cleanup_resume(void);

/* Call these three while paused. */
Chore *cleanup_remove(region r, const char *path);
Chore *cleanup_rename(region r, const char *path, const char *new_path);
void cleanup_set_child(pid_t child); /* it gets any fatal signal first; 0 for none */

void chore_do_now(Chore *chore);
void chore_cancel(Chore *chore);

#endif
