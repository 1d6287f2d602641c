/* Finds the pointers that an index or a constant may take out of bounds, such as the entry that a
 * list computes from its head. Each has a base, the pointer that it came from, which is what it
 * holds. One that a difference of addresses moves has none, and holds what it points into.
 *
 * A pointer of unknown descent may be out of bounds already, and a step forward would bring it
 * back. So it becomes a base only if every step is backward. A new object is one for any step. */
#ifndef RCC_FLOW_BASES_H
#define RCC_FLOW_BASES_H

#include "flow/builder.h"

/* The giving of a value to a pointer. */
typedef struct Derivation {
    size_t index;
    Local *sameregion local;     /* NULL for a slot in memory */
    Expr *sameregion assignment; /* or a step; or else NULL, and then... */
    InitDeclarator *sameregion declared;
    bool has_sources; /* parts of the value have `base_of` set to this */

    /* For `+=`, `++` and the like. If neither is set, a local keeps the base that it has. */
    bool starts_base; /* the old value becomes the base, if there is none */
    bool ends_base;
} Derivation;

/* For lowering. Each ignores what is not a plain pointer. */
void note_derivation(Builder *b, Expr *assignment);
void note_declared_derivation(Builder *b, Local *local, InitDeclarator *declared);

/* Sets `has_base` in locals, `derivation` where code is needed, and `base_of`. */
void find_bases(Builder *b);

#endif
