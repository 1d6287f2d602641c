/* Structs, unions and enums. */
#ifndef RCC_SEMA_TAG_H
#define RCC_SEMA_TAG_H

#include "sema/checker.h"

/* The type that a `struct`, `union` or `enum` specifier names, declares or defines. */
const Type *tagged_type(Checker *c, const Specifier *specifier);

#endif
