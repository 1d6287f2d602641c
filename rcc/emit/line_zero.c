/* Line 0 stands for no line, in both compilers' debug information. So each such function is printed
 * on that one line. */
#include "emit/line_zero.h"

#include "syntax/declarator.h"
#include "syntax/grammar.h"

static bool fits_one_line(Span span) {
    for (const Token *token = span.first; token <= span.last; token++)
        if (token->kind == TOKEN_PRAGMA)
            return false;
    return true;
}

static const char *joined(Edits *edits, Span span) {
    VECTOR(char) text = {0};
    region arena = regionof(edits);
    for (const Token *token = span.first; token <= span.last; token++) {
        const char *spelling = edits_spelling(edits, token);
        for (size_t i = 0; spelling ? spelling[i] != '\0' : i < token->length; i++)
            VECTOR_PUSH(arena, text, spelling ? spelling[i] : token->text[i]);
        VECTOR_PUSH(arena, text, ' ');
    }
    VECTOR_PUSH(arena, text, '\0');
    return text.items;
}

void hide_library_lines(Edits *edits, const Unit *unit) {
    FOR_EACH (declaration, unit->declarations) {
        if (!declaration->body || !specifier_find(declaration->specifiers, TOKEN_TRUSTED) ||
            !fits_one_line(declaration->body->span))
            continue;
        Span body = declaration->body->span;
        const Origin *origin = body.first->origin;
        const char *path = origin->quoted_path->text, *flag = origin->is_system ? " 3" : "";
        /* The second marker goes back to where the printer takes itself to be. */
        edits_put(edits, body,
                  code_new(edits, "\n# 0 $s$s\n$s\n# $n $s$s\n", path, flag, joined(edits, body),
                           (size_t)body.first->line, path, flag));
    }
}
