/* Builtins that take types, and those whose result type depends on their arguments. */
#include "show.h"

struct inner { char tag; const char *names[4]; };
struct outer { int count; struct inner rows[3]; };
static struct outer table;
static const char *chosen;
static long number;

static const char *nth(int index, ...)
{
    __builtin_va_list arguments, again;
    __builtin_va_start(arguments, index);
    __builtin_va_copy(again, arguments);
    do
        table.rows[0] = __builtin_va_arg(again, struct inner);
    while (index--);
    __builtin_va_end(again);
    __builtin_va_end(arguments);
    return table.rows[0].names[0];
}

int main(void)
{
    int row = 2, sum;
    char constant[__builtin_offsetof(struct outer, rows[1].names[2])];
    SHOW(sizeof constant + __builtin_offsetof(struct outer, rows[row].tag));
    SHOW(__builtin_types_compatible_p(const int, int) + 2 * __builtin_types_compatible_p(int[], int[2]));
    __builtin_choose_expr(__builtin_types_compatible_p(typeof(chosen), const char *), chosen, number) = "pointer";
    __builtin_choose_expr(sizeof(struct inner) < sizeof(char *), chosen, number) = 5;
    SHOW_TEXT(chosen);
    SHOW(number + __alignof__(table) + __alignof(long));
    SHOW_TEXT(nth(1, (struct inner){0, {"a"}}, (struct inner){0, {"b"}}));
    SHOW(__builtin_constant_p(3 * 4) + __builtin_expect(!chosen, 0) + __builtin_popcount(7));
    SHOW(__builtin_add_overflow(row, 3, &sum));
    SHOW(sum + __builtin_classify_type(chosen));
    chosen = __builtin_assume_aligned(chosen, 1);
    table.rows[1].names[1] = __builtin_strchr(chosen, 'n');
    SHOW_TEXT(table.rows[1].names[1]);
    SHOW(__builtin_object_size(&table.rows[1], 0));
    SHOW(__builtin_LINE());
    SHOW_TEXT(__builtin_FUNCTION());
    if (row != 2)
        __builtin_unreachable();
}
