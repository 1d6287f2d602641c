#include "instrument/definition.h"

#include "instrument/home.h"
#include "support/scope.h"
#include "syntax/aside.h"
#include "syntax/grammar.h"

/* Attributes after the closing brace are the type's. */
static Span whole_span(const Specifier *definition) {
    return (Span){definition->span.first, token_after(definition->span.last) - 1};
}

static bool is_tag_keyword(const Token *token) {
    return token->kind == TOKEN_STRUCT || token->kind == TOKEN_UNION || token->kind == TOKEN_ENUM;
}

/* Whether it is a tag that is being defined, or stands where an enumerator would. */
static bool may_be_declared(const Token *token, bool has_enum) {
    if (token->kind != TOKEN_IDENTIFIER || token->is_aside)
        return false;
    const Token *before = token_before(token);
    int after = token_after(token)->kind;
    if (is_tag_keyword(before))
        return after == '{' || after == ':';
    return has_enum && (before->kind == '{' || before->kind == ',') &&
           (after == '=' || after == ',' || after == '}');
}

/* Adds its names, each bound to its token, and says whether it has any. */
static bool collect_names(Scopes *names, const Specifier *definition) {
    bool has_enum = false, has_names = false;
    for (const Token *token = definition->span.first; token < definition->span.last; token++) {
        has_enum |= token->kind == TOKEN_ENUM;
        if (!may_be_declared(token, has_enum))
            continue;
        has_names = true;
        if (!scope_find(names, token->name))
            scope_bind(names, token->name, (void *)token);
    }
    return has_names;
}

static void refuse(Rewriter *w, const Token *at, const char *what) {
    error_at(w->context->diagnostics, at,
             "rcc does not support %s a type that is defined in an instrumented expression", what);
    note_at(w->context->diagnostics, at, "define the type in a declaration of its own");
}

/* Lifted above a use of the same name, a definition would change what that use means. */
static void refuse_earlier_uses(Rewriter *w, const Scopes *names, Span span) {
    for (const Token *token = span.first; token <= span.last; token++) {
        const Token *declared = token->name ? scope_find(names, token->name) : NULL;
        if (declared && token < declared &&
            is_tag_keyword(token_before(token)) == is_tag_keyword(token_before(declared)))
            refuse(w, token, "an earlier use of a name from");
    }
}

static Code *lift(Rewriter *w, Definition lifted, const Symbol *declared) {
    const Specifier *definition = lifted.specifier;
    Span span = whole_span(definition);
    refuse_self_reference(w, span, declared);
    if (lifted.has_run_time_size)
        refuse(w, span.first, "a member of variable size in");
    const char *keyword = span.first->name->text;
    const char *tag = definition->tag ? definition->tag->name->text : fresh_name(w, "tag");
    const Token *rest = token_after(definition->tag ? definition->tag : span.first);
    edits_abbreviate(w->edits, span, rsprintf(w->arena, "%s %s ", keyword, tag));
    const Token *name = definition->tag ? definition->tag : rest;
    return CODE("__extension__ $s $c $s $c; ", keyword,
                edits_original(w->edits, (Span){span.first + 1, name - 1}), tag,
                edits_original(w->edits, (Span){rest, span.last}));
}

Code *lift_definitions(Rewriter *w, const Definitions *definitions, Span owner,
                       const Symbol *declared) {
    if (definitions->count == 0)
        return NULL;
    Span upto = {owner.first, VECTOR_LAST(*definitions).specifier->span.last};
    if (!edits_reach(w->edits, upto, definitions->items[0].specifier->span.first))
        return NULL;
    Scopes *names = scopes_new(w->arena);
    Code *declarations = NULL;
    for (size_t i = 0; i < definitions->count; i++)
        if (collect_names(names, definitions->items[i].specifier))
            ADD(declarations, "$c", lift(w, definitions->items[i], declared));
    refuse_earlier_uses(w, names, upto);
    return declarations;
}
