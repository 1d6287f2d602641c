/* Reads a source line and its tokens side by side. Where they part there is a macro, whose
 * expansion ends where they agree again. */
#include "support/column.h"

#include <ctype.h>
#include <string.h>

/* Agreement over this many tokens is taken as proof, which keeps the search linear. */
enum { LONGEST_RUN = 8 };

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static bool stands_at(SourceLine line, size_t offset, const Token *token) {
    size_t end = offset + token->length;
    if (end > line.length || memcmp(line.text + offset, token->text, token->length) != 0)
        return false;
    return !token->name || ((end == line.length || !is_word_character(line.text[end])) &&
                            (offset == 0 || !is_word_character(line.text[offset - 1])));
}

static size_t skip_blanks(SourceLine line, size_t offset) {
    for (bool in_comment = false; offset < line.length; offset++) {
        if (!in_comment && after_prefix(line.text + offset, "//"))
            return line.length;
        if (after_prefix(line.text + offset, in_comment ? "*/" : "/*")) {
            in_comment = !in_comment;
            offset++;
        } else if (!in_comment && !isspace((unsigned char)line.text[offset])) {
            break;
        }
    }
    return offset < line.length ? offset : line.length;
}

static bool shares_line(const Token *a, const Token *b) {
    return a->length && a->line == b->line && a->origin->quoted_path == b->origin->quoted_path;
}

/* How many tokens, from `token` on, stand at `offset`. To end with the line counts as proof. */
static int run_at(SourceLine line, size_t offset, const Token *token, const Token *on_line) {
    int run = 0;
    for (; run < LONGEST_RUN && shares_line(token, on_line); run++, token++) {
        if (!stands_at(line, offset, token))
            return run;
        offset = skip_blanks(line, offset + token->length);
    }
    return offset == line.length || run == LONGEST_RUN ? LONGEST_RUN : run;
}

/* What follows the macro at `offset` and any arguments. */
static size_t skip_macro(SourceLine line, size_t offset) {
    while (offset < line.length && is_word_character(line.text[offset]))
        offset++;
    offset = skip_blanks(line, offset);
    if (offset == line.length || line.text[offset] != '(')
        return offset;
    for (int depth = 1; depth > 0 && ++offset < line.length;)
        depth += (line.text[offset] == '(') - (line.text[offset] == ')');
    return skip_blanks(line, offset + 1);
}

/* The first token after the expansion that starts at `first`, if the text resumes at `offset`. */
static const Token *skip_expansion(SourceLine line, size_t offset, const Token *first) {
    const Token *best = NULL, *token = first;
    int best_run = 0;
    for (int depth = 0; shares_line(token, first) && best_run < LONGEST_RUN; token++) {
        int run = depth <= 0 ? run_at(line, offset, token, first) : 0;
        if (run > best_run) {
            best = token;
            best_run = run;
        }
        depth +=
            (token->kind == '(' || token->kind == '{') - (token->kind == ')' || token->kind == '}');
    }
    return best ? best : token;
}

/* The token's likeliest place between two offsets. Alone, a punctuator says too little. */
static size_t search(SourceLine line, size_t from, size_t to, const Token *token) {
    size_t best = from;
    int best_run = is_word_character(token->text[0]) ? 0 : 1;
    for (size_t offset = from; offset < to; offset++) {
        int run = run_at(line, offset, token, token);
        if (run > best_run) {
            best = offset;
            best_run = run;
        }
    }
    return best;
}

size_t source_offset(Sources *sources, const Token *token) {
    SourceLine line = source_line(sources, token->origin, token->line);
    if (!line.text || !token->length)
        return 0;
    /* An empty token stands before the first. */
    const Token *at = token;
    while (shares_line(at - 1, token))
        at--;
    for (size_t offset = skip_blanks(line, 0); offset < line.length;) {
        if (stands_at(line, offset, at)) {
            if (at == token)
                return offset;
            offset = skip_blanks(line, offset + at++->length);
            continue;
        }
        /* The line may start inside a comment, or inside the arguments of a macro. */
        if (!is_word_character(line.text[offset]))
            return search(line, offset, line.length, token);
        size_t end = skip_macro(line, offset);
        const Token *next = skip_expansion(line, end, at);
        if (token < next)
            return search(line, offset, shares_line(next, token) ? end : line.length, token);
        at = next;
        offset = end;
    }
    return 0;
}
