/* Reads REGION_OPTIONS=name=value,... the first time that a setting is needed. */
#include "os/options.h"

#include "os/stop.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static const struct setting {
    const char *name;
    size_t offset, maximum;
    const char *expected;
} settings[] = {
    {"cache", offsetof(struct rgn_options, cache), SIZE_MAX, "a size, such as 0, 512K, 64M or 1G"},
    {"huge_pages", offsetof(struct rgn_options, huge_pages), 1, "0 or 1"},
    {"bad_free", offsetof(struct rgn_options, bad_free), BAD_FREE_ABORT, "log, keep or abort"},
    {"sanitize", offsetof(struct rgn_options, sanitize), 1, "0 or 1"},
    {"quarantine", offsetof(struct rgn_options, quarantine), SIZE_MAX, "a size, such as 0 or 64M"},
    {"list_at_exit", offsetof(struct rgn_options, list_at_exit), 1, "0 or 1"},
};

static struct rgn_options current = {
    .cache = 64 << 20, .huge_pages = 1, .sanitize = 1, .quarantine = 64 << 20};

static bool parse_size(const char *text, const char *end, size_t *size) {
    static const char units[] = "KMG";
    const char *start = text;
    for (*size = 0; text < end && *text >= '0' && *text <= '9'; text++)
        if (__builtin_mul_overflow(*size, 10, size) ||
            __builtin_add_overflow(*size, *text - '0', size))
            return false;
    if (text == start || text == end)
        return text != start;
    const char *unit = strchr(units, *text);
    return unit && text + 1 == end &&
           !__builtin_mul_overflow(*size, (size_t)1 << 10 * (unit - units + 1), size);
}

static bool parse_value(const struct setting *setting, const char *text, const char *end,
                        size_t *value) {
    static const char *const policies[] = {"log", "keep", "abort"};
    if (setting->offset != offsetof(struct rgn_options, bad_free))
        return parse_size(text, end, value);
    size_t length = (size_t)(end - text);
    for (*value = 0; *value <= BAD_FREE_ABORT; ++*value)
        if (strlen(policies[*value]) == length && memcmp(text, policies[*value], length) == 0)
            return true;
    return false;
}

static void parse_setting(struct rgn_options *options, const char *text, size_t length) {
    size_t name_length = strcspn(text, "=,");
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const struct setting *setting = &settings[i];
        if (strlen(setting->name) != name_length || memcmp(text, setting->name, name_length) != 0)
            continue;
        size_t value;
        if (name_length == length ||
            !parse_value(setting, text + name_length + 1, text + length, &value) ||
            value > setting->maximum)
            rgn_stop("REGION_OPTIONS", "'%.*s': %s takes %s", (int)length, text, setting->name,
                     setting->expected);
        memcpy((char *)options + setting->offset, &value, sizeof value);
        return;
    }
    /* Not fatal: the variable may be meant for a program with a newer library. */
    rgn_print_start("REGION_OPTIONS");
    rgn_print("ignoring the unknown setting '%.*s'\n", (int)name_length, text);
}

void rgn_parse_options(struct rgn_options *options, const char *text) {
    while (*(text += strspn(text, ","))) {
        size_t length = strcspn(text, ",");
        parse_setting(options, text, length);
        text += length;
    }
}

static void read_environment(void) {
    const char *text = secure_getenv("REGION_OPTIONS");
    if (text)
        rgn_parse_options(&current, text);
}

const struct rgn_options *rgn_options(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_environment);
    return &current;
}
