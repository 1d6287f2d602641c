#include "syntax/parser.h"

#include "syntax/aside.h"
#include "syntax/grammar.h"

#include <string.h>

/* A name is bound to its declaring token if it is a typedef, and to NULL otherwise. */
void parser_declare(Parser *p, const Token *name, bool is_typedef) {
    if (is_typedef || scope_find(p->ordinary_names, name->name))
        scope_bind(p->ordinary_names, name->name, is_typedef ? (void *)name : NULL);
}

static int kind_of_name(const Parser *p, const Token *name) {
    return scope_find(p->ordinary_names, name->name) ? TOKEN_TYPEDEF_NAME : TOKEN_IDENTIFIER;
}

void parser_open_scope(Parser *p) {
    scope_open(p->ordinary_names);
}

int parser_close_scope(Parser *p, int lookahead) {
    if (scope_depth(p->ordinary_names) > 0)
        scope_close(p->ordinary_names);
    bool is_name = lookahead == TOKEN_IDENTIFIER || lookahead == TOKEN_TYPEDEF_NAME;
    return is_name ? kind_of_name(p, p->token) : lookahead;
}

/* `enum e : T {` gives an underlying type; a bit-field or a _Generic association has no type
 * after its colon. */
static bool starts_enum_base(const Parser *p, const Token *colon) {
    const Token *before = token_before(colon), *after = token_after(colon);
    if (before->kind == TOKEN_IDENTIFIER)
        before = token_before(before);
    if (before->kind != TOKEN_ENUM)
        return false;
    if (after->kind == TOKEN_IDENTIFIER)
        return kind_of_name(p, after) == TOKEN_TYPEDEF_NAME;
    return after->kind >= TOKEN_VOID && after->kind <= TOKEN_UNSIGNED;
}

int parser_next_token(Parser *p, Span *span) {
    if (p->token != p->end)
        p->token = token_after(p->token);
    const Token *token = p->token;
    *span = span_of(token);
    switch (token->kind) {
    case TOKEN_IDENTIFIER:
        return kind_of_name(p, token);
    case TOKEN_ATOMIC:
        return token[1].kind == '(' ? TOKEN_ATOMIC_TYPE : TOKEN_ATOMIC;
    case ':':
        return starts_enum_base(p, token) ? TOKEN_ENUM_COLON : ':';
    case TOKEN_HAS_ATTRIBUTE:
        /* Its second operand is an attribute, not C. */
        if (token[1].kind == '(')
            span->last = p->token = matching_bracket(token + 1);
        return TOKEN_HAS_ATTRIBUTE;
    default:
        return token->kind;
    }
}

/* Two names in a row: the first was most likely meant as a type. */
static const Token *unknown_type_name(const Parser *p, const Token *unexpected) {
    const Token *before = token_before(unexpected);
    bool is_unknown = before->kind == TOKEN_IDENTIFIER && unexpected->kind == TOKEN_IDENTIFIER &&
                      before->line == unexpected->line &&
                      kind_of_name(p, before) == TOKEN_IDENTIFIER;
    return is_unknown ? before : NULL;
}

void parser_report(const Span *span, Parser *p, const char *message) {
    Diagnostics *diagnostics = p->context->diagnostics;
    const Token *token = span->first->length ? span->first : token_before(span->first);
    const char *detail = after_prefix(message, "syntax error, ");
    const Token *type_name = token->length ? unknown_type_name(p, token) : NULL;
    if (strcmp(message, "memory exhausted") == 0) {
        p->is_too_deep = true;
        error_at(diagnostics, token, "this is nested more deeply than rcc allows");
    } else if (type_name) {
        error_at(diagnostics, type_name, "unknown type name '%s'", type_name->name->text);
    } else {
        error_at(diagnostics, token, "%s", detail ? detail : message);
    }
    if (token->kind == TOKEN_DELETES)
        note_at(diagnostics, token, "'deletes' goes directly after a parameter list");
}
