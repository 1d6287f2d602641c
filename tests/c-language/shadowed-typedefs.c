/* A name is a type or not according to the innermost declaration, from its declarator on. */
#include "show.h"

typedef const char *T;
typedef int U;
struct T { T T; U : 2; unsigned U : 3; };
static struct T saved;

static int parameter(int T) { return T * 2; }
static T after_prototype(int (*function)(int T), T text) { return text + function(1); }
static int function_parameter(int(U), int);
static int function_parameter(int function(U), int U) { return function(U); }
static T (*returns_function(int T))(int (*)(int), const char *) { return T ? after_prototype : 0; }

static void store_under_shadow(T *slot, struct T *whole)
{
    T T = "shadow";
    struct T copy = {T, 1};
    {
        struct T { long other; } inner = {1};
        *slot = T + inner.other;
        *whole = copy;
    }
}

int main(void)
{
    T text = after_prototype(parameter, "abcd");
    {
        U T = sizeof(T), *p = &T;
        SHOW((T) * *p);
    }
    {
        enum { T = sizeof(T), V = T + 1 };
        SHOW((T) - V);
    }
    for (U U = 0; U < 1; U++)
        if (U)
            SHOW(U);
    U(number) = (U) + 1;
    if (sizeof(enum { U = 5 }))
        number += U;
    U again = function_parameter(parameter, number);
    {
        typedef T U[2];
        U words = {text, text};
        unsigned T = sizeof words;
        SHOW(T);
    }
    goto T;
T:
    store_under_shadow(&text, &saved);
    SHOW_TEXT(text);
    SHOW_TEXT(returns_function(1)(parameter, saved.T));
    SHOW(again);
}
