#include "syntax/syntax_error.h"

#include "support/limits.h"
#include "syntax/aside.h"
#include "syntax/clash.h"
#include "syntax/grammar.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_QUOTE = 40 };

static bool expects(const char *const *expected, const char *name) {
    while (*expected && strcmp(*expected, name) != 0)
        expected++;
    return *expected != NULL;
}

/* Of all that could have come, what the programmer most likely meant. */
static const char *likeliest(const char *const *expected) {
    static const struct {
        const char *token, *wording;
    } choices[] = {
        {"'if'", "a statement"},
        {"number", "an expression"},
        {"end of file", "a declaration"},
        {"')'", "')'"},
        {"']'", "']'"},
        {"identifier", "a name"},
        {"';'", "';'"},
        {"':'", "':'"},
        {"'}'", "'}'"},
        {"'int'", "a type"},
        {"string", "a string"},
        {"'('", "'('"},
    };
    if (expects(expected, "'}'") && expects(expected, "'int'") && !expects(expected, "number"))
        return expects(expected, "identifier") ? "a name" : "a member";
    for (size_t i = 0; i < LENGTH_OF(choices); i++)
        if (expects(expected, choices[i].token))
            return choices[i].wording;
    return expected[0] ? expected[0] : "something else";
}

/* An undeclared name before what looks like a declarator was most likely meant as a type. */
static bool is_unknown_type(const Parser *p, const Token *name) {
    if (name->kind != TOKEN_IDENTIFIER || (parser_knows(p, name) && name != p->last_declared))
        return false;
    const Token *next = token_after(name);
    int before = token_before(name)->kind;
    bool follows_type = before >= TOKEN_VOID && before <= TOKEN_AUTO_TYPE;
    bool follows_declarator = before == TOKEN_IDENTIFIER || before == '*' || before == '.' ||
                              before == TOKEN_ARROW || before == '=' || before == TOKEN_RETURN;
    return !follows_type && !follows_declarator && next->line == name->line &&
           (next->kind == TOKEN_IDENTIFIER || next->kind == '*');
}

static void report_unknown_type(Parser *p, const Token *name) {
    error_at(p->context->diagnostics, name, "unknown type name '%s'", name->name->text);
    /* It may just have been declared, as an old-style `int`. */
    if (name == p->last_declared)
        scope_forget(p->ordinary_names, name->name);
}

static void report_stray(Diagnostics *diagnostics, const Token *token) {
    unsigned char byte = (unsigned char)token->text[0];
    if (byte == '"' || byte == '\'')
        error_at(diagnostics, token, "this quote is empty or never closed");
    else if (byte == '/')
        error_at(diagnostics, token,
                 "a macro here ends in a // comment, which C89 lacks; use -std=gnu89");
    else if (isprint(byte))
        error_at(diagnostics, token, "stray '%c' in the program", byte);
    else
        error_at(diagnostics, token, "stray byte 0x%02x in the program", byte);
}

static void report_expected(Diagnostics *diagnostics, const Token *token, const char *wanted) {
    const Token *before = token_before(token);
    /* What is missing at the end of a line is reported there. */
    bool ends_line = before->length && before->line != token->line && strchr(";)]", wanted[1]) &&
                     wanted[0] == '\'';
    const Token *at = ends_line || !token->length ? before : token;
    /* The dialect's keywords are macros for reserved names. */
    const char *text = at->name ? after_prefix(at->name->text, "__rcc_") : NULL;
    size_t length = text ? strlen(text) : at->length;
    if (!token->length)
        error_at(diagnostics, at, "expected %s before the end of the file",
                 strcmp(wanted, "a statement") == 0 ? "'}'" : wanted);
    else
        error_at(diagnostics, at, "expected %s %s '%.*s'", wanted, ends_line ? "after" : "before",
                 length < LONGEST_QUOTE ? (int)length : LONGEST_QUOTE, text ? text : at->text);
}

/* As in `void f(int n; char a[n], int n)`, where the name comes again in the same list. */
static bool declares_forward(const Token *semicolon) {
    const Name *name = token_before(semicolon)->name;
    bool comes_again = false;
    const Token *token = semicolon + 1;
    for (; token->length && token->kind != ';' && nesting_change(token) >= 0;
         token = matching_bracket(token) + 1) {
        comes_again |= name && token->name == name;
        if (!matching_bracket(token)->length)
            return false;
    }
    return comes_again && token->kind == ')';
}

/* The GNU and clang extensions that the grammar leaves out. */
static const char *unsupported_syntax(const Parser *p, const Token *token) {
    const Token *before = token_before(token);
    if (token->kind == TOKEN_STRING && before->name && !parser_knows(p, before) &&
        is_among(before->name->text, "R LR uR UR u8R"))
        return "raw string literals";
    if (token->kind == ';' && declares_forward(token))
        return "forward declarations of parameters";
    if (token->kind == '^' && (before->kind == '(' || before->kind == '='))
        return "blocks";
    return NULL;
}

static bool is_on_line_of(const Token *token, const Token *other) {
    return other && token->line == other->line &&
           token->origin->quoted_path == other->origin->quoted_path;
}

void report_syntax_error(Parser *p, const Token *unexpected, const char *const *expected) {
    Diagnostics *diagnostics = p->context->diagnostics;
    /* A second error on a line, or one at the end of the file, mostly comes of the first. */
    bool is_echo =
        is_on_line_of(unexpected, p->last_error) || (p->last_error && !unexpected->length);
    p->last_error = unexpected;
    p->is_discarding = true;
    if (is_echo)
        return;

    const Token *before = token_before(unexpected);
    const Token *type = is_unknown_type(p, before) ? before : unexpected;
    if (unexpected->kind == TOKEN_STRAY)
        report_stray(diagnostics, unexpected);
    else if (unsupported_syntax(p, unexpected))
        error_at(diagnostics, unexpected, "rcc does not support %s",
                 unsupported_syntax(p, unexpected));
    else if (is_unknown_type(p, type) && (type == before || expects(expected, "'int'")))
        report_unknown_type(p, type);
    else
        report_expected(diagnostics, unexpected, likeliest(expected));
    if (unexpected->kind == TOKEN_DELETES)
        note_at(diagnostics, unexpected, "'deletes' goes directly after a parameter list");
    note_clash(diagnostics, unexpected);
}

void report_full_stack(Parser *p) {
    error_at(p->context->diagnostics, p->token,
             "rcc allows statements and operators to nest or chain at most %d deep", DEEPEST_TREE);
}
