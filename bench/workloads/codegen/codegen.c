/* A compiler in the arena style, with no qualifiers. Its objects point from short-lived pools into
 * longer-lived ones and back, globals point into all three, and results return through
 * out-parameters. */
#include "emit.h"

static void translate(struct token *token) deletes {
    while (token) {
        struct tree *statement = parse_statement(token, &token);
        graph_add(statement);
        dispose_tree(statement);
        arenas_clear(STATEMENT);
    }
}

static uint64_t compile_function(uint64_t *seed) deletes {
    declare_locals(seed);
    struct token *body = draw_body(seed);
    translate(body);
    uint64_t hash = emit_function();
    dispose_tokens(body);
    graph_forget();
    forget_locals();
    arenas_clear(FUNCTION);
    return hash;
}

uint64_t workload(size_t size) deletes {
    uint64_t seed = 1, checksum = 0;
    arenas_open();
    declare_globals(&seed);
    emit_open();
    for (size_t i = 0; i < size * 30; i++)
        checksum = mix(checksum, compile_function(&seed));
    emit_close();
    forget_globals();
    arenas_close();
    return checksum;
}
