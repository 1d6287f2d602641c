/* Type compatibility as the C compiler judges it. It sees no annotations and no `deletes`. */
#ifndef RCC_SEMA_COMPATIBILITY_H
#define RCC_SEMA_COMPATIBILITY_H

#include "sema/type.h"

/* MAYBE when the answer rests on something that only the C compiler knows. */
typedef enum { NO, MAYBE, YES } Answer;

Answer types_compatible(const Type *a, const Type *b);
Answer types_compatible_unqualified(const Type *a, const Type *b);

/* The type of something that was declared as `earlier` and now as `later`. */
const Type *type_composite(region arena, const Type *earlier, const Type *later);

#endif
