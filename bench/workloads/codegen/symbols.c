#include "symbols.h"

struct type *types[TYPES];
struct symbol *globals[GLOBALS], *locals[LOCALS];

static void declare(struct symbol **scope, size_t count, enum lifetime lifetime, uint64_t *seed) {
    unsigned offset = 0;
    for (size_t i = 0; i < count; i++) {
        struct symbol *symbol = MAKE(lifetime, struct symbol);
        symbol->type = types[draw(seed, TYPES)];
        symbol->offset = offset;
        symbol->is_local = lifetime == FUNCTION;
        offset += symbol->type->size;
        scope[i] = symbol;
    }
}

static void forget(struct symbol **scope, size_t count) {
    for (size_t i = 0; i < count; i++) {
        struct symbol *symbol = scope[i];
        scope[i] = NULL;
        DISPOSE(symbol);
    }
}

void declare_globals(uint64_t *seed) {
    for (int i = 0; i < TYPES; i++) {
        types[i] = MAKE(PROGRAM, struct type);
        *types[i] = (struct type){.size = 1U << i, .suffix = "bhwd"[i]};
    }
    declare(globals, GLOBALS, PROGRAM, seed);
}

void declare_locals(uint64_t *seed) {
    declare(locals, LOCALS, FUNCTION, seed);
}

void forget_globals(void) {
    forget(globals, GLOBALS);
    for (int i = 0; i < TYPES; i++) {
        struct type *type = types[i];
        types[i] = NULL;
        DISPOSE(type);
    }
}

void forget_locals(void) {
    forget(locals, LOCALS);
}
