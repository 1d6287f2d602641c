#include "support/diagnostic.h"

#include "support/colour.h"
#include "support/column.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

enum { MOST_ERRORS_SHOWN = 100, LONGEST_LINE_SHOWN = 500 };

void print_as_text(const char *text) {
    for (const char *c = text; *c; c++) {
        if (iscntrl((unsigned char)*c))
            fprintf(stderr, "\\%03o", (unsigned char)*c);
        else
            fputc(*c, stderr);
    }
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static void show_caret(SourceLine line, size_t offset, unsigned number, Colour severity) {
    int margin = fprintf(stderr, "%5u ", number);
    fprintf(stderr, "| %.*s\n%*s| ", (int)line.length, line.text, margin, "");
    for (size_t i = 0; i < offset; i++)
        if (!continues_character(line.text[i]))
            fputc(line.text[i] == '\t' ? '\t' : ' ', stderr);
    colour_set(severity);
    fputc('^', stderr);
    colour_set(COLOUR_PLAIN);
    fputc('\n', stderr);
}

/* Returns the token's offset in its line. */
static size_t show_message(Diagnostics *diagnostics, const Token *token, Colour severity,
                           const char *format, va_list arguments) {
    Sources *sources = diagnostics->sources;
    size_t offset = source_offset(sources, token);
    colour_set(COLOUR_PLACE);
    print_as_text(source_path(sources, token->origin));
    fprintf(stderr, ":%u:%zu: ", token->line, offset + 1);
    colour_print_severity(severity);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    return offset;
}

static void show(Diagnostics *diagnostics, const Token *token, Colour severity, const char *format,
                 va_list arguments) {
    size_t offset = show_message(diagnostics, token, severity, format, arguments);
    SourceLine line = source_line(diagnostics->sources, token->origin, token->line);
    if (line.text && line.length <= LONGEST_LINE_SHOWN)
        show_caret(line, offset, token->line, severity);
}

void error_at(Diagnostics *diagnostics, const Token *token, const char *format, ...) {
    diagnostics->shows_notes = false;
    if (token == diagnostics->last_error)
        return;
    diagnostics->last_error = token;
    if (++diagnostics->error_count > MOST_ERRORS_SHOWN) {
        if (diagnostics->error_count == MOST_ERRORS_SHOWN + 1)
            fprintf(stderr, "rcc: only the first %d errors are shown\n", MOST_ERRORS_SHOWN);
        return;
    }
    diagnostics->shows_notes = true;
    va_list arguments;
    va_start(arguments, format);
    show(diagnostics, token, COLOUR_ERROR, format, arguments);
    va_end(arguments);
}

void warning_at(Diagnostics *diagnostics, const Token *token, const char *format, ...) {
    diagnostics->shows_notes = diagnostics->shows_warnings;
    if (!diagnostics->shows_warnings)
        return;
    va_list arguments;
    va_start(arguments, format);
    show(diagnostics, token, COLOUR_WARNING, format, arguments);
    va_end(arguments);
}

void violation_at(Diagnostics *diagnostics, Rule rule, const Token *token, const char *format,
                  ...) {
    Level level = diagnostics->levels.of[rule];
    diagnostics->shows_notes = false;
    if (level == LEVEL_IGNORED)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = rvsprintf(regionof(diagnostics), format, arguments);
    va_end(arguments);
    if (level == LEVEL_ERROR)
        error_at(diagnostics, token, "%s [-Werror=%s]", message, rule_name(rule));
    else
        warning_at(diagnostics, token, "%s [-W%s]", message, rule_name(rule));
}

void remark_at(Diagnostics *diagnostics, const Token *token, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    show_message(diagnostics, token, COLOUR_REMARK, format, arguments);
    va_end(arguments);
}

void note_at(Diagnostics *diagnostics, const Token *token, const char *format, ...) {
    if (!diagnostics->shows_notes)
        return;
    va_list arguments;
    va_start(arguments, format);
    show(diagnostics, token, COLOUR_NOTE, format, arguments);
    va_end(arguments);
}
