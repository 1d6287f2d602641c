#include "rlang/text.h"

#include "sema/constant.h"
#include "sema/place.h"
#include "syntax/aside.h"

#include <string.h>

enum { LONGEST_TEXT = 48 };

static const char *tokens_text(region arena, Span span) {
    while (span.first->kind == '(' && matching_bracket(span.first) == span.last)
        span = (Span){span.first + 1, span.last - 1};
    char text[LONGEST_TEXT + 1];
    size_t length = 0;
    for (const Token *token = span.first; token <= span.last; token++) {
        bool is_spaced = length && token->text[-1] == ' ';
        if (length + is_spaced + token->length > LONGEST_TEXT)
            return rsprintf(arena, "%.*s...", (int)length, text);
        if (is_spaced)
            text[length++] = ' ';
        memcpy(text + length, token->text, token->length);
        length += token->length;
    }
    return rstrndup(arena, text, length);
}

const char *expr_text(region arena, const Expr *expr) {
    const Expr *bare = without_pointer_casts(expr);
    const Symbol *callee = bare->kind == EXPR_CALL ? called_function(bare) : NULL;
    if (is_known_zero(expr))
        return "NULL";
    if (bare->kind == EXPR_NAME)
        return bare->token->name->text;
    if (!callee)
        return tokens_text(arena, expr->span);
    const char *name = callee->name->text, *public_name = after_prefix(name, "__rc_");
    if (callee->namesake && callee->namesake->quirk == IMPLEMENTS_RALLOC && bare->arguments)
        return rsprintf(arena, "ralloc(%s, ...)", expr_text(arena, bare->arguments));
    if (bare->arguments && !bare->arguments->next && !public_name)
        return rsprintf(arena, "%s(%s)", name, expr_text(arena, bare->arguments));
    return rsprintf(arena, "%s(%s)", public_name ? public_name : name,
                    bare->arguments ? "..." : "");
}

const char *pointee_text(const Type *pointer) {
    const Type *pointee = type_pointee(pointer);
    const Name *tag = pointee && pointee->kind == TYPE_RECORD ? pointee->tag->name : NULL;
    if (name_is(tag, "__rc_region"))
        return "region";
    return tag ? tag->text : "data";
}
