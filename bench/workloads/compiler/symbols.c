#include "symbols.h"

struct symbols *symbols_new(pool p) {
    static const char *const keywords[] = {"if", "else", "repeat", "return"};
    struct symbols *symbols = NEW_ZEROED(p, 1, struct symbols);
    symbols->home = p;
    for (int i = 0; i <= TOKEN_RETURN - TOKEN_IF; i++)
        symbols_intern(symbols, keywords[i], strlen(keywords[i]))->token = TOKEN_IF + i;
    return symbols;
}

struct symbol *symbols_intern(struct symbols *symbols, const char *name, size_t length) {
    size_t bucket = hash_text(name, length) % SYMBOL_BUCKETS;
    struct symbol *symbol = symbols->buckets[bucket];
    for (; symbol; symbol = symbol->next)
        if (strncmp(symbol->name, name, length) == 0 && !symbol->name[length])
            return symbol;
    symbol = NEW_ZEROED(symbols->home, 1, struct symbol);
    symbol->name = pool_string(symbols->home, name, length);
    symbol->token = TOKEN_NAME;
    symbol->next = symbols->buckets[bucket];
    return symbols->buckets[bucket] = symbol;
}

void symbols_dispose(struct symbols *symbols) {
    for (size_t i = 0; FREES_OBJECTS && i < SYMBOL_BUCKETS; i++)
        for (struct symbol *symbol = symbols->buckets[i]; symbol; symbol = symbol->next)
            symbol->function = NULL;
    for (size_t i = 0; FREES_OBJECTS && i < SYMBOL_BUCKETS; i++)
        while (symbols->buckets[i]) {
            struct symbol *symbol = symbols->buckets[i];
            char *name = symbol->name;
            int32_t *code = symbol->code;
            symbols->buckets[i] = symbol->next;
            DISPOSE(symbol);
            DISPOSE(name);
            DISPOSE(code);
        }
    DISPOSE(symbols);
}
