/* memcpy, memset and their relatives: the types of their operands decide what they need. */
#ifndef RCC_INSTRUMENT_COPY_H
#define RCC_INSTRUMENT_COPY_H

#include "instrument/rewriter.h"

typedef struct Copy {
    Expr *to, *from, *size;
    Expr *room;       /* of a _chk form; else NULL */
    bool returns_end; /* as mempcpy does */
} Copy;

/* The operand that tells most of what a pointer points to: casts to `void *` tell nothing. */
const Expr *typed_operand(const Expr *pointer);

/* Whether `size` bytes at `pointer` are known, from its type, to hold no pointer. */
bool is_pointer_free_range(const Expr *pointer, const Expr *size);

/* Whether the copy can stay a plain call. */
bool copy_is_plain(Copy copy);

/* Rewrites the call if the type of what it copies is known. */
bool instrument_typed_copy(Rewriter *w, Expr *call, Copy copy);

#endif
