/* Lists of words, such as command lines. */
#ifndef RCC_DRIVER_WORDS_H
#define RCC_DRIVER_WORDS_H

#include <region.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct Words {
    const char **sameregion items; /* ends with NULL, as exec wants */
    size_t count, capacity;
} Words;

Words *words_new(region r);
void words_add(Words *words, const char *word);
void words_add_pair(Words *words, const char *first, const char *second);
void words_add_all(Words *words, const Words *more);

/* The words of `text`, in the syntax of cc's response files: white space separates them, and
 * quotes and backslashes protect it. */
Words *words_split(region r, const char *text);

/* Writes `words` in that syntax. */
void words_write(const Words *words, FILE *stream);

/* Whether `word` is in `list`, which ends with NULL. */
bool is_one_of(const char *word, const char *const *list);

#endif
