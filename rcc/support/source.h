/* The user's files, as they were before preprocessing. */
#ifndef RCC_SUPPORT_SOURCE_H
#define RCC_SUPPORT_SOURCE_H

#include "support/token.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct Sources Sources;

typedef struct SourceLine {
    const char *text; /* NULL if the file cannot be read; not terminated */
    size_t length;
} SourceLine;

Sources *sources_new(region arena);

const char *source_path(Sources *sources, const Origin *origin);
SourceLine source_line(Sources *sources, const Origin *origin, unsigned line);

#endif
