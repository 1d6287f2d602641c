#include "scan.h"

#include "grammar.h"

union value token_value;

int scan(const char **text) {
    const char *word = *text, *end = word;
    if (!*word) {
        token_value.name = NULL;
        return END_OF_TEXT;
    }
    while (*end != ' ')
        end++;
    *text = end + 1;
    size_t length = (size_t)(end - word);
    if (*word >= '0' && *word <= '9') {
        token_value.number = strtol(word, NULL, 10);
        return NUMBER;
    }
    if (*word == '\'') {
        token_value.string = pool_string(syntax_pool, word + 1, length - 2);
        return STRING;
    }
    int symbol = grammar_find(word, length);
    if (symbol != NO_SYMBOL)
        return symbol;
    token_value.name = pool_string(syntax_pool, word, length);
    return NAME;
}
