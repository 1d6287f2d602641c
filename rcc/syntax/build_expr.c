#include "syntax/build_expr.h"

#include "syntax/aside.h"

Expr *build_leaf(Parser *p, ExprKind kind, Span span) {
    Expr *expr = ralloc(p->context->arena, Expr);
    expr->kind = kind;
    expr->span = span;
    expr->token = span.first;
    return expr;
}

Expr *build_operation(Parser *p, ExprKind kind, Span span, const Token *token, Expr *left,
                      Expr *right) {
    Expr *expr = build_leaf(p, kind, span);
    expr->token = token;
    expr->left = left;
    expr->right = right;
    return expr;
}

Expr *build_prefix(Parser *p, ExprKind kind, Span span, Expr *operand) {
    return build_operation(p, kind, span, span.first, operand, NULL);
}

Expr *build_infix(Parser *p, ExprKind kind, Expr *left, Expr *right) {
    Span span = {left->span.first, right->span.last};
    return build_operation(p, kind, span, token_after(left->span.last), left, right);
}

Expr *build_choice(Parser *p, ExprKind kind, Span span, const Token *token, Expr *condition,
                   Expr *left, Expr *right) {
    Expr *expr = build_operation(p, kind, span, token, left, right);
    expr->condition = condition;
    return expr;
}

Expr *build_applied(Parser *p, ExprKind kind, Span span, Expr *left, Expr *arguments) {
    Expr *expr = build_prefix(p, kind, span, left);
    expr->arguments = arguments;
    return expr;
}

Expr *build_typed(Parser *p, ExprKind kind, Span span, TypeName *type_name, Expr *operand) {
    Expr *expr = build_prefix(p, kind, span, operand);
    expr->type_name = type_name;
    return expr;
}

Expr *build_compatible(Parser *p, Span span, TypeName *first, TypeName *second) {
    Expr *types = build_typed(p, EXPR_ASSOCIATION, first->span, first, NULL);
    types->next = build_typed(p, EXPR_ASSOCIATION, second->span, second, NULL);
    return build_applied(p, EXPR_COMPATIBLE, span, NULL, types);
}

ExprList exprs_append(ExprList list, Expr *expr) {
    LIST_APPEND(list, expr);
    return list;
}
