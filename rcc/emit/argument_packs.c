#include "emit/argument_packs.h"

static bool uses_argument_pack(Span body) {
    for (const Token *token = body.first; token < body.last; token++)
        if (token->name && after_prefix(token->name->text, "__builtin_va_arg_pack"))
            return true;
    return false;
}

/* Some lines of directives, and a marker that leads back to the token's line. */
static Code *directives(Edits *edits, const char *lines, const Token *token) {
    return code_new(edits, "\n$s\n# $n $s 3\n", lines, (size_t)token->line,
                    token->origin->quoted_path->text);
}

void hide_argument_packs_from_clang(Edits *edits, const Unit *unit) {
    FOR_EACH (declaration, unit->declarations) {
        if (!declaration->function || !declaration->function->is_inline_only)
            continue;
        Span body = declaration->body->span;
        if (body.first->origin->is_system && uses_argument_pack(body))
            edits_surround(edits, body, directives(edits, "#ifdef __clang__\n;\n#else", body.first),
                           directives(edits, "#endif", body.last));
    }
}
