/* A table-driven parser with no qualifiers. Each shift and each reduction copies a union of many
 * pointers to a stack, and each script's tree has a pool of its own. */
#include "digest.h"
#include "parse.h"
#include "script.h"
#include "tables.h"

enum { SCRIPTS = 8 };

uint64_t workload(size_t size) deletes {
    grammar_read();
    tables_build();
    char *scripts[SCRIPTS];
    for (size_t i = 0; i < SCRIPTS; i++)
        scripts[i] = write_script(i);

    uint64_t checksum = 0;
    pool p = pool_new(NO_POOL);
    for (size_t i = 0; i < size * 4; i++) {
        syntax_pool = p;
        checksum = mix(checksum, digest_script(parse(scripts[i % SCRIPTS])));
        syntax_pool = NO_POOL;
        p = POOL_CLEAR(p, NO_POOL);
    }
    pool_delete(p);

    for (size_t i = 0; i < SCRIPTS; i++) {
        char *script = scripts[i];
        scripts[i] = NULL;
        free(script);
    }
    return checksum;
}
