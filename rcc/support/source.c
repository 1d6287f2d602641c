#include "support/source.h"

#include "support/collections.h"
#include "support/scope.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct SourceFile {
    const char *path;
    bool is_loaded;
    VECTOR(SourceLine) lines;
} SourceFile;

struct Sources {
    region arena;
    Scopes *files; /* by quoted path */
};

Sources *sources_new(region arena) {
    Sources *sources = ralloc(arena, Sources);
    sources->arena = arena;
    sources->files = scopes_new(arena);
    return sources;
}

static bool is_octal(char c) {
    return c >= '0' && c <= '7';
}

static char read_escape(const char **cursor) {
    const char *at = *cursor;
    int value = 0;
    while (at < *cursor + 3 && is_octal(*at))
        value = value * 8 + (*at++ - '0');
    if (at == *cursor) {
        value = (unsigned char)*at++;
        if (value == 'n')
            value = '\n';
        else if (value == 't')
            value = '\t';
    }
    *cursor = at;
    return (char)value;
}

static const char *unquote(region arena, const Name *quoted) {
    char *path = rstralloc0(arena, quoted->length), *end = path;
    for (const char *at = quoted->text + 1; at < quoted->text + quoted->length - 1; end++) {
        *end = *at++;
        if (*end == '\\')
            *end = read_escape(&at);
    }
    return path;
}

static SourceFile *file_of(Sources *sources, const Origin *origin) {
    SourceFile *file = scope_find(sources->files, origin->quoted_path);
    if (!file) {
        file = ralloc(sources->arena, SourceFile);
        file->path = unquote(sources->arena, origin->quoted_path);
        scope_bind(sources->files, origin->quoted_path, file);
    }
    return file;
}

const char *source_path(Sources *sources, const Origin *origin) {
    return file_of(sources, origin)->path;
}

static void split_lines(Sources *sources, SourceFile *file, const char *text, const char *end) {
    const char *unmarked = after_prefix(text, "\xef\xbb\xbf");
    for (const char *at = unmarked ? unmarked : text; at < end;) {
        SourceLine line = {at, strcspn(at, "\r\n")};
        VECTOR_PUSH(sources->arena, file->lines, line);
        at += line.length;
        while (at < end && *at != '\r' && *at != '\n')
            at++;
        at += at[0] == '\r' && at[1] == '\n' ? 2 : 1;
    }
}

static void load(Sources *sources, SourceFile *file) {
    file->is_loaded = true;
    /* A #line can name anything, and a pipe cannot be read twice. */
    struct stat status;
    if (stat(file->path, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    FILE *stream = fopen(file->path, "rb");
    if (!stream)
        return;
    char *text = rstralloc0(sources->arena, (size_t)status.st_size + 2);
    size_t size = fread(text, 1, (size_t)status.st_size, stream);
    fclose(stream);
    split_lines(sources, file, text, text + size);
}

SourceLine source_line(Sources *sources, const Origin *origin, unsigned line) {
    SourceFile *file = file_of(sources, origin);
    if (!file->is_loaded)
        load(sources, file);
    if (line == 0 || line > file->lines.count)
        return (SourceLine){NULL, 0};
    return file->lines.items[line - 1];
}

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
        if (after_prefix(line.text + offset, in_comment ? "*/" : "/*")) {
            in_comment = !in_comment;
            offset++;
        } else if (!in_comment && !isspace((unsigned char)line.text[offset])) {
            break;
        }
    }
    return offset < line.length ? offset : line.length;
}

/* Whether the tokens from `token` to the end of its line all stand at `offset`. */
static bool rest_stands_at(SourceLine line, size_t offset, const Token *token) {
    for (unsigned number = token->line; token->length && token->line == number; token++) {
        if (!stands_at(line, offset, token))
            return false;
        offset = skip_blanks(line, offset + token->length);
    }
    return offset == line.length || after_prefix(line.text + offset, "//");
}

/* The line's tokens part from its text at `macro`. The token may still stand after it. */
static size_t offset_after_macro(SourceLine line, size_t macro, const Token *token) {
    size_t first_match = macro;
    for (size_t offset = macro; offset < line.length; offset++) {
        if (rest_stands_at(line, offset, token))
            return offset;
        if (first_match == macro && token->name && stands_at(line, offset, token))
            first_match = offset;
    }
    return first_match;
}

size_t source_offset(Sources *sources, const Token *token) {
    SourceLine line = source_line(sources, token->origin, token->line);
    if (!line.text)
        return 0;
    /* An empty token stands before the first. */
    const Token *at = token;
    while (at[-1].length && at[-1].line == token->line &&
           at[-1].origin->quoted_path == token->origin->quoted_path)
        at--;
    size_t offset = skip_blanks(line, 0);
    for (; stands_at(line, offset, at); at++) {
        if (at == token)
            return offset;
        offset = skip_blanks(line, offset + at->length);
    }
    return offset_after_macro(line, offset, token);
}
