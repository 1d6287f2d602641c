/* _Generic selects by converted type, yields lvalues, and evaluates only its choice. */
/* flags: -Wno-unevaluated-expression */
#include "show.h"

#define NAME(x) _Generic((x), char: "char", signed char: "signed char", int: "int", unsigned: "unsigned", \
    long: "long", unsigned long: "unsigned long", float: "float", double: "double", char *: "char *", \
    const char *: "const char *", void *: "void *", int (*)(void): "function", int (*)[2]: "array pointer", \
    struct holder: "holder", default: "other")

struct holder { const char *text; };
static struct holder holder;
static int number;

static void set_text(const char *text) { holder.text = text; }
static void set_number(int value) { number = value; }
#define SET(x) _Generic(x, int: set_number, default: set_text)(x)

int main(void)
{
    const char letter = 'a';
    int pair[2];
    SHOW_TEXT(NAME(letter));
    SHOW_TEXT(NAME(letter + letter));
    SHOW_TEXT(NAME("literal"));
    SHOW_TEXT(NAME(1u + 1L));
    SHOW_TEXT(NAME(0x80000000));
    SHOW_TEXT(NAME(1.0f * 2));
    SHOW_TEXT(NAME(main));
    SHOW_TEXT(NAME(&pair));
    SHOW_TEXT(NAME(holder = holder));
    SHOW_TEXT(NAME(number ? holder.text : NULL));
    SHOW_TEXT(NAME(number ? (char *)0 : (void *)&number));
    _Generic(1.0, double: holder.text, default: number) = "selected";
    _Generic(1.0f, double: holder.text, default: number) = 7;
    (void)_Generic(number, int: 0, default: holder.text = "not evaluated");
    SHOW_TEXT(holder.text);
    SHOW(number);
    SET("set");
    SET(9);
    SHOW_TEXT(holder.text);
    SHOW(number);
}
