/* The grammar's builders for statements. */
#ifndef RCC_SYNTAX_BUILD_STMT_H
#define RCC_SYNTAX_BUILD_STMT_H

#include "syntax/parser.h"

Stmt *build_stmt(Parser *p, StmtKind kind, Span span, Expr *value);
Stmt *build_named(Parser *p, StmtKind kind, Span span, const Token *label);
Stmt *build_block(Parser *p, Span span, Stmt *items);
Stmt *build_labeled(Parser *p, Span span, Stmt *label, Stmt *stmt);
Stmt *build_declaration_stmt(Parser *p, Declaration *declaration);
Stmt *build_controlled(Parser *p, StmtKind kind, Span span, Expr *condition, Stmt *body);
Stmt *build_if(Parser *p, Span span, Expr *condition, Stmt *body, Stmt *otherwise);
Stmt *build_for(Parser *p, Span span, Stmt *init, Expr *condition, Expr *step, Stmt *body);
Stmt *build_asm(Parser *p, Expr *outputs, Expr *inputs, Expr *labels);
Stmt *refuse_nested_function(Parser *p, Span head);

StmtList stmts_append(StmtList list, Stmt *stmt);

#endif
