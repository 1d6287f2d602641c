#include "syntax/build_stmt.h"

Stmt *build_stmt(Parser *p, StmtKind kind, Span span, Expr *value) {
    Stmt *stmt = ralloc(p->context->arena, Stmt);
    stmt->kind = kind;
    stmt->span = span;
    stmt->value = value;
    return stmt;
}

Stmt *build_named(Parser *p, StmtKind kind, Span span, const Token *label) {
    Stmt *stmt = build_stmt(p, kind, span, NULL);
    stmt->token = label;
    return stmt;
}

Stmt *build_block(Parser *p, Span span, Stmt *items) {
    Stmt *block = build_stmt(p, STMT_BLOCK, span, NULL);
    block->items = items;
    return block;
}

Stmt *build_labeled(Parser *p, Span span, Stmt *label, Stmt *stmt) {
    bool has_more_labels = stmt->kind == STMT_BLOCK && stmt->span.first->kind != '{';
    label->next = has_more_labels ? stmt->items : stmt;
    return build_block(p, span, label);
}

Stmt *build_declaration_stmt(Parser *p, Declaration *declaration) {
    Stmt *stmt = build_stmt(p, STMT_DECLARATION, declaration->span, NULL);
    stmt->declaration = declaration;
    return stmt;
}

Stmt *build_controlled(Parser *p, StmtKind kind, Span span, Expr *condition, Stmt *body) {
    Stmt *stmt = build_stmt(p, kind, span, condition);
    stmt->body = body;
    return stmt;
}

Stmt *build_if(Parser *p, Span span, Expr *condition, Stmt *body, Stmt *otherwise) {
    Stmt *stmt = build_controlled(p, STMT_IF, span, condition, body);
    stmt->otherwise = otherwise;
    return stmt;
}

Stmt *build_for(Parser *p, Span span, Stmt *init, Expr *condition, Expr *step, Stmt *body) {
    Stmt *stmt = build_controlled(p, STMT_FOR, span, condition, body);
    stmt->init = init;
    stmt->step = step;
    return stmt;
}

Stmt *build_asm(Parser *p, Expr *outputs, Expr *inputs, Expr *labels) {
    Stmt *stmt = build_stmt(p, STMT_ASM, span_of(p->token), NULL);
    stmt->outputs = outputs;
    stmt->inputs = inputs;
    stmt->labels = labels;
    return stmt;
}

Stmt *refuse_nested_function(Parser *p, Span head) {
    error_at(p->context->diagnostics, head.first, "rcc does not support nested functions");
    note_at(p->context->diagnostics, head.first, "move the function to file scope");
    return build_stmt(p, STMT_EMPTY, head, NULL);
}

StmtList stmts_append(StmtList list, Stmt *stmt) {
    LIST_APPEND(list, stmt);
    return list;
}
