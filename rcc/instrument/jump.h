/* Jumps and their targets. Scopes are left at the jump. They are entered in a stub before the
 * label, `if (0) { STUB: ... }`, since only there are the variables in scope. */
#ifndef RCC_INSTRUMENT_JUMP_H
#define RCC_INSTRUMENT_JUMP_H

#include "instrument/rewriter.h"

/* goto, break and continue. */
void instrument_jump(Rewriter *w, Stmt *stmt);
void instrument_return(Rewriter *w, Stmt *stmt);

/* A call that returns twice, and so is where a longjmp lands. */
void instrument_setjmp(Rewriter *w, Expr *call);

/* A named label or a case. `previous` is the block item before it, or NULL. */
void instrument_label(Rewriter *w, const Stmt *label, const Stmt *previous);

/* Remembers a fallthrough attribute, which a stub would part from its label. */
void note_empty_statement(Rewriter *w, const Stmt *stmt);

/* Refuses an asm goto that would need code on its way. */
void check_asm_jumps(Rewriter *w, const Stmt *stmt);

#endif
