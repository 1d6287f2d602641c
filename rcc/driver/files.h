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

/* Returns NULL on failure. */
FILE *file_create(const char *path);

/* Closes a stream that was being written to `path`, and says whether everything arrived. */
bool file_close(FILE *stream, const char *path);

/* Writes `text` to the stream and closes it. The stream may be file_create's NULL. */
bool file_fill(FILE *stream, const char *path, const Text *text);

#endif
