/* Reads and writes whole files, with a clear error for each way in which that fails. */
#include "driver/files.h"

#include "driver/complain.h"
#include "driver/paths.h"
#include "support/limits.h"

#include <string.h>
#include <sys/stat.h>

/* One more than the size, where it is known, so that the first read meets the end. */
static size_t first_capacity(FILE *stream) {
    struct stat status;
    bool known = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode);
    return known ? (size_t)status.st_size + 1 : BUFSIZ;
}

static Text *read_stream(region r, FILE *stream) {
    Text *text = ralloc(r, Text);
    for (size_t capacity = first_capacity(stream);; capacity *= 2) {
        char *bytes = rstralloc0(r, capacity + 2);
        if (text->length)
            memcpy(bytes, text->bytes, text->length);
        text->bytes = bytes;
        text->length += fread(bytes + text->length, 1, capacity - text->length, stream);
        if (text->length < capacity)
            return ferror(stream) ? NULL : text;
    }
}

Text *file_read(region r, const char *path) {
    FILE *stream = path_is_dash(path) ? stdin : fopen(path, "r");
    Text *text = stream ? read_stream(r, stream) : NULL;
    if (!text)
        complain_cannot("read", path);
    if (stream && !path_is_dash(path))
        fclose(stream);
    return text;
}

Text *file_read_program(region r, const char *path, const char *name) {
    struct stat status;
    if (stat(path, &status) != 0 || status.st_size <= LARGEST_FILE_BYTES)
        return file_read(r, path);
    complain("'%s' is too large: rcc allows at most %d MiB after preprocessing", name,
             LARGEST_FILE_BYTES >> 20);
    return NULL;
}

void file_peek(const char *path, char *start, size_t size) {
    FILE *stream = path_is_regular(path) ? fopen(path, "r") : NULL;
    if (!stream)
        return;
    for (int c; size > 0 && (c = getc(stream)) != EOF; size--)
        *start++ = (char)c;
    fclose(stream);
}

FILE *file_create(const char *path) {
    FILE *stream = fopen(path, "w");
    if (!stream)
        complain_cannot("write", path);
    return stream;
}

bool file_close(FILE *stream, const char *path) {
    bool written = !ferror(stream);
    bool closed = (stream == stdout ? fflush(stream) : fclose(stream)) == 0;
    return (written && closed) || complain_cannot("write", path);
}

bool file_fill(FILE *stream, const char *path, const Text *text) {
    if (!stream)
        return false;
    fwrite(text->bytes, 1, text->length, stream);
    return file_close(stream, path);
}
