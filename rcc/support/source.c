#include "support/source.h"

#include "support/collections.h"
#include "support/limits.h"
#include "support/scope.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct SourceFile {
    const char *path;
    bool is_loaded;
    VECTOR(SourceLine) lines;
} SourceFile;

struct Sources {
    region sameregion arena;
    Scopes *sameregion files; /* by quoted path */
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
    const char *unmarked = after_prefix(text, BYTE_ORDER_MARK);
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
    if (stat(file->path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size > LARGEST_FILE_BYTES)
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
