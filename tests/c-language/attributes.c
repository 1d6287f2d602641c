/* GNU attributes in every position. */
/* flags: -Wno-ignored-attributes */
#include "show.h"
#include <stddef.h>

#define UNUSED __attribute__((unused))

UNUSED static int before;
static UNUSED int among_specifiers;
static int UNUSED after_specifiers, UNUSED after_comma, after_name UNUSED = 1;
static char *UNUSED const *UNUSED after_star UNUSED;
void(UNUSED *in_parentheses)(void);
static int empty __attribute__(()) __attribute((unused, , aligned));

struct __attribute__((packed)) leading { char tag; const char *name; };
struct trailing { char tag; const char *name; } __attribute__((packed, aligned(2)));
struct members { int bits : 3 UNUSED, more UNUSED; const char *name __attribute__((aligned(32))); };
enum __attribute__((packed)) small { ONE UNUSED = 1, TWO __attribute__((deprecated("no"))) };
typedef int byte __attribute__((mode(QI)));
typedef const char *__attribute__((may_alias)) aliasing;

static int keywords(int) __attribute__((const, __noinline__));
static int keywords(int value) { return value; }
static __attribute__((format(printf, 1, 2), nonnull(1))) void report(const char *format, ...) { SHOW_TEXT(format); }
static int parameters(UNUSED int first, int second UNUSED, int(UNUSED *third)(void), char *UNUSED last) { return !third + !last; }

static const char *started;
__attribute__((constructor(200))) static void start(void) { started = "constructor"; }
int original(void);
int original(void) { return 7; }
int other_name(void) __attribute__((weak, alias("original")));

static struct leading odd;

int main(void)
{
    UNUSED int local;
    switch (keywords(1)) {
    case 1:
        odd.name = "packed";
        __attribute__((fallthrough));
    default:
        break;
    }
label: UNUSED;
    report("plain");
    SHOW_TEXT(started);
    SHOW_TEXT(odd.name);
    SHOW(sizeof(struct leading) + sizeof(struct trailing) + offsetof(struct members, name));
    SHOW(sizeof(enum small) + sizeof(byte) + sizeof(aliasing) + sizeof(int __attribute__((aligned(8))) *));
    SHOW(parameters(0, 0, 0, 0) + other_name());
}
