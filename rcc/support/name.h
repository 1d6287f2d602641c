/* Interned identifiers: two names are the same word exactly if they are the same pointer. */
#ifndef RCC_SUPPORT_NAME_H
#define RCC_SUPPORT_NAME_H

#include <region.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Name {
    const char *text;
    size_t length;
    size_t index; /* dense, so that a stage can keep what it knows of names in an array */
    size_t hash;
    struct Name *sameregion next;
} Name;

typedef struct NameTable NameTable;

NameTable *name_table_new(region arena);
const Name *name_intern(NameTable *table, const char *text, size_t length);
const Name *name_of(NameTable *table, const char *text);

/* The first of some space-separated words. Advances `*words` to the next. */
const Name *name_next_word(NameTable *table, const char **words);

/* Whether `name`, which may be NULL, is `text`. */
bool name_is(const Name *name, const char *text);

/* Whether `word`, which may be NULL, is one of some space-separated words. */
bool is_among(const char *word, const char *words);

/* What follows `prefix` in `text`, or NULL if it starts otherwise. */
const char *after_prefix(const char *text, const char *prefix);

#endif
