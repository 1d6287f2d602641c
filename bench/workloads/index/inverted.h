/* An inverted index: for each word, the documents that hold it, newest first. */
#ifndef BENCH_INVERTED_H
#define BENCH_INVERTED_H

#include "../workload.h"

struct document {
    struct document *sameregion next;
    uint32_t number, words;
};

struct posting {
    struct posting *sameregion next;
    const struct document *sameregion document;
    uint32_t count;
};

struct term {
    struct term *sameregion next;
    char *sameregion word;
    struct posting *sameregion postings;
    uint32_t hash, documents;
};

enum { INDEX_BUCKETS = 1 << 17 };

struct index {
    pool sameregion home;
    struct document *sameregion documents;
    struct term *sameregion buckets[INDEX_BUCKETS];
};

struct index *index_new(pool p);
void index_dispose(struct index *index);

/* Null if no document has the word. */
struct term *index_find(const struct index *index, const char *word, size_t length);

/* Each word of the text ends with a space. */
void index_add(struct index *index, pool scratch, const char *text, size_t length);

#endif
