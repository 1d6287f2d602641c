#include "syntax/aside.h"

#include "syntax/grammar.h"

#include <string.h>

int nesting_change(const Token *token) {
    if (token->kind == '(' || token->kind == '[' || token->kind == '{')
        return 1;
    return token->kind == ')' || token->kind == ']' || token->kind == '}' ? -1 : 0;
}

const Token *matching_bracket(const Token *open) {
    const Token *token = open;
    for (int depth = nesting_change(open); depth > 0 && token->length;)
        depth += nesting_change(++token);
    return token;
}

/* The last token of the aside that starts at `token`, or NULL if none does. */
static const Token *aside_end(const Token *token) {
    switch (token->kind) {
    case TOKEN_PRAGMA:
    case TOKEN_EXTENSION:
    case TOKEN_IGNORED_QUALIFIER:
    case TOKEN_NOFREE:
        return token;
    case TOKEN_ATTRIBUTE:
        return token[1].kind == '(' ? matching_bracket(token + 1) : NULL;
    case '[':
        return token[1].kind == '[' ? matching_bracket(token) : NULL;
    default:
        return NULL;
    }
}

void asides_mark(Token *tokens, size_t count) {
    for (Token *token = tokens; token < tokens + count;) {
        const Token *last = aside_end(token);
        if (!last || !last->length)
            token++;
        else
            while (token <= last)
                token++->is_aside = true;
    }
}

const Token *token_before(const Token *token) {
    while ((--token)->is_aside)
        continue;
    return token;
}

const Token *token_after(const Token *token) {
    while ((++token)->is_aside)
        continue;
    return token;
}

Span span_with_asides(Span span) {
    return (Span){token_before(span.first) + 1, token_after(span.last) - 1};
}

Span span_with_leading_asides(Span span) {
    const Token *before = token_before(span.first), *first = before + 1;
    /* An attribute after a label is the label's. */
    while (before->kind == ':' && first < span.first && first->kind == TOKEN_ATTRIBUTE)
        first = aside_end(first) + 1;
    return (Span){first, span.last};
}

static bool must_start_block(const Token *pragma) {
    return after_prefix(pragma->text, "#pragma STDC") ||
           after_prefix(pragma->text, "#pragma clang fp") ||
           after_prefix(pragma->text, "#pragma float_control");
}

const Token *past_opening_pragmas(const Token *token) {
    const Token *last = token;
    while ((++token)->kind == TOKEN_PRAGMA)
        if (must_start_block(token))
            last = token;
    return last;
}

static bool names_attribute(const Token *token, const char *name) {
    if (!token->name)
        return false;
    const char *bare = after_prefix(token->name->text, "__");
    const char *rest = after_prefix(bare ? bare : token->name->text, name);
    return rest && strcmp(rest, bare ? "__" : "") == 0;
}

/* `open` is the inner bracket of `__attribute__((` or `[[`. */
static const Token *find_in_list(const Token *open, const char *name) {
    const Token *close = matching_bracket(open);
    for (const Token *token = open + 1; token < close; token = matching_bracket(token) + 1)
        if (names_attribute(token, name))
            return token;
    return NULL;
}

/* A parenthesis after a name or a bracket opens parameters or an operand, not a declarator. */
static bool opens_nested_part(const Token *token) {
    if (token->kind != '(')
        return token->kind == '{' || token->kind == '[';
    int next = token_after(token)->kind;
    return next != '*' && next != '(';
}

const Token *attribute_find(Span span, const char *name) {
    span = span_with_asides(span);
    for (const Token *token = span.first; token <= span.last; token++) {
        const Token *found = NULL, *last = token->is_aside ? aside_end(token) : NULL;
        if (!last) {
            if (opens_nested_part(token))
                token = matching_bracket(token);
            continue;
        }
        if (token->kind == TOKEN_ATTRIBUTE)
            found = find_in_list(token + 2, name);
        else if (token->kind == '[')
            found = find_in_list(token + 1, name);
        if (found)
            return found;
        token = last;
    }
    return NULL;
}

static const Token *past_parentheses(const Token *token, const Token *last) {
    while (token <= last && (token->kind == '(' || token->kind == ')'))
        token++;
    return token;
}

bool is_spelled_alike(Span one, Span other) {
    for (const Token *a = one.first, *b = other.first;; a++, b++) {
        a = past_parentheses(a, one.last);
        b = past_parentheses(b, other.last);
        if (a > one.last || b > other.last)
            return a > one.last && b > other.last;
        if (a->length != b->length || memcmp(a->text, b->text, a->length) != 0)
            return false;
    }
}
