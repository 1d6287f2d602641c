/* Text indexing: builds an inverted index, with a pool for each document's word counts, and answers
 * two-word queries, with a pool for each query's ranked hits. */
#include "corpus.h"
#include "inverted.h"

enum { WORDS_PER_DOCUMENT = 200, HITS_SHOWN = 10, NEWEST_POSTINGS = 400 };

/* A query's pool is no part of the index, so its pointers to documents are counted. */
struct hit {
    struct hit *sameregion next;
    const struct document *document;
    double score;
};

static double weight(const struct term *term, const struct posting *posting) {
    return posting->count / (double)posting->document->words / term->documents;
}

/* The recent documents that hold either word. */
static struct hit *find_hits(pool p, const struct term *one, const struct term *other) {
    struct hit *hits = NULL;
    const struct posting *a = one->postings, *b = other->postings;
    for (int i = 0; a && b && i < NEWEST_POSTINGS; i++) {
        uint32_t in_a = a->document->number, in_b = b->document->number;
        struct hit *hit = NEW_ZEROED(p, 1, struct hit);
        hit->document = in_a >= in_b ? a->document : b->document;
        if (in_a >= in_b) {
            hit->score += weight(one, a);
            a = a->next;
        }
        if (in_b >= in_a) {
            hit->score += weight(other, b);
            b = b->next;
        }
        hit->next = hits;
        hits = hit;
    }
    return hits;
}

static struct hit *merge(struct hit *a, struct hit *b) {
    if (!a || !b)
        return a ? a : b;
    if (b->score > a->score) {
        b->next = merge(a, b->next);
        return b;
    }
    a->next = merge(a->next, b);
    return a;
}

static struct hit *rank(struct hit *hits) {
    if (!hits || !hits->next)
        return hits;
    struct hit *middle = hits;
    for (const struct hit *end = hits->next; end && end->next; end = end->next->next)
        middle = middle->next;
    struct hit *second_half = middle->next;
    middle->next = NULL;
    return merge(rank(hits), rank(second_half));
}

static const struct term *draw_term(const struct index *index, uint64_t *seed) {
    const struct term *term = NULL;
    for (char word[LONGEST_WORD]; !term;)
        term = index_find(index, word, write_words(word, 1, seed) - 1);
    return term;
}

static uint64_t answer(pool p, const struct index *index, uint64_t *seed) {
    const struct term *one = draw_term(index, seed), *other = draw_term(index, seed);
    struct hit *hit = rank(find_hits(p, one, other));
    uint64_t checksum = 0;
    for (int i = 0; hit && (FREES_OBJECTS || i < HITS_SHOWN); i++) {
        struct hit *next = hit->next;
        if (i < HITS_SHOWN)
            checksum = mix(checksum, hit->document->number);
        DISPOSE(hit);
        hit = next;
    }
    return checksum;
}

uint64_t workload(size_t size) deletes {
    pool lasting = pool_new(NO_POOL), scratch = pool_new(NO_POOL);
    struct index *index = index_new(lasting);
    uint64_t checksum = 0, seed = 1;
    for (size_t i = 0; i < size * 100; i++) {
        char text[WORDS_PER_DOCUMENT * LONGEST_WORD];
        index_add(index, scratch, text, write_words(text, WORDS_PER_DOCUMENT, &seed));
        scratch = POOL_CLEAR(scratch, NO_POOL);
    }
    for (size_t i = 0; i < size * 30; i++) {
        checksum = mix(checksum, answer(scratch, index, &seed));
        scratch = POOL_CLEAR(scratch, NO_POOL);
    }
    index_dispose(index);
    pool_delete(scratch);
    pool_delete(lasting);
    return checksum;
}
