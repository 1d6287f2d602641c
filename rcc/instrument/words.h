/* Which words of a small type may hold pointers. Barriers for such a type need no layout table, and
 * handle a word once, however many members of a union share it. */
#ifndef RCC_INSTRUMENT_WORDS_H
#define RCC_INSTRUMENT_WORDS_H

#include "instrument/rewriter.h"

/* A bit for each word. */
typedef uint64_t WordSet;

typedef struct Words {
    size_t count;     /* zero if the type is too large, or rcc is not sure of its layout */
    WordSet pointers; /* outside any union */
    WordSet variants; /* in one */
} Words;

Words type_words(const Target *target, const Type *type);

static inline bool word_is_in(WordSet set, size_t word) {
    return set >> word & 1;
}

/* A constant expression for the run time. */
Code *word_set_code(Rewriter *w, WordSet set);

/* A statement that compiles only if the C compiler agrees on the size of `lvalue`. */
Code *confirm_words(Rewriter *w, Words words, const Code *lvalue);

#endif
