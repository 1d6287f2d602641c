/* The parser's state, and its dealings with the grammar. */
#ifndef RCC_SYNTAX_PARSER_H
#define RCC_SYNTAX_PARSER_H

#include "support/context.h"
#include "support/scope.h"
#include "syntax/ast.h"

typedef struct Parser {
    Context *sameregion context;
    const Token *token; /* the latest that the grammar was given */
    const Token *end;
    Scopes *sameregion ordinary_names;
    DeclarationList externals;
    const Token *last_declared, *last_error;
    bool is_discarding; /* tokens, from a syntax error until a rule recovers */
} Parser;

int parser_next_token(Parser *p, Span *span);

void parser_open_scope(Parser *p);

/* Returns `lookahead`, the kind of the token read ahead, as the outer scope has it. */
int parser_close_scope(Parser *p, int lookahead);

void parser_declare(Parser *p, const Name *name, bool is_typedef);
bool parser_knows(const Parser *p, const Token *name);

#endif
