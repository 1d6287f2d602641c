#include "syntax/tokenize.h"

#include "syntax/aside.h"
#include "syntax/clash.h"
#include "syntax/grammar.h"
#include "syntax/keyword.h"
#include "syntax/scan.h"

TokenizedFile *tokenize(Context *context, char *text, size_t length) {
    Origin *unmarked = ralloc(context->arena, Origin);
    unmarked->quoted_path = name_of(context->names, "\"<input>\"");

    Scan *scan = ralloc(context->arena, Scan);
    scan->context = context;
    scan->origin = unmarked;
    scan->line = 1;
    /* Enough for most files, so the array is not copied. What stays unused is never touched. */
    scan->tokens.capacity = length / 2 + 2;
    scan->tokens.items = rarrayalloc(context->arena, scan->tokens.capacity, Token);
    scan_token(scan, TOKEN_END, text, 0);
    scan_text(scan, text, length);
    scan_token(scan, TOKEN_END, text + length, 0);

    TokenizedFile *file = ralloc(context->arena, TokenizedFile);
    file->tokens = (Span){scan->tokens.items, &VECTOR_LAST(scan->tokens)};
    file->target = target_read(file->tokens);
    keywords_classify(context, &file->target, scan->tokens.items, scan->tokens.count);
    asides_mark(scan->tokens.items, scan->tokens.count);
    clashes_resolve(context, scan->tokens.items, scan->tokens.count);
    return file;
}
