/* A hash table in which a key may have many values. Entries lie in an array in the order of their
 * adding, so the newest can be dropped as from a stack. Its memory is not from malloc. */
#ifndef LIBCCOUNT_INDEX_H
#define LIBCCOUNT_INDEX_H

#include "ccount/interface.h"
#include "os/words.h"

/* An entry's name is the offset in `entries`, in words, of its end. Zero names no entry. */
struct cct_index {
    struct __rc_words entries;
    struct __rc_words buckets; /* each has the name of its newest entry */
    unsigned shift;            /* a hash shifted right by this is its bucket */
};

struct cct_entry {
    uintptr_t key, value;
    uintptr_t older; /* the name of the next entry in its bucket */
};

enum { ENTRY_WORDS = sizeof(struct cct_entry) / sizeof(uintptr_t) };

static inline struct cct_entry *cct_entry_named(const struct cct_index *index, size_t name) {
    return (struct cct_entry *)(index->entries.words + name) - 1;
}

static inline uintptr_t *cct_bucket(const struct cct_index *index, uintptr_t key) {
    return &index->buckets.words[cct_hash(key) >> index->shift];
}

/* Sizes the buckets for the present entries, and links those in. A zeroed index needs this before
 * its first use. */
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
