/* Where a type keeps its pointers. Pointers to functions do not count: no region holds code. */
#ifndef RCC_SEMA_CONTENTS_H
#define RCC_SEMA_CONTENTS_H

#include "sema/type.h"

enum {
    CONTAINS_POINTERS = 1,
    CONTAINS_ANNOTATIONS = 2,
    CONTAINS_VARIANTS = 4, /* a pointer in a union */
    CONTAINS_BYTES = 8,    /* a character array, which C lets hold anything */
    CONTAINS_CONSTANTS = 16,
    CONTAINS_NESTED_VARIANTS = 32, /* a union with a pointer that is not itself a member of it */
    CONTAINS_NOREFCOUNT = 64,
};

unsigned type_contents(const Type *type);
bool type_is_data_pointer(const Type *type);
bool type_holds_pointers(const Type *type);

/* The same for the value of an expression of this type: an array decays to a pointer. */
bool value_holds_pointers(const Type *type);

/* Types with fewer pointers than this are handled one pointer at a time. */
enum { MANY_POINTERS = 17 };

/* At most MANY_POINTERS, which also stands for a count that rcc cannot tell. */
size_t type_pointer_count(const Type *type);

/* Whether its pointers are few, and each in a place of its own. A union whose pointers are all its
 * own members counts as one pointer. */
bool type_splits(const Type *type);

/* Whether it splits, and each of its slots always holds a pointer: none is in a union. */
bool type_has_plain_slots(const Type *type);

typedef struct Slot {
    const char *path; /* what follows an object's name to reach it: ".items[1].next" */
    const Type *type;
    const Member *member; /* the innermost on the path, if any */
} Slot;

typedef VECTOR(Slot) Slots;

/* In order, for a type that splits. */
Slots type_slots(region arena, const Type *type);

#endif
