/* What generated code tells the library when memory is written. The rest of the stage finds the
 * places; this is what it puts there. Each function that returns code returns statements. */
#ifndef RCC_INSTRUMENT_BARRIER_H
#define RCC_INSTRUMENT_BARRIER_H

#include "instrument/rewriter.h"
#include "rlang/verdict.h"

/* An object in memory, as generated code reaches it. */
typedef struct Object {
    const Code *lvalue; /* free of side effects */
    const Type *type;
    const char *name;  /* for reports */
    const Token *site; /* where it is written */
    bool is_volatile, is_packed;
    bool is_variant;  /* it shares its storage with the other members of a union */
    bool is_static;   /* it is all or part of a variable that is not automatic */
    bool seems_local; /* it is likely to be on the stack */
} Object;

/* A string literal: "file:line". */
const char *site_text(Rewriter *w, const Token *token);
Code *site_literal(Rewriter *w, const Token *token);

Code *object_address(Rewriter *w, Object object);

/* Under --checks=audit, checks what inference proved of a store; otherwise NULL. */
Code *barrier_audit(Rewriter *w, Object slot, Annotation annotation, const Code *value);

/* Counts or checks the assignment of `value` to a pointer, unless the verdict, which may be NULL,
 * shows that to be needless. `store` is the statement that makes it, or NULL if that follows. */
Code *barrier_store(Rewriter *w, Object slot, const Code *value, const Verdict *verdict,
                    const Code *store);

/* Before an object is overwritten by other means. */
Code *barrier_release(Rewriter *w, const Code *address, const Code *size);

/* After an object was filled without barriers. */
Code *barrier_adopt(Rewriter *w, Object object);

/* Assigns a whole object. The source has no marks if it `is_temporary`. */
Code *barrier_copy(Rewriter *w, Object object, const Code *source, bool is_temporary);

/* Around an atomic update. */
Code *barrier_atomic_begin(Rewriter *w, Object object);
Code *barrier_atomic_end(Rewriter *w, Object object);

/* After any write, under --trace-stores; otherwise NULL. */
Code *barrier_origin(Rewriter *w, const Code *address, const Code *size, const Token *site);

#endif
