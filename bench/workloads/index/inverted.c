#include "inverted.h"

/* How often a word occurs in the document at hand. */
struct tally {
    struct tally *sameregion next_in_bucket, *sameregion next;
    char *sameregion word;
    uint32_t hash, length, count;
};

enum { TALLY_BUCKETS = 256 };

struct tallies {
    struct tally *sameregion all, *sameregion buckets[TALLY_BUCKETS];
};

struct index *index_new(pool p) {
    struct index *index = NEW_ZEROED(p, 1, struct index);
    index->home = p;
    return index;
}

static struct term *find(const struct index *index, const char *word, size_t length) {
    uint32_t hash = hash_text(word, length);
    struct term *term = index->buckets[hash % INDEX_BUCKETS];
    while (term && (term->hash != hash || strncmp(term->word, word, length) != 0))
        term = term->next;
    return term;
}

struct term *index_find(const struct index *index, const char *word, size_t length) {
    return find(index, word, length);
}

static void count_word(pool p, struct tallies *tallies, const char *word, size_t length) {
    uint32_t hash = hash_text(word, length);
    struct tally *tally = tallies->buckets[hash % TALLY_BUCKETS];
    while (tally && (tally->hash != hash || strncmp(tally->word, word, length) != 0))
        tally = tally->next_in_bucket;
    if (!tally) {
        tally = NEW_ZEROED(p, 1, struct tally);
        tally->word = pool_string(p, word, length);
        tally->hash = hash;
        tally->length = (uint32_t)length;
        tally->next_in_bucket = tallies->buckets[hash % TALLY_BUCKETS];
        tally->next = tallies->all;
        tallies->buckets[hash % TALLY_BUCKETS] = tallies->all = tally;
    }
    tally->count++;
}

static void post(struct index *index, const struct tally *tally) {
    struct term *term = find(index, tally->word, tally->length);
    if (!term) {
        term = NEW_ZEROED(index->home, 1, struct term);
        term->word = pool_string(index->home, tally->word, tally->length);
        term->hash = tally->hash;
        term->next = index->buckets[term->hash % INDEX_BUCKETS];
        index->buckets[term->hash % INDEX_BUCKETS] = term;
    }
    struct posting *posting = NEW(index->home, struct posting);
    posting->document = index->documents;
    posting->count = tally->count;
    posting->next = term->postings;
    term->postings = posting;
    term->documents++;
}

void index_add(struct index *index, pool scratch, const char *text, size_t length) {
    struct document *document = NEW_ZEROED(index->home, 1, struct document);
    document->number = index->documents ? index->documents->number + 1 : 0;
    document->next = index->documents;
    index->documents = document;

    struct tallies *tallies = NEW_ZEROED(scratch, 1, struct tallies);
    for (size_t start = 0, end = 0; start < length; start = ++end, document->words++) {
        while (text[end] != ' ')
            end++;
        count_word(scratch, tallies, text + start, end - start);
    }
    struct tally *tally = tallies->all;
    DISPOSE(tallies);
    while (tally) {
        struct tally *next = tally->next;
        char *word = tally->word;
        post(index, tally);
        DISPOSE(tally);
        DISPOSE(word);
        tally = next;
    }
}

static void dispose_term(struct term *term) {
    struct posting *posting = term->postings;
    char *word = term->word;
    DISPOSE(term);
    DISPOSE(word);
    while (posting) {
        struct posting *next = posting->next;
        DISPOSE(posting);
        posting = next;
    }
}

void index_dispose(struct index *index) {
    for (size_t i = 0; FREES_OBJECTS && i < INDEX_BUCKETS; i++)
        while (index->buckets[i]) {
            struct term *term = index->buckets[i];
            index->buckets[i] = term->next;
            dispose_term(term);
        }
    while (FREES_OBJECTS && index->documents) {
        struct document *document = index->documents;
        index->documents = document->next;
        DISPOSE(document);
    }
    DISPOSE(index);
}
