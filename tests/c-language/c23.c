/* The parts of C23 that gcc 12 and clang 14 accept. */
/* flags: -std=gnu2x */
#include "show.h"

[[nodiscard]] static int counted(int) { return 1'000 + 0b1'01; }
[[deprecated("unused"), maybe_unused]] static void old(void) {}
_Static_assert(sizeof(char) == 1);

struct [[gnu::packed]] record {
    char tag;
    [[maybe_unused]] const char *name [[gnu::aligned(2)]];
};
enum [[maybe_unused]] colour { RED [[maybe_unused]] = 2, GREEN };

static struct record saved;

static int classify([[maybe_unused]] int ignored, int kind [[maybe_unused]])
{
    switch (kind) {
    case 0:
        saved.name = "zero";
        [[fallthrough]];
    default:
        return GREEN;
    }
}

int main(void)
{
    [[maybe_unused]] const char *word = "word", **slot [[]] = &word;
    struct record empty = {};
    saved = empty;
    SHOW(counted(0) + classify(0, 0) + sizeof saved);
    SHOW_TEXT(saved.name);
#ifdef __clang__
    _BitInt(7) narrow = 63;
    unsigned _BitInt(100) wide = 1;
    SHOW(narrow + (long)(wide << 99 >> 98));
#else
    SHOW(u8'a');
    goto declaration;
declaration:
    const char *after = "label";
    slot = &after;
    SHOW_TEXT(*slot);
    {
        goto end;
    end:
    }
#ifdef __DEC64_MAX__
    _Decimal64 price = 1.25DD;
    SHOW(price * 4);
#endif
#endif
}
