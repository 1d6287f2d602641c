/* Interned names, which live as long as the compiled program. */
#ifndef BENCH_SYMBOLS_H
#define BENCH_SYMBOLS_H

#include "../workload.h"

struct symbol {
    struct symbol *sameregion next;
    char *sameregion name;
    int token; /* a keyword's own, or TOKEN_NAME */

    /* As a variable: its place in the frame of the function that last used it. */
    const struct symbol *sameregion function;
    int32_t slot;

    /* As a function. */
    int32_t *sameregion code;
};

enum { SYMBOL_BUCKETS = 1 << 15 };

struct symbols {
    pool sameregion home;
    struct symbol *sameregion buckets[SYMBOL_BUCKETS];
};

enum { TOKEN_NAME = 256, TOKEN_NUMBER, TOKEN_IF, TOKEN_ELSE, TOKEN_REPEAT, TOKEN_RETURN };

struct symbols *symbols_new(pool p);
struct symbol *symbols_intern(struct symbols *symbols, const char *name, size_t length);
void symbols_dispose(struct symbols *symbols);

#endif
