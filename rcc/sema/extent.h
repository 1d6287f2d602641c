/* Sizes and offsets, for the constants that decide a type or a branch. Only plain layouts are
 * worked out; generated code never relies on these, but asks the C compiler. */
#ifndef RCC_SEMA_EXTENT_H
#define RCC_SEMA_EXTENT_H

#include "sema/type.h"
#include "syntax/target.h"

Extent type_extent(const Target *target, const Type *type);

/* An empty type is told from one of unknown size by its alignment. */
static inline bool extent_has_size(Extent extent) {
    return extent.size || extent.alignment;
}

/* Sets the extent of a record with no bit-field or layout attribute, and its members' offsets. */
void record_lay_out(const Target *target, Tag *record);

#endif
