/* The parser's state, and its dealings with the grammar: tokens in, errors out. */
#ifndef RCC_SYNTAX_PARSER_H
#define RCC_SYNTAX_PARSER_H

#include "support/context.h"
#include "support/scope.h"
#include "syntax/ast.h"

/* Later stages recurse over the tree, so its depth is bounded here. */
enum { PARSER_DEEPEST_STACK = 200000, PARSER_TALLEST_EXPRESSION = 50000 };

typedef struct Parser {
    Context *context;
    const Token *token; /* the latest that the grammar was given */
    const Token *end;
    Scopes *ordinary_names;
    DeclarationList externals;
    bool is_too_deep;
} Parser;

int parser_next_token(Parser *p, Span *span);
void parser_report(const Span *span, Parser *p, const char *message);

void parser_open_scope(Parser *p);

/* Returns `lookahead`, the kind of the token read ahead, as the outer scope has it. */
int parser_close_scope(Parser *p, int lookahead);

void parser_declare(Parser *p, const Token *name, bool is_typedef);

#endif
