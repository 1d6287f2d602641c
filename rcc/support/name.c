#include "support/name.h"

#include "support/collections.h"

#include <string.h>

struct NameTable {
    region sameregion arena;
    Name **buckets;
    size_t bucket_count; /* a power of two */
    size_t name_count;
};

NameTable *name_table_new(region arena) {
    NameTable *table = ralloc(arena, NameTable);
    table->arena = arena;
    table->bucket_count = 4096;
    table->buckets = rarrayalloc(arena, table->bucket_count, Name *);
    return table;
}

/* FNV-1a. */
static size_t hash_of(const char *text, size_t length) {
    unsigned hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return hash;
}

static void insert(NameTable *table, Name *name) {
    Name **bucket = &table->buckets[name->hash & (table->bucket_count - 1)];
    name->next = *bucket;
    *bucket = name;
}

static void rehash(NameTable *table) {
    Name **old_buckets = table->buckets;
    size_t old_count = table->bucket_count;
    table->bucket_count *= 4;
    table->buckets = rarrayalloc(table->arena, table->bucket_count, Name *);
    for (size_t i = 0; i < old_count; i++) {
        for (Name *name = old_buckets[i], *next; name; name = next) {
            next = name->next;
            insert(table, name);
        }
    }
}

const Name *name_intern(NameTable *table, const char *text, size_t length) {
    size_t hash = hash_of(text, length);
    FOR_EACH (name, table->buckets[hash & (table->bucket_count - 1)])
        if (name->hash == hash && name->length == length && memcmp(name->text, text, length) == 0)
            return name;

    if (table->name_count == table->bucket_count)
        rehash(table);
    Name *name = ralloc(table->arena, Name);
    name->text = rstrndup(table->arena, text, length);
    name->length = length;
    name->index = table->name_count++;
    name->hash = hash;
    insert(table, name);
    return name;
}

const Name *name_of(NameTable *table, const char *text) {
    return name_intern(table, text, strlen(text));
}

const Name *name_next_word(NameTable *table, const char **words) {
    const Name *word = name_intern(table, *words, strcspn(*words, " "));
    *words += word->length;
    *words += strspn(*words, " ");
    return word;
}

bool name_is(const Name *name, const char *text) {
    return name && strcmp(name->text, text) == 0;
}

bool is_among(const char *word, const char *words) {
    while (word && *words) {
        const char *rest = after_prefix(words, word);
        if (rest && (*rest == ' ' || *rest == '\0'))
            return true;
        words += strcspn(words, " ");
        words += strspn(words, " ");
    }
    return false;
}

const char *after_prefix(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}
