/* Messages about the user's program, on stderr: FILE:LINE:COL, the source line and a caret. */
#ifndef RCC_SUPPORT_DIAGNOSTIC_H
#define RCC_SUPPORT_DIAGNOSTIC_H

#include "support/rule.h"
#include "support/source.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct Diagnostics {
    Sources *sameregion sources;
    Levels levels;
    bool shows_warnings;
    bool shows_notes; /* the message that a note would explain was shown */
    unsigned error_count;
    const Token *last_error;
} Diagnostics;

PRINTF_LIKE(3) void error_at(Diagnostics *diagnostics, const Token *token, const char *format, ...);
PRINTF_LIKE(3)
void warning_at(Diagnostics *diagnostics, const Token *token, const char *format, ...);

/* An error or a warning, as the rule's level has it, which ends with the rule's name. */
PRINTF_LIKE(4)
void violation_at(Diagnostics *diagnostics, Rule rule, const Token *token, const char *format, ...);

/* One line, with no source under it. */
PRINTF_LIKE(3)
void remark_at(Diagnostics *diagnostics, const Token *token, const char *format, ...);

/* Adds to the latest error or warning. */
PRINTF_LIKE(3) void note_at(Diagnostics *diagnostics, const Token *token, const char *format, ...);

/* Writes to stderr with control characters escaped, since a file's name may hold any. */
void print_as_text(const char *text);

#endif
