#include "syntax/parse.h"

#include "syntax/grammar.h"
#include "syntax/parser.h"

const char *const builtin_typedef_names =
    "__builtin_va_list __builtin_ms_va_list __builtin_sysv_va_list __int128_t __uint128_t "
    "__float80 __float128 __ibm128 __fp16 __bf16";

Declaration *parse(Context *context, Span tokens) {
    Parser *p = ralloc(context->arena, Parser);
    p->context = context;
    p->token = tokens.first;
    p->end = tokens.last;
    p->ordinary_names = scopes_new(context->arena);
    for (const char *words = builtin_typedef_names; *words;)
        scope_bind(p->ordinary_names, name_next_word(context->names, &words), (void *)tokens.first);
    yyparse(p);
    return p->is_too_deep ? NULL : p->externals.first;
}
