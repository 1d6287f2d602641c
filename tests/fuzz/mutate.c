/* Edits for libFuzzer that move whole words, brackets and lines about. Nearly every edit of single
 * bytes gives a syntax error, which the stages after the parser never see. */
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(readability-identifier-naming) */
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *result, size_t room, unsigned seed);
/* NOLINTEND(readability-identifier-naming) */

typedef struct Part {
    const uint8_t *start;
    size_t length;
} Part;

typedef enum Unit { WORD, BRACKETS, LINE, UNIT_COUNT } Unit;

static size_t below(unsigned *seed, size_t limit) {
    return (size_t)rand_r(seed) % limit;
}

static bool belongs_to(Unit unit, uint8_t c) {
    return unit == WORD ? isalnum(c) || c == '_' : c != '\n';
}

/* The first unit at or after a random place; it is empty if there is none. */
static Part pick(Part text, Unit unit, unsigned *seed) {
    const uint8_t *limit = text.start + text.length;
    const uint8_t *start = text.start + below(seed, text.length + 1);
    while (start < limit && !(unit == BRACKETS ? *start == '(' : belongs_to(unit, *start)))
        start++;
    const uint8_t *end = start;
    if (unit == BRACKETS) {
        for (int depth = 0; end < limit && (depth > 0 || end == start); end++)
            depth += (*end == '(') - (*end == ')');
    } else {
        while (start > text.start && belongs_to(unit, start[-1]))
            start--;
        while (end < limit && belongs_to(unit, *end))
            end++;
    }
    return (Part){start, (size_t)(end - start)};
}

/* Puts a unit of `donor` before or in place of a unit of `data`. Returns the new size. */
static size_t graft(uint8_t *data, size_t size, size_t room, Part donor, unsigned *seed) {
    Unit unit = (Unit)below(seed, UNIT_COUNT);
    Part old = pick((Part){data, size}, unit, seed);
    if (unit != LINE && below(seed, 4) == 0)
        unit = unit == WORD ? BRACKETS : WORD;
    Part new = pick(donor, unit, seed);
    if (unit == LINE && below(seed, 2) == 0)
        old.length = 0;
    else if (below(seed, 8) == 0)
        new.length = 0;

    size_t offset = (size_t)(old.start - data), new_size = size - old.length + new.length;
    uint8_t *copy = new_size <= room ? malloc(new.length + 1) : NULL;
    if (!copy)
        return size;
    memcpy(copy, new.start, new.length);
    memmove(data + offset + new.length, old.start + old.length, size - offset - old.length);
    memcpy(data + offset, copy, new.length);
    free(copy);
    return new_size;
}

/* NOLINTNEXTLINE(readability-identifier-naming) */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    static const char words[] =
        "__rcc_sameregion __rcc_parentptr __rcc_traditional __rcc_deletes _Alignas _Alignof "
        "_Atomic _Bool _Complex _Generic __auto_type __extension__ __int128 __label__ __real__ "
        "asm break case char const continue default do double else enum extern for goto if inline "
        "int long register return sizeof static struct switch typedef typeof union unsigned void "
        "volatile while 0 1 64 4294967296 9223372036854775807 0xffffffffffffffff 1e9 "
        "(-1) (void) (void *) (void *)0 (*) () (...) (int[]){0} (({ 0; })) (\"\") "
        "(struct { char *p; }) (union { char *p; int i; }) (enum { E }) (char *[2])";
    size_t choice = below(&seed, 8);
    if (choice < 2)
        return LLVMFuzzerMutate(data, size, room);
    Part donor = choice < 4 ? (Part){(const uint8_t *)words, strlen(words)} : (Part){data, size};
    return graft(data, size, room, donor, &seed);
}

/* NOLINTNEXTLINE(readability-identifier-naming) */
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *result, size_t room, unsigned seed) {
    if (size > room)
        return 0;
    memcpy(result, data, size);
    return graft(result, size, room, (Part){other, other_size}, &seed);
}
