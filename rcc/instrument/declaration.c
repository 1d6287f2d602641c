/* Code between two declarators splits `struct s {...} a, b;` into
 * `typedef struct s {...} T; T a; CODE T b;`, so that the type is still named only once. */
#include "instrument/declaration.h"

#include "instrument/base.h"
#include "instrument/cleanup.h"
#include "instrument/definition.h"
#include "instrument/expression.h"
#include "instrument/home.h"
#include "instrument/lifetime.h"
#include "instrument/type_of.h"
#include "syntax/aside.h"
#include "syntax/declarator.h"
#include "syntax/grammar.h"

typedef struct Additions {
    const InitDeclarator *sameregion declared;
    Code *sameregion before, *sameregion after;
    struct Additions *sameregion next;
} Additions;

void instrument_static_initializer(Rewriter *w, const Initializer *initializer) {
    const Frame *frame = w->frame;
    w->frame = NULL;
    instrument_initializer(w, initializer);
    w->frame = frame;
}

static Additions *instrument_declarator(Rewriter *w, const InitDeclarator *declared) {
    Additions *additions = ralloc(w->arena, Additions);
    additions->declared = declared;
    const Symbol *symbol = declared->symbol;
    const ExprVector *outer_literals = w->literals;
    w->literals = &declared->literals;
    instrument_values(w, &declared->sizes);
    if (declared->initializer && symbol->is_automatic)
        instrument_initializer(w, declared->initializer);
    else if (declared->initializer)
        instrument_static_initializer(w, declared->initializer);
    w->literals = outer_literals;

    for (size_t i = 0; declared->hoisted && i < declared->hoisted->count; i++)
        refuse_self_reference(w, declared->hoisted->items[i]->span, symbol);
    additions->before = lift_definitions(w, &declared->definitions, declared->span, symbol);
    ADD(additions->before, "$c", take_type_constants(w));
    ADD(additions->before, "$c$c", declare_homes(w, &declared->literals, symbol),
        declare_hoisted(w, declared->hoisted));

    const Local *local = symbol->is_automatic ? symbol->local : NULL;
    additions->after = as_declaration(w, release_temporaries(w, &declared->literals));
    if (!local)
        return additions;
    ADD(additions->before, "$c", cleanup_take_over(w, local));
    if (!declared->initializer && local->type->kind == TYPE_POINTER && needs_zeroing(local))
        edits_surround(w->edits, span_of(token_after(declared->span.last) - 1), NULL, CODE(" = 0"));
    ADD(additions->after, "$c", declare_alias(w, local));
    ADD(additions->after, "$c", as_declaration(w, begin_lifetime(w, local, declared->initializer)));
    if (!local->is_never_declared)
        ADD(additions->after, "$c", as_declaration(w, base_begin(w, local, declared->derivation)));
    return additions;
}

/* Pragmas stay where they are. */
static Span specifier_span(const Declaration *declaration) {
    Span span = span_with_leading_asides(declaration->span);
    for (const Token *token = span.first; token < declaration->span.first; token++)
        if (token->kind == TOKEN_PRAGMA)
            span.first = token + 1;
    span.last = declaration->declarators.first->span.first - 1;
    return span;
}

/* Moves the type into a typedef, and returns specifiers that can be repeated. */
static Code *capture_type(Rewriter *w, const Declaration *declaration, Code **type_declaration) {
    Span whole = specifier_span(declaration);
    Code *type = NULL, *others = NULL;
    const Token *rest = whole.first;
    FOR_EACH (specifier, declaration->specifiers) {
        if (!specifier_names_type(specifier))
            continue;
        /* Attributes after a closing brace are the type's. */
        Span span = {specifier->span.first, specifier->has_body
                                                ? token_after(specifier->span.last) - 1
                                                : specifier->span.last};
        ADD(others, "$c ", edits_original(w->edits, (Span){rest, span.first - 1}));
        ADD(type, "$c ", edits_take(w->edits, span));
        rest = span.last + 1;
    }
    const char *name = fresh_name(w, "type");
    *type_declaration = CODE("__extension__ typedef $c$s; ", type ? type : CODE("int "), name);
    return ADD(others, "$c $s ", edits_original(w->edits, (Span){rest, whole.last}), name);
}

static bool defines_type(const Declaration *declaration) {
    FOR_EACH (specifier, declaration->specifiers)
        if (specifier->has_body)
            return true;
    return false;
}

static void split(Rewriter *w, const Declaration *declaration, const Additions *first) {
    Code *type_declaration = NULL;
    Code *specifiers = capture_type(w, declaration, &type_declaration);
    edits_put(w->edits, specifier_span(declaration),
              CODE("$c$c$c", type_declaration, first->before, specifiers));
    FOR_EACH (additions, first) {
        Code *code = CODE(";$c", additions->after);
        if (additions->next)
            ADD(code, "$c$c", additions->next->before, specifiers);
        edits_put(w->edits, span_of(token_after(additions->declared->span.last)), code);
    }
}

bool instrument_declaration(Rewriter *w, const Declaration *declaration) {
    LIST(Additions) list = {0};
    bool needs_split = false;
    FOR_EACH (declared, declaration->declarators.first) {
        Additions *additions = instrument_declarator(w, declared);
        needs_split |= additions->before && (list.first || defines_type(declaration));
        needs_split |= additions->after && declared->next;
        LIST_APPEND(list, additions);
    }
    if (!list.first)
        return false;
    if (needs_split)
        split(w, declaration, list.first);
    else
        edits_surround(w->edits, (Span){specifier_span(declaration).first, declaration->span.last},
                       list.first->before, list.last->after);
    return needs_split || list.first->before || list.last->after;
}
