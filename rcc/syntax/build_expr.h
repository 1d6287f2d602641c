/* The grammar's builders for expressions. */
#ifndef RCC_SYNTAX_BUILD_EXPR_H
#define RCC_SYNTAX_BUILD_EXPR_H

#include "syntax/parser.h"

Expr *build_leaf(Parser *p, ExprKind kind, Span span);
Expr *build_operation(Parser *p, ExprKind kind, Span span, const Token *token, Expr *left,
                      Expr *right);
Expr *build_prefix(Parser *p, ExprKind kind, Span span, Expr *operand);
Expr *build_infix(Parser *p, ExprKind kind, Expr *left, Expr *right);
Expr *build_choice(Parser *p, ExprKind kind, Span span, const Token *token, Expr *condition,
                   Expr *left, Expr *right);
Expr *build_applied(Parser *p, ExprKind kind, Span span, Expr *left, Expr *arguments);
Expr *build_typed(Parser *p, ExprKind kind, Span span, TypeName *type_name, Expr *operand);
Expr *build_compatible(Parser *p, Span span, TypeName *first, TypeName *second);

ExprList exprs_append(ExprList list, Expr *expr);

#endif
