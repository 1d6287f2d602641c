/* The state and the actions of the flex scanner. */
#ifndef RCC_SYNTAX_SCAN_H
#define RCC_SYNTAX_SCAN_H

#include "support/collections.h"
#include "support/context.h"

typedef struct Scan {
    Context *sameregion context;
    VECTOR(Token) tokens;
    const Origin *sameregion origin;
    unsigned line;
} Scan;

/* Appends the tokens of `text`, which two NULs must follow. */
void scan_text(Scan *scan, char *text, size_t length);

void scan_token(Scan *scan, int kind, const char *text, size_t length);
void scan_line_marker(Scan *scan, const char *text, size_t length);
void scan_line_comment(Scan *scan, const char *text);
void scan_count_lines(Scan *scan, const char *text, size_t length);

#endif
