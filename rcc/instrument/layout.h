/* Describes a type's pointers to the library, in a table whose offsets the C compiler fills in.
 * include/region/core/stores.h has the format. */
#ifndef RCC_INSTRUMENT_LAYOUT_H
#define RCC_INSTRUMENT_LAYOUT_H

#include "instrument/rewriter.h"

typedef struct Layout {
    const Code *declaration;
    const char *name;
} Layout;

/* `object` is an expression of the type, and is not evaluated. Without `keeps_annotations`, every
 * pointer is counted. `name` stands for the object in reports. */
Layout layout_of(Rewriter *w, const Type *type, const Code *object, const char *name,
                 bool keeps_annotations);

#endif
