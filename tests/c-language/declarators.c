/* Nested and abstract declarators, and stores of pointers to functions and arrays. */
#include "show.h"

typedef int function(int);
static function twice, *pointer;
static int twice(int value) { return 2 * value; }
static int (*table[2])(int);
static int (*(*whole)[2])(int);
static int (*(*(*maker)(void))[2])(int);
static int (*(*make(void))[2])(int) { return &table; }
static int apply(int(int), int (*)[*], int[]);
static int apply(int call(int), int (*rows)[2], int (values)[]) { return call(rows[1][0] + values[1]); }
static const char *const volatile *restrict qualified;

int main(void)
{
    int ((grid))[2][2] = {{1, 2}, {3, 4}};
    const char *text = "text", *(*slot) = &text;
    maker = make;
    whole = (*maker)();
    (*whole)[1] = pointer = ***twice;
    (*(int (*(*)[2])(int))whole)[0] = &twice;
    qualified = slot;
    SHOW(apply(table[0], grid, *grid) + (**1[table])(1));
    SHOW(sizeof(int (*[3])(void)) + sizeof(char (*)[7]) + sizeof *(char (*)[7])0);
    SHOW_TEXT(*qualified);
}
