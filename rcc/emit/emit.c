#include "emit/emit.h"

#include "syntax/grammar.h"

#include <ctype.h>

/* Further than this, a marker is shorter than blank lines. */
enum { LONGEST_GAP = 8 };

typedef struct Printer {
    FILE *output;
    const Edits *edits;
    const Origin *origin;
    unsigned line;
    char last;
} Printer;

static void put(Printer *p, const char *text, size_t length) {
    if (length == 0)
        return;
    fwrite(text, 1, length, p->output);
    p->last = text[length - 1];
}

static void new_line(Printer *p) {
    put(p, "\n", 1);
    p->line++;
}

static void put_marker(Printer *p, const Origin *origin, unsigned line, const char *flag) {
    if (p->last != '\n')
        new_line(p);
    fprintf(p->output, "# %u %s%s%s\n", line, origin->quoted_path->text, flag,
            origin->is_system ? " 3" : "");
    p->origin = origin;
    p->line = line;
}

static unsigned depth_of(const Origin *origin) {
    return origin->inclusion ? origin->inclusion->depth : 0;
}

/* Leaves and enters included files until the printer is in the same one as `origin`. */
static void reach_inclusion(Printer *p, const Origin *origin) {
    while (p->origin->inclusion != origin->inclusion) {
        const Inclusion *current = p->origin->inclusion;
        if (current && current->depth >= depth_of(origin)) {
            put_marker(p, current->includer, current->line, " 2");
        } else {
            reach_inclusion(p, origin->inclusion->includer);
            put_marker(p, origin->inclusion->includer, origin->inclusion->line, "");
            put_marker(p, origin, 1, " 1");
        }
    }
}

static void indent_as(Printer *p, const Token *token) {
    const char *start = token->text;
    while (start[-1] == ' ')
        start--;
    put(p, start, (size_t)(token->text - start));
}

/* Gets to the token's file and line, and parts it from what came before. */
static void move_to(Printer *p, const Token *token) {
    const Origin *origin = token->origin;
    if (origin == p->origin && token->line == p->line && token->length == 0)
        return;
    if (token->kind == TOKEN_PRAGMA && p->last != '\n')
        new_line(p);
    reach_inclusion(p, origin);
    if (origin->quoted_path != p->origin->quoted_path ||
        origin->is_system != p->origin->is_system || token->line < p->line ||
        token->line > p->line + LONGEST_GAP)
        put_marker(p, origin, token->line, "");
    while (p->line < token->line)
        new_line(p);
    if (p->last == '\n')
        indent_as(p, token);
    else if (p->last != ' ' && (isalnum((unsigned char)p->last) || p->last == '_' ||
                                isspace((unsigned char)token->text[-1])))
        put(p, " ", 1);
}

static void print_tokens(Printer *p, Span span) {
    move_to(p, span.first);
    const char *unprinted = span.first->text;
    for (const Token *token = span.first; token <= span.last; token++) {
        const char *spelling = edits_spelling(p->edits, token);
        if (!spelling)
            continue;
        put(p, unprinted, (size_t)(token->text - unprinted));
        fputs(spelling, p->output);
        put(p, " ", 1);
        unprinted = token->text + token->length;
    }
    put(p, unprinted, (size_t)(span.last->text + span.last->length - unprinted));
    p->origin = span.last->origin;
    p->line = span.last->line;
    if (span.last->kind == TOKEN_PRAGMA)
        new_line(p);
}

static void print_code(Printer *p, const Code *code) {
    if (code->position)
        move_to(p, code->position);
    FOR_EACH (piece, code->pieces.first) {
        if (piece->code)
            print_code(p, piece->code);
        else if (piece->text)
            put(p, piece->text, piece->length);
        else
            print_tokens(p, piece->tokens);
    }
}

void emit_file(region arena, FILE *output, Edits *edits, Span tokens) {
    Printer *p = ralloc(arena, Printer);
    *p = (Printer){output, edits, tokens.first->origin, tokens.first->line, '\n'};
    print_code(p, edits_take(edits, tokens));
}
