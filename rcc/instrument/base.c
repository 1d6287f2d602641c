#include "instrument/base.h"

#include "flow/bases.h"
#include "sema/place.h"

static Code *base_name(Rewriter *w, const Local *local) {
    return CODE("__rcc_base_of$n", local->value.cells[0]->index);
}

/* Where the sources leave a base. It is zero again once that has been taken, since the next time
 * the value may come from an alternative that leaves none. */
static Code *supply_name(Rewriter *w, const Derivation *derivation) {
    return CODE("__rcc_supply$n", derivation->index);
}

static Code *take_supply(Rewriter *w, const Code *to, const Derivation *derivation) {
    if (!derivation || !derivation->has_sources)
        return CODE("$c = 0; ", to);
    return CODE("$c = $c; $c = 0; ", to, supply_name(w, derivation), supply_name(w, derivation));
}

Code *base_prologue(Rewriter *w) {
    const Frame *frame = w->frame;
    Code *declarations = NULL;
    for (size_t i = 0; i < frame->locals.count; i++)
        if (frame->locals.items[i]->has_base)
            ADD(declarations, " __rc_word $c __attribute__((__unused__)) = 0;",
                base_name(w, frame->locals.items[i]));
    for (size_t i = 0; i < frame->derivations.count; i++)
        if (frame->derivations.items[i]->has_sources)
            ADD(declarations, " __rc_word $c __attribute__((__unused__)) = 0;",
                supply_name(w, frame->derivations.items[i]));
    return declarations;
}

Code *base_or_value(Rewriter *w, const Local *local, const Code *value) {
    if (!local || !local->has_base)
        return CODE("$c", value);
    return CODE("__rcc_base_or($c, (__rcc_any)$c)", base_name(w, local), value);
}

void base_supply(Rewriter *w, Expr *source) {
    if (!source->base_of)
        return;
    const Local *local = source->kind == EXPR_NAME ? source->symbol->local : NULL;
    const char *name = fresh_name(w, "source");
    Code *base = source->is_own_base || !local
                     ? CODE("(__rc_word)$c", base_or_value(w, local, CODE("$s", name)))
                     : base_name(w, local);
    put_statements(w, source,
                   CODE("$c$c = $c; $s; ", bind(w, name, source, take_expr(w, source)),
                        supply_name(w, source->base_of), base, name));
}

void base_follow(Rewriter *w, Expr *assignment) {
    const Derivation *derivation = assignment->derivation;
    if (!derivation || !derivation->local)
        return;
    Code *base = base_name(w, derivation->local);
    if (derivation->starts_base)
        wrap_expr(w, assignment,
                  CODE("$c = $c; ", base,
                       base_or_value(w, derivation->local,
                                     edits_original(w->edits, assignment->left->span))),
                  NULL);
    else if (derivation->ends_base || assignment->token->kind == '=')
        wrap_expr(w, assignment, NULL, take_supply(w, base, derivation));
}

Code *base_begin(Rewriter *w, const Local *local, const Derivation *derivation) {
    return local->has_base ? take_supply(w, base_name(w, local), derivation) : NULL;
}

Code *base_of_store(Rewriter *w, const Expr *assignment, const Code *slot, Code **statements) {
    const Derivation *derivation = assignment->derivation;
    if (!derivation)
        return NULL;
    Code *base = CODE("$s", fresh_name(w, "base"));
    if (derivation->starts_base)
        ADD(*statements, "__rc_word $c __attribute__((__unused__)) = (__rc_word)$c; ", base, slot);
    else
        ADD(*statements, "__rc_word $c __attribute__((__unused__)) = $c; $c = 0; ", base,
            supply_name(w, derivation), supply_name(w, derivation));
    return base;
}
