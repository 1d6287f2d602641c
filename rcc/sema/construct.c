#include "sema/construct.h"

#include "syntax/aside.h"
#include "syntax/grammar.h"

/* The body of so many nested loops, or as many as there are. */
static Stmt *innermost_body(Stmt *loop, size_t loops) {
    Stmt *body = loop->body;
    while (body && --loops) {
        Stmt *inner = body;
        while (inner->kind == STMT_BLOCK && inner->items && !inner->items->next)
            inner = inner->items;
        if (inner->kind != STMT_FOR)
            break;
        body = inner->body;
    }
    return body;
}

static void mark_parts(Construct *construct, Stmt *stmt) {
    const Directive *directive = construct->directive;
    if (directive->is_sections) {
        FOR_EACH (item, stmt->items)
            item->part_of = construct;
    } else if (directive->loops && stmt->kind == STMT_FOR) {
        innermost_body(stmt, directive->loops)->part_of = construct;
    }
}

static void look_up_clauses(Checker *c, const Directive *directive) {
    for (size_t i = 0; i < directive->clauses.count; i++) {
        Symbol *symbol = scope_find(c->symbols, directive->clauses.items[i].name);
        if (symbol && symbol->kind == SYMBOL_OBJECT)
            directive->clauses.items[i].symbol = symbol;
    }
}

void check_directives(Checker *c, Stmt *stmt) {
    const Token *first = stmt->span.first;
    if (!c->target->openmp || !c->function || first == c->directed)
        return;
    c->directed = first;
    LIST(Construct) constructs = {0};
    for (const Token *token = token_before(first) + 1; token < first; token++) {
        Directive *directive =
            token->kind == TOKEN_PRAGMA ? directive_read(c->context, token) : NULL;
        if (!directive)
            continue;
        Construct *construct = ralloc(c->arena, Construct);
        construct->directive = directive;
        construct->span = (Span){token, stmt->span.last};
        look_up_clauses(c, directive);
        if (directive->is_outlined)
            mark_parts(construct, stmt);
        LIST_APPEND(constructs, construct);
        c->function->has_constructs = c->unit->has_constructs = true;
    }
    stmt->constructs = constructs.first;
}

Roles construct_roles(const Construct *construct, const Symbol *variable) {
    Roles roles = 0;
    for (size_t i = 0; i < construct->directive->clauses.count; i++)
        if (construct->directive->clauses.items[i].symbol == variable)
            roles |= construct->directive->clauses.items[i].roles;
    return roles;
}

bool construct_declares(const Construct *construct, const Symbol *variable) {
    return span_contains(construct->span, variable->token);
}

bool construct_mentions(const Construct *construct, const Symbol *variable) {
    for (size_t i = 0; i < variable->mentions.count; i++)
        if (span_contains(construct->span, variable->mentions.items[i]))
            return true;
    return false;
}

/* A task copies whatever is not shared by the construct around it. */
bool construct_shares(const Construct *construct, const Symbol *variable) {
    Roles roles = construct_roles(construct, variable);
    if (roles & (ROLE_SHARED | ROLE_PRIVATE) || !construct->directive->is_task)
        return !(roles & ROLE_PRIVATE);
    const Construct *outer = construct->outer;
    return outer && !construct_declares(outer, variable) && construct_shares(outer, variable);
}
