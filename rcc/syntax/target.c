#include "syntax/target.h"

#include "support/collections.h"

#include <stdlib.h>

enum { SMALLEST_SIZE = 2, LARGEST_SIZE = 16 };

/* A preprocessed input can say anything, and the stages divide by sizes and shift by them. */
static long size_or(long size, long usual) {
    return size >= SMALLEST_SIZE && size <= LARGEST_SIZE ? size : usual;
}

Target target_read(Span tokens) {
    Target target = {0};
    const struct {
        const char *name;
        long *value;
    } settings[] = {
        {"__rcc_standard", &target.standard},
        {"__rcc_strict", &target.strict},
        {"__rcc_gcc", &target.gcc},
        {"__rcc_clang", &target.clang},
        {"__rcc_unsigned_char", &target.unsigned_char},
        {"__rcc_short_enums", &target.short_enums},
        {"__rcc_packed_records", &target.packed_records},
        {"__rcc_embedded_records", &target.embedded_records},
        {"__rcc_odd_literals", &target.odd_literals},
        {"__rcc_checks_free", &target.checks_free},
        {"__rcc_reverses_arguments", &target.reverses_arguments},
        {"__rcc_interposable", &target.interposable},
        {"__rcc_unwinds", &target.unwinds},
        {"__rcc_openmp", &target.openmp},
        {"__rcc_long_size", &target.long_size},
        {"__rcc_long_double_size", &target.long_double_size},
        {"__rcc_pointer_size", &target.pointer_size},
    };
    for (const Token *token = tokens.first; token + 2 <= tokens.last; token++) {
        if (token[1].kind != '=')
            continue;
        for (size_t i = 0; i < LENGTH_OF(settings); i++)
            if (name_is(token->name, settings[i].name))
                *settings[i].value = strtol(token[2].text, NULL, 10);
        if (name_is(token->name, settings[LENGTH_OF(settings) - 1].name))
            break;
    }
    target.long_size = size_or(target.long_size, sizeof(long));
    target.long_double_size = size_or(target.long_double_size, sizeof(long double));
    target.pointer_size = size_or(target.pointer_size, sizeof(void *));
    return target;
}
