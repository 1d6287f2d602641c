/* A libFuzzer target: runs every stage of the translator over the input, which stands for the
 * preprocessor's output. Errors in the input are expected; crashes, leaks and hangs are not. */
#include "driver/translate.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTNEXTLINE(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The length chooses, so that an input stays plain C, and nearly every edit tries other options. */
static TranslateOptions options_for(size_t size) {
    TranslateOptions options = {.warnings = true};
    options.instrument.checks = size % 2 ? CHECKS_INFER : (Checks)(size / 2 % (CHECKS_AUDIT + 1));
    options.instrument.explains = size % 3 == 0;
    options.instrument.notes_origins = size % 5 == 0;
    options.instrument.checks_free = size % 17 < 6;
    options.infers_deletes = size % 19 < 5;
    options.is_standalone = size % 7 < 3;
    if (options.instrument.checks != CHECKS_ALL) {
        options.suggests = size % 11 < 3;
        options.emits_rlang = size % 13 < 2;
    }
    return options;
}

/* NOLINTNEXTLINE(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* The driver passes on nothing that does not begin with a line marker. */
    static const char marker[] = "# 1 \"input.c\"\n";
    size_t length = strlen(marker) + size;
    char *text = calloc(length + 2, 1);
    char *translation = NULL;
    size_t translation_length = 0;
    FILE *output = open_memstream(&translation, &translation_length);
    if (!text || !output)
        abort();
    memcpy(stpcpy(text, marker), data, size);

    TranslateOptions options = options_for(size);
    bool translated = translate(&options, text, length, output);
    fclose(output);
    if (!translated && !options.emits_rlang && translation_length > 0)
        abort();
    free(translation);
    free(text);
    return 0;
}
