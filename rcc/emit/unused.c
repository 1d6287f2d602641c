#include "emit/unused.h"

#include "support/scope.h"
#include "syntax/declarator.h"
#include "syntax/grammar.h"

#include <ctype.h>
#include <string.h>

/* A definition that has been taken out of the output, until something names it. */
typedef struct Spare {
    Span span;
    Code *sameregion code;
} Spare;

typedef struct Search {
    Context *sameregion context;
    Edits *sameregion edits;
    Scopes *sameregion spares; /* by name */
    VECTOR(const Spare *) needed;
    VECTOR(char) word; /* so far: generated text may put a name together from pieces */
} Search;

static void note_name(Search *s, const Name *name) {
    const Spare *spare = scope_find(s->spares, name);
    if (!spare)
        return;
    scope_forget(s->spares, name);
    VECTOR_PUSH(s->context->arena, s->needed, spare);
}

static void end_word(Search *s) {
    if (s->word.count)
        note_name(s, name_intern(s->context->names, s->word.items, s->word.count));
    s->word.count = 0;
}

static void search_text(Search *s, const char *text, size_t length) {
    for (const char *c = text; c < text + length; c++) {
        if (isalnum((unsigned char)*c) || *c == '_')
            VECTOR_PUSH(s->context->arena, s->word, *c);
        else
            end_word(s);
    }
}

static void search_replacement(Search *s, const char *text) {
    search_text(s, text, strlen(text));
    end_word(s);
}

static void search_tokens(Search *s, Span span) {
    end_word(s);
    for (const Token *token = span.first; token <= span.last; token++) {
        const Abbreviation *abbreviation = edits_abbreviation(s->edits, token);
        const char *spelling = edits_spelling(s->edits, token);
        if (abbreviation)
            search_replacement(s, abbreviation->text);
        if (spelling)
            search_replacement(s, spelling);
        else if (token->name)
            note_name(s, token->name);
    }
}

static void search_code(Search *s, const Code *code) {
    if (code->position)
        end_word(s);
    FOR_EACH (piece, code->pieces.first) {
        if (piece->code)
            search_code(s, piece->code);
        else if (piece->text)
            search_text(s, piece->text, piece->length);
        else
            search_tokens(s, piece->tokens);
    }
}

/* The library's `extern inline` functions define no symbol, so only a mention can need one. */
static bool is_library_inline(const Declaration *declaration) {
    const Specifier *specifiers = declaration->specifiers;
    return declaration->body && specifier_find(specifiers, TOKEN_TRUSTED) &&
           specifier_find(specifiers, TOKEN_EXTERN) && specifier_find(specifiers, TOKEN_INLINE);
}

/* The attributes before it go too. A pragma there is not its own. */
static void take_out(Search *s, const Declaration *declaration) {
    Spare *spare = ralloc(s->context->arena, Spare);
    spare->span = declaration->span;
    while (spare->span.first[-1].is_aside && spare->span.first[-1].kind != TOKEN_PRAGMA)
        spare->span.first--;
    spare->code = edits_take(s->edits, spare->span);
    edits_put(s->edits, spare->span, code_new(s->edits, ""));
    scope_bind(s->spares, declaration->declarators.first->symbol->name, spare);
}

void drop_unused_inlines(Context *context, Edits *edits, Span file, const Unit *unit) {
    Search *s = ralloc(context->arena, Search);
    s->context = context;
    s->edits = edits;
    s->spares = scopes_new(context->arena);
    FOR_EACH (declaration, unit->declarations)
        if (is_library_inline(declaration))
            take_out(s, declaration);
    search_code(s, edits_take(edits, file));
    for (size_t i = 0; i < s->needed.count; i++) {
        const Spare *spare = s->needed.items[i];
        search_code(s, spare->code);
        edits_put(edits, spare->span, spare->code);
    }
}
