/* Tokens and where they came from. A file's tokens lie in one array, so they can be compared and
 * stepped through by address. */
#ifndef RCC_SUPPORT_TOKEN_H
#define RCC_SUPPORT_TOKEN_H

#include "support/name.h"

/* What the latest line marker said. */
typedef struct Origin {
    const Name *sameregion quoted_path; /* as a C string literal */
    bool is_system;
    const struct Inclusion *sameregion inclusion; /* NULL outside any #include */
} Origin;

typedef struct Inclusion {
    const Origin *sameregion includer;
    unsigned line;
    unsigned depth;
    bool is_system; /* as a whole; a token's own origin tells where its macro was defined */
} Inclusion;

typedef struct Token {
    const char *text; /* within the preprocessor's output */
    const Name *name; /* of an identifier or keyword */
    const Origin *origin;
    unsigned length;
    unsigned line;
    int kind;      /* a character, or a TOKEN_ of the grammar */
    bool is_aside; /* part of an attribute, a pragma or __extension__: the grammar never sees it */
} Token;

/* Both ends are included. */
typedef struct Span {
    const Token *first, *last;
} Span;

static inline Span span_of(const Token *token) {
    return (Span){token, token};
}

static inline bool span_contains(Span span, const Token *token) {
    return span.first <= token && token <= span.last;
}

#endif
