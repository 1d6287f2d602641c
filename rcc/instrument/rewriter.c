#include "instrument/rewriter.h"

#include "instrument/home.h"
#include "sema/place.h"

const char *fresh_name(Rewriter *w, const char *stem) {
    return rsprintf(w->arena, "__rcc_%s%zu", stem, ++w->name_count);
}

static const char *name_for_span(Rewriter *w, const char *stem, Span span) {
    return rsprintf(w->arena, "__rcc_%s%zu_%zu", stem, edits_token_number(w->edits, span.first),
                    (size_t)(span.last - span.first));
}

const char *temporary_name(Rewriter *w, const Expr *expr) {
    return name_for_span(w, "held", expr->span);
}

const char *home_name(Rewriter *w, const Expr *literal) {
    return name_for_span(w, "home", literal->span);
}

const char *local_name(Rewriter *w, const Local *local) {
    const Symbol *symbol = local->symbol;
    if (!symbol)
        return home_name(w, local->literal);
    if (!symbol->is_hidden)
        return symbol->name->text;
    if (symbol->alias)
        return symbol->alias;
    if (!edits_spelling(w->edits, symbol->token)) {
        const char *name = rsprintf(w->arena, "%s%s", symbol->name->text, fresh_name(w, "hidden"));
        for (size_t i = 0; i < symbol->mentions.count; i++)
            edits_respell(w->edits, symbol->mentions.items[i], name);
    }
    return edits_spelling(w->edits, symbol->token);
}

Code *declare_alias(Rewriter *w, const Local *local) {
    Symbol *symbol = local->symbol;
    if (!symbol->is_hidden || symbol->register_keyword || local->is_jumped_to ||
        local->is_never_declared || (local->is_tracked && local->is_under_setjmp))
        return NULL;
    bool is_used = local->is_tracked || local->runs_cleanup || type_is_aggregate(local->type);
    for (size_t i = 0; i < local->value.count; i++)
        is_used |= local->value.cells[i]->is_pinned || local->value.cells[i]->is_watched;
    if (!is_used || edits_spelling(w->edits, symbol->token))
        return NULL;
    const char *name = fresh_name(w, "alias");
    symbol->alias = rsprintf(w->arena, "(*%s)", name);
    return CODE(" __extension__ __auto_type $s __attribute__((__unused__)) = &$s; ", name,
                symbol->name->text);
}

void drop_register_keyword(Rewriter *w, const Local *local) {
    if (local->symbol && local->symbol->register_keyword)
        edits_respell(w->edits, local->symbol->register_keyword, "");
}

Code *take_expr(Rewriter *w, Expr *expr) {
    house_literals_within(w, expr);
    return edits_take(w->edits, expr->span);
}

Code *bind(Rewriter *w, const char *name, const Expr *value, const Code *code) {
    /* __auto_type refuses a bit-field and may keep _Atomic; a comma makes either a plain value. */
    const Member *member = place_member(value);
    bool needs_comma =
        (member && member->is_bit_field) || (value->type->qualifiers & QUALIFIER_ATOMIC);
    return CODE("__extension__ __auto_type $s = ($s$c); ", name, needs_comma ? "(void)0, " : "",
                code);
}

void put_statements(Rewriter *w, const Expr *expr, const Code *statements) {
    edits_put(w->edits, expr->span, CODE("(__extension__({ $c}))", statements));
}

void wrap_expr(Rewriter *w, Expr *expr, const Code *before, const Code *after) {
    Code *code = take_expr(w, expr);
    if (!after || expr->type->kind == TYPE_VOID) {
        put_statements(w, expr, CODE("$c$c; $c", before, code, after));
        return;
    }
    const char *result = fresh_name(w, "result");
    Code *rest = CODE("$c$c$s; ", bind(w, result, expr, code), after, result);
    put_statements(w, expr, before ? CODE("$c({ $c}); ", before, rest) : rest);
}

Code *as_declaration(Rewriter *w, const Code *statements) {
    if (!statements)
        return NULL;
    return CODE(" int $s __attribute__((__unused__)) = __extension__({ $c0; }); ",
                fresh_name(w, "done"), statements);
}
