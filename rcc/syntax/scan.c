#include "syntax/scan.h"

#include "syntax/grammar.h"

#include <stdlib.h>
#include <string.h>

void scan_token(Scan *scan, int kind, const char *text, size_t length) {
    Token token = {.text = text,
                   .origin = scan->origin,
                   .length = (unsigned)length,
                   .line = scan->line,
                   .kind = kind};
    if (kind == TOKEN_IDENTIFIER)
        token.name = name_intern(scan->context->names, text, length);
    VECTOR_PUSH(scan->context->arena, scan->tokens, token);
}

void scan_count_lines(Scan *scan, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        scan->line += text[i] == '\n';
}

/* In strict C89, clang's preprocessor leaves these in, though its compiler takes them for comments.
 * One that came out of a macro would swallow the rest of the line. */
void scan_line_comment(Scan *scan, const char *text) {
    SourceLine line = source_line(scan->context->sources, scan->origin, scan->line);
    if (line.text && !strstr(rstrndup(scan->context->arena, line.text, line.length), "//"))
        scan_token(scan, TOKEN_STRAY, text, strlen("//"));
}

/* Further than any preprocessor goes, messages only lose some of their "included from" lines. */
enum { DEEPEST_INCLUSION = 1000 };

static bool may_enter_inclusion(const Scan *scan) {
    return !scan->origin->inclusion || scan->origin->inclusion->depth < DEEPEST_INCLUSION;
}

static Inclusion *enter_inclusion(Scan *scan) {
    Inclusion *inclusion = ralloc(scan->context->arena, Inclusion);
    inclusion->includer = scan->origin;
    inclusion->line = scan->line;
    inclusion->depth = scan->origin->inclusion ? scan->origin->inclusion->depth + 1 : 1;
    return inclusion;
}

/* A marker reads `# LINE "PATH" FLAGS`. Flag 1 enters a file, 2 returns, 3 is for system code. */
void scan_line_marker(Scan *scan, const char *text, size_t length) {
    const char *end = text + length;
    const char *path = memchr(text, '"', length);
    const char *flags = end;
    while (path && flags[-1] != '"')
        flags--;
    if (path && flags - path >= 2) {
        Origin *origin = ralloc(scan->context->arena, Origin);
        origin->quoted_path = name_intern(scan->context->names, path, (size_t)(flags - path));
        Inclusion *entered = NULL;
        origin->inclusion = scan->origin->inclusion;
        for (; flags < end; flags++) {
            if (*flags == '1' && may_enter_inclusion(scan))
                origin->inclusion = entered = enter_inclusion(scan);
            else if (*flags == '2' && origin->inclusion)
                origin->inclusion = origin->inclusion->includer->inclusion;
            else if (*flags == '3')
                origin->is_system = true;
        }
        if (entered)
            entered->is_system = origin->is_system;
        scan->origin = origin;
    }
    scan->line = (unsigned)strtoul(text + strcspn(text, "0123456789"), NULL, 10);
}
