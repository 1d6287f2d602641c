/* The user's files, as they were before preprocessing. The preprocessor drops comments and
 * columns; this module finds them again. */
#ifndef RCC_SUPPORT_SOURCE_H
#define RCC_SUPPORT_SOURCE_H

#include "support/token.h"

typedef struct Sources Sources;

typedef struct SourceLine {
    const char *text; /* NULL if the file cannot be read; not terminated */
    size_t length;
} SourceLine;

Sources *sources_new(region arena);

const char *source_path(Sources *sources, const Origin *origin);
SourceLine source_line(Sources *sources, const Origin *origin, unsigned line);

/* The token's byte offset in its source line; for one that a macro made, the macro's. */
size_t source_offset(Sources *sources, const Token *token);

#endif
