/* Knows a wide encoding by its byte-order mark, or by the zero bytes of its first characters. */
#include "driver/encoding.h"

#include "driver/complain.h"
#include "driver/files.h"
#include "support/collections.h"

#include <string.h>

enum { SIGNATURE_BYTES = 4 };

/* In a pattern, 'x' stands for any byte but zero, and '?' for any at all. */
static const struct {
    char pattern[SIGNATURE_BYTES + 1];
    const char *encoding;
} signatures[] = {
    {"\xff\xfe\0\0", "UTF-32"}, {"\0\0\xfe\xff", "UTF-32"}, {"\xff\xfe??", "UTF-16"},
    {"\xfe\xff??", "UTF-16"},   {"x\0\0\0", "UTF-32LE"},    {"\0\0\0x", "UTF-32BE"},
    {"x\0x\0", "UTF-16LE"},     {"\0x\0x", "UTF-16BE"},
};

static bool matches(const char *pattern, const char *start) {
    for (size_t i = 0; i < SIGNATURE_BYTES; i++)
        if (pattern[i] == 'x' ? !start[i] : pattern[i] != '?' && pattern[i] != start[i])
            return false;
    return true;
}

bool encoding_is_narrow(const char *path, const char *name) {
    char start[SIGNATURE_BYTES];
    memset(start, ' ', sizeof start);
    file_peek(path, start, sizeof start);
    for (size_t i = 0; i < LENGTH_OF(signatures); i++)
        if (matches(signatures[i].pattern, start))
            return complain("'%s' is in %s; save it as UTF-8, or convert it: iconv -f %s -t UTF-8",
                            name, signatures[i].encoding, signatures[i].encoding);
    return true;
}
