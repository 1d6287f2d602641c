/* Adds entries to an index, and grows its buckets so that most stay empty. An empty bucket lets a
 * lookup end with one load. */
#include "ccount/index.h"

#include <string.h>

enum { FEWEST_BUCKET_BITS = 9, HASH_BITS = 32, BUCKETS_PER_ENTRY = 4 };

static void link_entry(struct cct_index *index, size_t name) {
    struct cct_entry *entry = cct_entry_named(index, name);
    uintptr_t *bucket = cct_bucket(index, entry->key);
    entry->older = *bucket;
    *bucket = name;
}

static bool is_crowded(const struct cct_index *index) {
    uint64_t buckets = (uint64_t)1 << (HASH_BITS - index->shift);
    return index->entries.height / ENTRY_WORDS > buckets / BUCKETS_PER_ENTRY && index->shift;
}

void cct_index_rebuild(struct cct_index *index) {
    index->shift = HASH_BITS - FEWEST_BUCKET_BITS;
    while (is_crowded(index))
        index->shift--;
    size_t count = (size_t)1 << (HASH_BITS - index->shift);
    rgn_words_grow(&index->buckets, count);
    memset(index->buckets.words, 0, count * WORD);
    for (size_t name = ENTRY_WORDS; name <= index->entries.height; name += ENTRY_WORDS)
        link_entry(index, name);
}

void cct_index_discard(struct cct_index *index) {
    rgn_words_free(&index->entries);
    rgn_words_free(&index->buckets);
}

void cct_index_add(struct cct_index *index, uintptr_t key, uintptr_t value) {
    *(struct cct_entry *)rgn_words_extend(&index->entries, ENTRY_WORDS) =
        (struct cct_entry){.key = key, .value = value};
    if (is_crowded(index))
        cct_index_rebuild(index);
    else
        link_entry(index, index->entries.height);
}
