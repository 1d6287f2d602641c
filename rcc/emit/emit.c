#include "emit/emit.h"

#include "syntax/grammar.h"

#include <ctype.h>
#include <string.h>

/* Further than this, a marker is shorter than blank lines. */
enum { LONGEST_GAP = 8 };

typedef struct Printer {
    FILE *output;
    const Edits *edits;
    const Unit *unit;
    const Origin *origin;
    unsigned line;
    bool is_hushed;   /* the latest marker claims a system header, whatever `origin` says */
    bool is_in_quote; /* of generated text; known only if the unit has deprecated members */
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
    p->is_hushed = false;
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
    if (p->is_hushed || origin->quoted_path != p->origin->quoted_path ||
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

static void print_run(Printer *p, Span span) {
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

static void print_tokens(Printer *p, Span span) {
    for (const Token *token = span.first; token <= span.last; token++) {
        const Abbreviation *abbreviation = edits_abbreviation(p->edits, token);
        if (!abbreviation)
            continue;
        if (span.first < token)
            print_run(p, (Span){span.first, token - 1});
        move_to(p, token);
        put(p, abbreviation->text, strlen(abbreviation->text));
        token = abbreviation->last;
        span.first = token + 1;
    }
    if (span.first <= span.last)
        print_run(p, span);
}

static bool names_deprecated_member(const Printer *p, const char *word, size_t length) {
    for (size_t i = 0; i < p->unit->deprecated_members.count; i++) {
        const Name *name = p->unit->deprecated_members.items[i];
        if (name->length == length && memcmp(name->text, word, length) == 0)
            return true;
    }
    return false;
}

static size_t word_length(const char *text, const char *end) {
    const char *c = text;
    while (c < end && (!ispunct((unsigned char)*c) || *c == '_' || *c == '$') && *c != ' ')
        c++;
    return (size_t)(c - text);
}

/* Until the program's own text resumes, what follows passes for a system header, where compilers
 * give no warning. */
static void hush(Printer *p) {
    if (!p->is_hushed && !p->origin->is_system) {
        put_marker(p, p->origin, p->line, " 3");
        p->is_hushed = true;
    }
}

/* Generated code names members that the program does not, and some may be deprecated. */
static void print_hushing(Printer *p, const char *text, const char *end) {
    for (size_t length; text < end; text += length) {
        length = word_length(text, end);
        if (length == 0) {
            length = *text == '\\' && text + 1 < end ? 2 : 1;
            p->is_in_quote ^= *text == '"';
        } else if (!p->is_in_quote && names_deprecated_member(p, text, length)) {
            hush(p);
        }
        put(p, text, length);
    }
}

static void print_code(Printer *p, const Code *code) {
    if (code->position)
        move_to(p, code->position);
    if (code->is_hushed)
        hush(p);
    FOR_EACH (piece, code->pieces.first) {
        if (piece->code)
            print_code(p, piece->code);
        else if (piece->text && p->unit->deprecated_members.count)
            print_hushing(p, piece->text, piece->text + piece->length);
        else if (piece->text)
            put(p, piece->text, piece->length);
        else
            print_tokens(p, piece->tokens);
    }
}

void emit_file(region arena, FILE *output, Edits *edits, Span tokens, const Unit *unit) {
    Printer *p = ralloc(arena, Printer);
    *p = (Printer){output, edits, unit, tokens.first->origin, tokens.first->line, .last = '\n'};
    print_code(p, edits_take(edits, tokens));
}
