/* Builds lists of words, and converts them from and to the text of a response file. */
#include "driver/words.h"

#include <ctype.h>
#include <string.h>

static void reserve(Words *words, size_t capacity) {
    const char **items = rarrayalloc(regionof(words), capacity + 1, const char *);
    for (size_t i = 0; i < words->count; i++)
        items[i] = words->items[i];
    words->items = items;
    words->capacity = capacity;
}

Words *words_new(region r) {
    Words *words = ralloc(r, Words);
    reserve(words, 16);
    return words;
}

void words_add(Words *words, const char *word) {
    if (words->count == words->capacity)
        reserve(words, 2 * words->capacity);
    words->items[words->count++] = word;
}

void words_add_pair(Words *words, const char *first, const char *second) {
    words_add(words, first);
    words_add(words, second);
}

void words_add_all(Words *words, const Words *more) {
    for (size_t i = 0; i < more->count; i++)
        words_add(words, more->items[i]);
}

/* Copies the word at `text` to `word` without its quoting, and returns what follows it. */
static const char *unquote(const char *text, char *word) {
    char quote = '\0';
    for (; *text && (quote || !isspace((unsigned char)*text)); text++) {
        if (*text == '\\' && text[1])
            *word++ = *++text;
        else if (*text == quote)
            quote = '\0';
        else if (!quote && (*text == '"' || *text == '\''))
            quote = *text;
        else
            *word++ = *text;
    }
    *word = '\0';
    return text;
}

Words *words_split(region r, const char *text) {
    Words *words = words_new(r);
    char *word = rstralloc(r, strlen(text) + 1);
    while (*text) {
        if (isspace((unsigned char)*text)) {
            text++;
        } else {
            text = unquote(text, word);
            words_add(words, word);
            word += strlen(word) + 1;
        }
    }
    return words;
}

void words_write(const Words *words, FILE *stream) {
    for (size_t i = 0; i < words->count; i++) {
        fputc('"', stream);
        for (const char *c = words->items[i]; *c; c++) {
            if (*c == '"' || *c == '\\')
                fputc('\\', stream);
            fputc(*c, stream);
        }
        fputs("\"\n", stream);
    }
}

bool is_one_of(const char *word, const char *const *list) {
    while (*list && strcmp(word, *list) != 0)
        list++;
    return *list != NULL;
}
