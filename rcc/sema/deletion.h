/* Answers "may this call delete a region or free a block?" where the types do not say.
 *
 * The checker lists the file's calls. Those that leave the file may delete, unless rcc knows
 * better; from them the answer spreads to the callers of each function, up to a fixed point. Later
 * stages treat such a call as they treat a call of a `deletes` function. */
#ifndef RCC_SEMA_DELETION_H
#define RCC_SEMA_DELETION_H

#include "sema/checker.h"

/* What to look for. */
enum { DELETES_REGIONS = 1, DELETES_BLOCKS = 2 };

/* For the checker. A call whose callee is `deletes` has been marked already. */
void note_call(Checker *c, Expr *call);
void note_cleanup(Checker *c, Symbol *variable);

/* The function that `name` names is converted to a `nofree` pointer. */
void note_promise(Checker *c, const Expr *name);

/* `expr` has been checked, and is evaluated where rcc can put no code. */
void forbid_deleting(Checker *c, const Expr *expr, const char *where);

/* Whether a call may delete a region although its type does not say so. Warns if only this file can
 * know that. */
bool has_hidden_deletions(Context *context, const Unit *unit);

/* Sets `is_deleting` in calls, `has_deleting_cleanup` in variables, and what follows from those in
 * the enclosing expressions and functions. Reports such a call in a `nofree` function. */
void find_deleting_calls(Context *context, const Target *target, const Unit *unit, unsigned sought);

#endif
