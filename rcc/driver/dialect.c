#include "driver/dialect.h"

#include "support/collections.h"
#include "support/name.h"

static const struct {
    const char *feature; /* follows -f or -fno-, and may have a value */
    const char *macro;
} dialects[] = {
    {"short-enums", "-D__RCC_SHORT_ENUMS__"},
    {"pack-struct", "-D__RCC_PACKED_RECORDS__"},
    {"ms-extensions", "-D__RCC_EMBEDDED_RECORDS__"},
    {"plan9-extensions", "-D__RCC_EMBEDDED_RECORDS__"},
    {"exec-charset", "-D__RCC_ODD_LITERALS__"},
    {"wide-exec-charset", "-D__RCC_ODD_LITERALS__"},
    {"single-precision-constant", "-D__RCC_ODD_LITERALS__"},
};

static bool is_flag(const char *word, const char *prefix, const char *feature) {
    const char *name = after_prefix(word, prefix);
    const char *rest = name ? after_prefix(name, feature) : NULL;
    return rest && (*rest == '\0' || *rest == '=');
}

/* The last flag that names the feature decides. */
static bool is_on_after(const Words *words, const char *feature, bool is_on) {
    for (size_t i = 0; i < words->count; i++)
        is_on = is_on ? !is_flag(words->items[i], "-fno-", feature)
                      : is_flag(words->items[i], "-f", feature);
    return is_on;
}

static void add_measuring_macros(Words *command, const Options *options) {
    if (options->drops_counts)
        words_add(command, "-D__RCC_NO_COUNTS__");
    if (options->translate.instrument.checks == CHECKS_NONE)
        words_add(command, "-D__RCC_NO_CHECKS__");
    if (options->ignores_qualifiers) {
        words_add(command, "-D__rcc_sameregion=");
        words_add(command, "-D__rcc_parentptr=");
        words_add(command, "-D__rcc_traditional=");
    }
}

void dialect_add_macros(Words *command, const Options *options) {
    for (size_t i = 0; i < LENGTH_OF(dialects); i++) {
        const char *feature = dialects[i].feature;
        if (is_on_after(options->passed, feature, is_on_after(options->compiler, feature, false)))
            words_add(command, dialects[i].macro);
    }
    add_measuring_macros(command, options);
}
