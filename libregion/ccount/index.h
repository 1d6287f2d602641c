/* A hash table in which a key may have many values. Its entries stay in the order of their coming,
 * and its memory is not from malloc. */
#ifndef LIBCCOUNT_INDEX_H
#define LIBCCOUNT_INDEX_H

#include "ccount/interface.h"
#include "os/words.h"

/* An entry is named by the height that `entries` has with it on top; zero names none. */
struct cct_index {
    struct __rc_words entries;
    struct __rc_words buckets; /* each names its newest entry */
    unsigned shift;            /* from a hash to its bucket */
};

struct cct_entry {
    uintptr_t key, value;
    uintptr_t older; /* what its bucket had before */
};

enum { ENTRY_WORDS = sizeof(struct cct_entry) / sizeof(uintptr_t) };

static inline struct cct_entry *cct_entry_named(const struct cct_index *index, size_t name) {
    return (struct cct_entry *)(index->entries.words + name) - 1;
}

static inline uintptr_t *cct_bucket(const struct cct_index *index, uintptr_t key) {
    return &index->buckets.words[cct_hash(key) >> index->shift];
}

/* Makes the buckets for the entries that there are. A zeroed index needs this before it is used. */
void cct_index_rebuild(struct cct_index *index);

void cct_index_discard(struct cct_index *index);
void cct_index_add(struct cct_index *index, uintptr_t key, uintptr_t value);

/* Null if it is empty. */
static inline const struct cct_entry *cct_index_newest(const struct cct_index *index) {
    return index->entries.height ? cct_entry_named(index, index->entries.height) : NULL;
}

static inline void cct_index_drop_newest(struct cct_index *index) {
    const struct cct_entry *entry = cct_entry_named(index, index->entries.height);
    *cct_bucket(index, entry->key) = entry->older;
    index->entries.height -= ENTRY_WORDS;
}

#endif
