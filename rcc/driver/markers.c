/* Reads markers of the form `# LINE "FILE" FLAGS`. A first flag of 1 says that FILE was just
 * entered; without it the name may come from a #line, and be no input at all. */
#include "driver/markers.h"

#include <ctype.h>
#include <string.h>

/* The text after the opening quote, or NULL if the line is no marker. */
static const char *marker_name(const char *line) {
    if (line[0] != '#' || line[1] != ' ' || !isdigit((unsigned char)line[2]))
        return NULL;
    line += 2 + strspn(line + 2, "0123456789");
    return line[0] == ' ' && line[1] == '"' ? line + 2 : NULL;
}

size_t markers_first_length(const Text *text) {
    const char *end = memchr(text->bytes, '\n', text->length);
    return end && marker_name(text->bytes) ? (size_t)(end + 1 - text->bytes) : 0;
}

/* Decodes the escape whose backslash is just before `c`, and returns what follows it. */
static const char *unescape(const char *c, char *decoded) {
    unsigned value = 0;
    int digits = 0;
    for (; digits < 3 && c[digits] >= '0' && c[digits] <= '7'; digits++)
        value = 8 * value + (unsigned)(c[digits] - '0');
    if (digits)
        *decoded = (char)value;
    else if (*c == 'n')
        *decoded = '\n';
    else if (*c == 't')
        *decoded = '\t';
    else
        *decoded = *c;
    return c + (digits ? digits : 1);
}

/* The file that the line ending at `end` enters, or NULL. */
static const char *entered_file(region r, const char *line, const char *end) {
    const char *c = marker_name(line);
    if (!c)
        return NULL;
    char *name = rstralloc0(r, (size_t)(end - c) + 1);
    for (char *next = name; c < end && *c != '"'; next++) {
        if (*c == '\\')
            c = unescape(c + 1, next);
        else
            *next = *c++;
    }
    return strncmp(c, "\" 1", strlen("\" 1")) == 0 ? name : NULL;
}

const Words *markers_included_files(region r, const Text *text) {
    Words *files = words_new(r);
    const char *line = text->bytes;
    const char *limit = line + text->length;
    for (const char *end; (end = memchr(line, '\n', (size_t)(limit - line))); line = end + 1) {
        const char *file = entered_file(r, line, end);
        if (file)
            words_add(files, file);
    }
    return files;
}
