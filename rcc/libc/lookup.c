#include "libc/lookup.h"

#include "support/scope.h"

#include <assert.h>

struct LibcIndex {
    NameTable *sameregion names;
    Scopes *sameregion rows;
};

static void add_name(LibcIndex *index, const Name *name, const LibcRow *row) {
    assert(!scope_find(index->rows, name));
    scope_bind(index->rows, name, (void *)row);
}

const LibcIndex *libc_index_new(Context *context) {
    region arena = context->arena;
    LibcIndex *index = ralloc(arena, LibcIndex);
    index->names = context->names;
    index->rows = scopes_new(arena);
    for (const LibcRow *row = libc_table; row < libc_table + libc_table_length; row++) {
        for (const char *words = row->names; *words;) {
            const Name *name = name_next_word(index->names, &words);
            add_name(index, name, row);
            for (const char *suffix = "fl"; row->has_variants && *suffix; suffix++)
                add_name(index, name_of(index->names, rsprintf(arena, "%s%c", name->text, *suffix)),
                         row);
        }
    }
    return index;
}

const Name *libc_bare_name(const LibcIndex *index, const Name *name) {
    const char *bare = after_prefix(name->text, "__builtin_");
    return bare ? name_of(index->names, bare) : name;
}

const LibcRow *libc_find(const LibcIndex *index, const Name *name) {
    const Name *bare = libc_bare_name(index, name);
    const LibcRow *row = scope_find(index->rows, bare);
    return row && row->needs_prefix && bare == name ? NULL : row;
}

bool is_reserved_builtin(const Name *name) {
    const char *text = name->text;
    return after_prefix(text, "__builtin_") || after_prefix(text, "__sync_") ||
           after_prefix(text, "__atomic_") || after_prefix(text, "__c11_");
}

bool is_of_run_time(const Name *name) {
    return after_prefix(name->text, "__rc_");
}

bool is_standard_stream(const Name *name) {
    return is_among(name->text, "stdin stdout stderr");
}
