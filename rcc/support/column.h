/* The preprocessor drops comments and columns; this module finds them again. */
#ifndef RCC_SUPPORT_COLUMN_H
#define RCC_SUPPORT_COLUMN_H

#include "support/source.h"

/* The token's byte offset in its source line; for one that a macro made, the macro's. */
size_t source_offset(Sources *sources, const Token *token);

#endif
