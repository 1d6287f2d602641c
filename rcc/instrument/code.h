/* The output, as edits to the input.
 *
 * An edit replaces a span of tokens by Code: new text mixed with spans of the input. Edits are
 * made from the inside out. edits_take gives a span with the edits within it, which the edit of
 * a span around it can then place anywhere. */
#ifndef RCC_INSTRUMENT_CODE_H
#define RCC_INSTRUMENT_CODE_H

#include "support/collections.h"
#include "support/token.h"

/* Has exactly one of `text`, `tokens` and `code`. */
typedef struct Piece {
    const char *text;
    size_t length;
    Span tokens;
    const struct Code *sameregion code;
    struct Piece *sameregion next;
} Piece;

typedef struct Code {
    LIST(Piece) pieces;
    const Token *position; /* of what it replaces, if anything */
    bool is_hushed;        /* draws no warning, up to the first of the input's own tokens */
} Code;

typedef struct Edits Edits;

Edits *edits_new(region arena, Span file);

/* In `format`, $s takes a string, $n a size_t, and $c a Code, which may be NULL. */
Code *code_new(Edits *edits, const char *format, ...);

/* Appends to `code`, or starts it if it is NULL. */
Code *code_add(Edits *edits, Code *code, const char *format, ...);

/* For declarations that follow a statement, which a build may forbid. NULL for NULL. */
Code *code_hushed(Code *code);

/* The span as the user wrote it, for use under typeof. NULL if it is empty. */
Code *edits_original(Edits *edits, Span span);

/* NULL if the span is empty. */
Code *edits_take(Edits *edits, Span span);

void edits_put(Edits *edits, Span span, Code *code);

/* Puts code, either of which may be NULL, on the two sides of a span. */
void edits_surround(Edits *edits, Span span, const Code *before, const Code *after);

/* Changes one token wherever it is printed, whatever other edits come before or after. */
void edits_respell(Edits *edits, const Token *token, const char *spelling);
const char *edits_spelling(const Edits *edits, const Token *token);

/* Prints `text` in place of a span, wherever a longer stretch of the input would show it. */
typedef struct Abbreviation {
    const Token *last;
    const char *text;
} Abbreviation;

void edits_abbreviate(Edits *edits, Span span, const char *text);
const Abbreviation *edits_abbreviation(const Edits *edits, const Token *first);

/* Whether an edit that starts within `span` replaces a token at or after `from`. */
bool edits_reach(const Edits *edits, Span span, const Token *from);

/* Unique to the token within its file. */
size_t edits_token_number(const Edits *edits, const Token *token);

#endif
