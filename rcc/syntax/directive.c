#include "syntax/directive.h"

#include "syntax/grammar.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$' || (unsigned char)c >= 0x80;
}

/* Reads the word at *text, if any, and skips the spaces after it. */
static const Name *read_word(Context *context, const char **text) {
    const char *start = *text;
    while (is_word_character(**text))
        ++*text;
    const Name *word =
        *text > start ? name_intern(context->names, start, (size_t)(*text - start)) : NULL;
    *text += strspn(*text, " \t");
    return word;
}

static Roles roles_in(const char *clause) {
    if (is_among(clause, "private"))
        return ROLE_PRIVATE;
    if (is_among(clause, "firstprivate"))
        return ROLE_PRIVATE | ROLE_READ;
    if (is_among(clause, "lastprivate"))
        return ROLE_COPIED_OUT;
    if (is_among(clause, "linear reduction in_reduction task_reduction copyin copyprivate"))
        return ROLE_COPIED_OUT | ROLE_READ;
    return is_among(clause, "shared") ? ROLE_SHARED : ROLE_READ;
}

/* `*text` is at the clause's parenthesis. A name in brackets, or before them, is only read. */
static void read_names(Context *context, Directive *directive, Roles roles, const char **text) {
    size_t depth = 0;
    bool is_member = false;
    do {
        const Name *word = read_word(context, text);
        char next = **text;
        if (word && !is_member)
            VECTOR_PUSH(context->arena, directive->clauses,
                        ((Clause){word, depth > 1 || next == '[' ? ROLE_READ : roles, NULL}));
        if (word || !next)
            continue;
        is_member = next == '.' || (next == '>' && (*text)[-1] == '-');
        depth += (next == '(' || next == '[') - (next == ')' || next == ']');
        ++*text;
    } while (depth && **text);
}

static void note_word(Directive *directive, const char *word) {
    directive->is_outlined |= is_among(word, "parallel task taskloop teams target");
    directive->takes_shared |= is_among(word, "parallel task taskloop teams");
    directive->is_task |= is_among(word, "task");
    directive->is_sections |= is_among(word, "sections");
    directive->is_section |= is_among(word, "section");
    directive->is_atomic |= is_among(word, "atomic");
    directive->only_reads |= is_among(word, "read");
    directive->captures |= is_among(word, "capture");
    if (!directive->loops && is_among(word, "for simd distribute taskloop loop tile unroll"))
        directive->loops = 1;
}

/* The word after `#pragma`, or NULL. Sets *text to what follows it. */
static const Name *read_family(Context *context, const Token *pragma, const char **text) {
    *text = rstrndup(context->arena, pragma->text, pragma->length);
    *text += strspn(*text, " \t#");
    return name_is(read_word(context, text), "pragma") ? read_word(context, text) : NULL;
}

bool has_directives(Context *context, Span span) {
    for (const Token *token = span.first; token <= span.last; token++) {
        const char *text;
        const Name *family =
            token->kind == TOKEN_PRAGMA ? read_family(context, token, &text) : NULL;
        if (name_is(family, "omp") || name_is(family, "acc"))
            return true;
    }
    return false;
}

Directive *directive_read(Context *context, const Token *pragma) {
    const char *text;
    if (!name_is(read_family(context, pragma, &text), "omp"))
        return NULL;
    Directive *directive = ralloc(context->arena, Directive);
    directive->scans = strstr(text, "inscan,") || strstr(text, "inscan ,");
    directive->pragma = pragma;
    const char *first = NULL;
    bool is_data = false;
    for (const Name *word; text += strspn(text, " \t,"), (word = read_word(context, &text));) {
        first = first ? first : word->text;
        bool is_target = is_among(first, "target");
        note_word(directive, word->text);
        is_data |= is_target && name_is(word, "data");
        directive->is_unawaited |=
            name_is(word, "nogroup") || (is_target && name_is(word, "nowait"));
        directive->stands_alone |=
            (is_target && is_among(word->text, "enter exit update")) ||
            (is_among(first, "ordered") && is_among(word->text, "depend doacross"));
        if (*text == '(' && name_is(word, "collapse"))
            directive->loops = strtoul(text + strspn(text, "( \t"), NULL, 0);
        if (*text == '(')
            read_names(context, directive, roles_in(word->text), &text);
    }
    directive->stands_alone |= is_among(
        first, "barrier taskwait taskyield flush cancel cancellation threadprivate declare "
               "depobj scan error nothing interop requires allocate");
    directive->cancels = is_among(first, "cancel");
    directive->is_offloaded = is_among(first, "target");
    directive->is_outlined &= !directive->stands_alone && !is_data;
    return directive;
}
