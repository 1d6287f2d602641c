#include "instrument/home.h"

#include "instrument/barrier.h"
#include "instrument/roots.h"
#include "syntax/declarator.h"

static Code *release_home(Rewriter *w, const Expr *literal) {
    const char *home = home_name(w, literal);
    return barrier_release(w, CODE("&$s", home), CODE("sizeof $s", home));
}

void house_literal(Rewriter *w, Expr *literal) {
    if (literal->is_housed)
        return;
    literal->is_housed = true;
    const char *home = home_name(w, literal), *made = fresh_name(w, "made");
    Code *statements = NULL;
    if (literal->is_lvalue) {
        ADD(statements, "__auto_type $s = &($c); ", made, take_expr(w, literal));
    } else {
        const char *value = fresh_name(w, "value");
        ADD(statements, "$c__auto_type $s = &$s; ", bind(w, value, literal, take_expr(w, literal)),
            made, value);
    }
    Object object = {.lvalue = CODE("(*(__typeof__($s))(void *)&$s)", made, home),
                     .type = literal->type,
                     .name = "?",
                     .site = literal->span.first};
    if (literal->local)
        ADD(statements, "$c", release_home(w, literal));
    ADD(statements, "__builtin_memcpy(&$s, (const void *)$s, sizeof *$s); ", home, made, made);
    if (literal->local)
        ADD(statements, "$c", barrier_adopt(w, object));
    edits_put(w->edits, literal->span,
              CODE("(*__extension__({ $c&$c; }))", statements, object.lvalue));
}

void house_literals_within(Rewriter *w, const Expr *expr) {
    for (size_t i = 0; w->literals && i < w->literals->count; i++) {
        Expr *literal = w->literals->items[i];
        /* A temporary is housed by what takes its address, which lies around it. */
        bool is_within = span_contains(expr->span, literal->span.first) &&
                         span_contains(expr->span, literal->span.last);
        if (is_within && (literal != expr || literal->is_lvalue))
            house_literal(w, literal);
    }
}

Code *release_temporaries(Rewriter *w, const ExprVector *literals) {
    Code *statements = NULL;
    for (size_t i = 0; i < literals->count; i++)
        if (literals->items[i]->local && !literals->items[i]->is_lvalue)
            ADD(statements, "$c", release_home(w, literals->items[i]));
    return statements;
}

void end_full_expression(Rewriter *w, Expr *expr) {
    ExprVector within = {0};
    for (size_t i = 0; expr && i < w->literals->count; i++)
        if (span_contains(expr->span, w->literals->items[i]->span.first))
            VECTOR_PUSH(w->arena, within, w->literals->items[i]);
    Code *release = release_temporaries(w, &within);
    if (release)
        wrap_expr(w, expr, NULL, release);
}

void refuse_self_reference(Rewriter *w, Span span, const Symbol *declared) {
    for (size_t i = 0; declared && i < declared->mentions.count; i++) {
        const Token *mention = declared->mentions.items[i];
        if (span_contains(span, mention)) {
            error_at(w->context->diagnostics, mention,
                     "rcc does not support this use of '%s' in its own initializer",
                     declared->name->text);
            note_at(w->context->diagnostics, mention,
                    "declare it first, and assign to it afterwards");
        }
    }
}

/* What typeof must see to give the literal's type. Only its initializer gives an array's length. */
static Span type_source(const Expr *literal) {
    if (!literal->is_lvalue)
        return literal->span;
    const Declarator *nearest = declarator_nearest(literal->type_name->declarator);
    bool has_length = nearest && nearest->length;
    return literal->type->kind == TYPE_ARRAY && !has_length ? literal->span
                                                            : literal->type_name->span;
}

Code *declare_homes(Rewriter *w, const ExprVector *literals, const Symbol *declared) {
    Code *declarations = NULL;
    for (size_t i = 0; i < literals->count; i++) {
        const Expr *literal = literals->items[i];
        if (!literal->is_housed && !literal->local)
            continue;
        Span source = type_source(literal);
        refuse_self_reference(w, source, declared);
        /* The union is writable even if the literal is const. */
        const char *type = fresh_name(w, "type");
        ADD(declarations,
            "__extension__ typedef __typeof__($c) $s; union { char bytes; $s value; } $s; ",
            edits_original(w->edits, source), type, type, home_name(w, literal));
        if (literal->local && !literal->local->is_never_declared)
            ADD(declarations, "$c", as_declaration(w, roots_enter(w, literal->local, 0, false)));
    }
    return declarations;
}
