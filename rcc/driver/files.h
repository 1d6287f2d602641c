/* Whole-file reading and writing. Each function reports its own failure. */
#ifndef RCC_DRIVER_FILES_H
#define RCC_DRIVER_FILES_H

#include <region.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct Text {
    char *sameregion bytes; /* followed by two NULs */
    size_t length;
} Text;

/* "-" is standard input. Returns NULL on failure. */
Text *file_read(region r, const char *path);

/* The same, for a file that rcc is to translate: one beyond its limit is a failure too. `name` is
 * what to call it. */
Text *file_read_program(region r, const char *path, const char *name);

/* Reads up to `size` bytes from the start of a regular file, and nothing from any other, as that
 * would take the bytes away from the preprocessor. Reports nothing. */
void file_peek(const char *path, char *start, size_t size);

/* Returns NULL on failure. */
FILE *file_create(const char *path);

/* Closes a stream that was being written to `path`, and says whether everything arrived. */
bool file_close(FILE *stream, const char *path);

/* Writes `text` to the stream and closes it. The stream may be file_create's NULL. */
bool file_fill(FILE *stream, const char *path, const Text *text);

#endif
