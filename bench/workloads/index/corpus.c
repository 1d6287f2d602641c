#include "corpus.h"

enum { VOCABULARY_BITS = 17 };

size_t write_words(char *text, size_t count, uint64_t *seed) {
    char *end = text;
    while (count--) {
        uint32_t octave = 1U << draw(seed, VOCABULARY_BITS);
        for (uint32_t rank = octave + draw(seed, octave); rank; rank /= 80) {
            *end++ = "bcdfghjklmnprstv"[rank % 16];
            *end++ = "aeiou"[rank / 16 % 5];
        }
        *end++ = ' ';
    }
    return (size_t)(end - text);
}
