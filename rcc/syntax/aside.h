/* Attributes, pragmas and __extension__ can stand almost anywhere, and rcc copies them through.
 * They are set aside from the grammar; the few that matter are looked up by position. */
#ifndef RCC_SYNTAX_ASIDE_H
#define RCC_SYNTAX_ASIDE_H

#include "support/token.h"

void asides_mark(Token *tokens, size_t count);

/* The nearest token that the grammar sees. */
const Token *token_before(const Token *token);
const Token *token_after(const Token *token);

/* `span` with the asides that touch its ends. */
Span span_with_asides(Span span);

/* `span` with the asides before it that belong to a statement or declaration there. */
Span span_with_leading_asides(Span span);

/* The last of the pragmas after `token` that must start a block; `token` if there is none. */
const Token *past_opening_pragmas(const Token *token);

/* 1 for an opening bracket, -1 for a closing one, else 0. */
int nesting_change(const Token *token);

/* The bracket that closes `open`, or the end of the file. */
const Token *matching_bracket(const Token *open);

/* The name token of the attribute `name` or `__name__`, if one stands in `span` or touches it.
 * Attributes of nested parameters and members are not seen. */
const Token *attribute_find(Span span, const char *name);

/* Whether two spans have the same tokens, but for parentheses. */
bool is_spelled_alike(Span one, Span other);

#endif
