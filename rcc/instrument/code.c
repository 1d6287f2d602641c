#include "instrument/code.h"

#include <assert.h>
#include <stdarg.h>
#include <string.h>

typedef struct Patch {
    const Token *last;
    const Code *sameregion code;
} Patch;

struct Edits {
    region sameregion arena;
    const Token *first;
    const Patch **patches;  /* by the token where they start; the outermost so far */
    const char **spellings; /* by token */
    size_t token_count;
    const Abbreviation **abbreviations; /* by their first token; NULL while there is none */
};

Edits *edits_new(region arena, Span file) {
    size_t count = (size_t)(file.last - file.first) + 1;
    Edits *edits = ralloc(arena, Edits);
    edits->arena = arena;
    edits->first = file.first;
    edits->token_count = count;
    edits->patches = rarrayalloc(arena, count, const Patch *);
    edits->spellings = rarrayalloc(arena, count, const char *);
    return edits;
}

size_t edits_token_number(const Edits *edits, const Token *token) {
    return (size_t)(token - edits->first);
}

static Piece *add_piece(Edits *edits, Code *code) {
    LIST_APPEND(code->pieces, ralloc(edits->arena, Piece));
    return code->pieces.last;
}

static void add_text(Edits *edits, Code *code, const char *text, size_t length) {
    if (length == 0)
        return;
    Piece *piece = add_piece(edits, code);
    piece->text = text;
    piece->length = length;
}

static void add_formatted(Edits *edits, Code *code, const char *format, va_list arguments) {
    for (const char *dollar; (dollar = strchr(format, '$')); format = dollar + 2) {
        add_text(edits, code, format, (size_t)(dollar - format));
        if (dollar[1] == 'c') {
            const Code *inner = va_arg(arguments, const Code *);
            if (inner)
                add_piece(edits, code)->code = inner;
        } else {
            const char *text = dollar[1] == 'n'
                                   ? rsprintf(edits->arena, "%zu", va_arg(arguments, size_t))
                                   : va_arg(arguments, const char *);
            add_text(edits, code, text, strlen(text));
        }
    }
    add_text(edits, code, format, strlen(format));
}

Code *code_new(Edits *edits, const char *format, ...) {
    Code *code = ralloc(edits->arena, Code);
    va_list arguments;
    va_start(arguments, format);
    add_formatted(edits, code, format, arguments);
    va_end(arguments);
    return code;
}

Code *code_add(Edits *edits, Code *code, const char *format, ...) {
    Code *result = code ? code : ralloc(edits->arena, Code);
    va_list arguments;
    va_start(arguments, format);
    add_formatted(edits, result, format, arguments);
    va_end(arguments);
    return result->pieces.first ? result : NULL;
}

Code *code_hushed(Code *code) {
    if (code)
        code->is_hushed = true;
    return code;
}

static void add_tokens(Edits *edits, Code *code, const Token *first, const Token *last) {
    if (first <= last)
        add_piece(edits, code)->tokens = (Span){first, last};
}

Code *edits_original(Edits *edits, Span span) {
    Code *code = ralloc(edits->arena, Code);
    add_tokens(edits, code, span.first, span.last);
    return code->pieces.first ? code : NULL;
}

Code *edits_take(Edits *edits, Span span) {
    Code *code = ralloc(edits->arena, Code);
    const Token *unedited = span.first;
    for (const Token *token = span.first; token <= span.last; token++) {
        const Patch *patch = edits->patches[token - edits->first];
        if (!patch)
            continue;
        assert(patch->last <= span.last);
        add_tokens(edits, code, unedited, token - 1);
        add_piece(edits, code)->code = patch->code;
        token = patch->last;
        unedited = token + 1;
    }
    add_tokens(edits, code, unedited, span.last);
    return code->pieces.first ? code : NULL;
}

void edits_put(Edits *edits, Span span, Code *code) {
    Patch *patch = ralloc(edits->arena, Patch);
    patch->last = span.last;
    patch->code = code;
    code->position = span.first;
    edits->patches[span.first - edits->first] = patch;
}

void edits_surround(Edits *edits, Span span, const Code *before, const Code *after) {
    if (before || after)
        edits_put(edits, span, code_new(edits, "$c$c$c", before, edits_take(edits, span), after));
}

void edits_respell(Edits *edits, const Token *token, const char *spelling) {
    edits->spellings[token - edits->first] = spelling;
}

const char *edits_spelling(const Edits *edits, const Token *token) {
    return edits->spellings[token - edits->first];
}

void edits_abbreviate(Edits *edits, Span span, const char *text) {
    if (!edits->abbreviations)
        edits->abbreviations = rarrayalloc(edits->arena, edits->token_count, const Abbreviation *);
    Abbreviation *abbreviation = ralloc(edits->arena, Abbreviation);
    *abbreviation = (Abbreviation){span.last, text};
    edits->abbreviations[span.first - edits->first] = abbreviation;
}

const Abbreviation *edits_abbreviation(const Edits *edits, const Token *first) {
    return edits->abbreviations ? edits->abbreviations[first - edits->first] : NULL;
}

bool edits_reach(const Edits *edits, Span span, const Token *from) {
    for (const Token *token = span.first; token <= span.last; token++) {
        const Patch *patch = edits->patches[token - edits->first];
        if (patch && patch->last >= from)
            return true;
    }
    return false;
}
