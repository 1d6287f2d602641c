#include "syntax/parser.h"

#include "syntax/aside.h"
#include "syntax/grammar.h"

/* A name is bound to the kind of token that it makes. */
static const int typedef_kind = TOKEN_TYPEDEF_NAME, identifier_kind = TOKEN_IDENTIFIER;

void parser_declare(Parser *p, const Name *name, bool is_typedef) {
    scope_bind(p->ordinary_names, name, (void *)(is_typedef ? &typedef_kind : &identifier_kind));
}

bool parser_knows(const Parser *p, const Token *name) {
    return scope_find(p->ordinary_names, name->name) != NULL;
}

static int kind_of_name(const Parser *p, const Token *name) {
    const int *kind = scope_find(p->ordinary_names, name->name);
    return kind ? *kind : TOKEN_IDENTIFIER;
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

/* Error recovery drops braces with all that they hold. Says whether they ended a statement. */
static bool discard_braces(Parser *p) {
    int before = token_before(p->token)->kind;
    p->token = matching_bracket(p->token);
    if (p->token == p->end)
        return false;
    int after = token_after(p->token)->kind;
    return (before == ')' || before == ';' || before == TOKEN_ELSE || before == TOKEN_DELETES) &&
           after != TOKEN_ELSE && after != ';' && after != ',' && after != ')';
}

int parser_next_token(Parser *p, Span *span) {
    if (p->is_discarding && p->token->kind == '{' && discard_braces(p)) {
        *span = span_of(p->token);
        return ';';
    }
    if (p->token != p->end)
        p->token = token_after(p->token);
    const Token *token = p->token;
    *span = span_of(token);
    switch (token->kind) {
    case TOKEN_IDENTIFIER:
        return kind_of_name(p, token);
    case TOKEN_ATOMIC:
        return token[1].kind == '(' ? TOKEN_ATOMIC_TYPE : TOKEN_ATOMIC;
    case ';':
        /* The `else` of a discarded `if` goes with it. */
        return p->is_discarding && token_after(token)->kind == TOKEN_ELSE ? TOKEN_STRAY : ';';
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
