/* Places: the expressions that designate an object, such as `s.items[i].next`. */
#ifndef RCC_SEMA_PLACE_H
#define RCC_SEMA_PLACE_H

#include "sema/checker.h"

/* Looks through _Generic and __builtin_choose_expr. */
Expr *resolved(const Expr *expr);

/* Looks through casts between pointer types too. */
Expr *without_pointer_casts(const Expr *expr);

/* The place that `place` is a member or element of; NULL if it is reached through a pointer. */
Expr *place_container(const Expr *place);

/* The outermost container: a name, a literal, a dereference or a temporary. */
Expr *place_root(const Expr *place);

/* The member that `place` itself selects, if any. */
const Member *place_member(const Expr *place);

/* That, or the member that it is an element of. */
const Member *place_innermost_member(const Expr *place);

bool place_is_variant(const Expr *place);
bool place_is_packed(const Expr *place);

/* The function that a call names directly, or NULL. */
Symbol *called_function(const Expr *call);

/* The address of `place` is taken, so its root can be reached by other ways than its name. */
void note_address_taken(Checker *c, const Expr *place);

/* Marks the `&` among a call's arguments whose place the callee only updates, as region_reset(&r)
 * does; NULL if there is none. check_lent takes the mark back if the place is no simple local. */
Expr *lend_argument(const Checker *c, Expr *call);
void check_lent(Checker *c, Expr *address);
Expr *lent_argument(const Expr *call);

/* `value` is converted to `to`. If it is a local's address, the local may now hold anything. */
void note_reinterpretation(const Expr *value, const Type *to);

/* Whether assigning `value` only updates a number.
 * `u.word = u.word | 1` is `u.word |= 1`, which leaves any pointer there a pointer. */
bool updates_in_place(const Expr *place, const Expr *value);

/* Whether a number comes from subtracting addresses. `p + (to - from)` is how programs carry a
 * pointer over to another object, though C does not allow it. */
bool may_be_distance(const Expr *offset);

void check_writable(Checker *c, const Expr *place);

#endif
