/* Initializers: pairs each expression with the subobject that it initializes. */
#ifndef RCC_SEMA_INITIALIZER_H
#define RCC_SEMA_INITIALIZER_H

#include "sema/checker.h"

/* Returns `type`, with its length if it is an array that lacked one. */
const Type *check_initializer(Checker *c, const Type *type, Initializer *initializer);

#endif
