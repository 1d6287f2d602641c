#include "syntax/parse.h"

#include "support/limits.h"
#include "syntax/aside.h"
#include "syntax/grammar.h"
#include "syntax/parser.h"

const char *const builtin_typedef_names =
    "__builtin_va_list __builtin_ms_va_list __builtin_sysv_va_list __int128_t __uint128_t "
    "__float80 __float128 __ibm128 __fp16 __bf16";

static bool brackets_are_within_limit(Context *context, Span tokens) {
    int depth = 0;
    for (const Token *token = tokens.first; token < tokens.last; token++) {
        depth += nesting_change(token);
        if (depth > DEEPEST_BRACKETS) {
            error_at(context->diagnostics, token, "rcc allows brackets to nest at most %d deep",
                     DEEPEST_BRACKETS);
            return false;
        }
        depth = depth < 0 ? 0 : depth;
    }
    return true;
}

Declaration *parse(Context *context, Span tokens) {
    if (!brackets_are_within_limit(context, tokens))
        return NULL;
    Parser *p = ralloc(context->arena, Parser);
    p->context = context;
    p->token = tokens.first;
    p->end = tokens.last;
    p->ordinary_names = scopes_new(context->arena);
    for (const char *words = builtin_typedef_names; *words;)
        parser_declare(p, name_next_word(context->names, &words), true);
    yyparse(p);
    return p->externals.first;
}
