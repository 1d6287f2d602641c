/* A tag or an enumerator that an instrumented expression defines keeps its scope. */
#include "show.h"

#include <stddef.h>
#include <string.h>

static char text[] = "abcdefghijklmnopqrstuvwxyz";
static char *global, *table[8];
static void *untyped;
struct __attribute__((packed)) tight { char c; char *p; } tight;
enum { SHADOWED = 1 };

static char *first(char **items) { return items[0]; }

static void in_stores(void) {
    static long storage[4];
    untyped = (struct pair { long a, b; } *)storage;
    struct pair pair = {1, 2};
    SHOW(pair.b);

    global = text + sizeof(enum { SHADOWED = 5, NEXT });
    SHOW(SHADOWED + NEXT);

    table[(enum side { LEFT, RIGHT })1] = text + RIGHT;
    SHOW_TEXT(table[RIGHT]);
    SHOW(sizeof(enum side));

    global = text + sizeof(struct { struct inner { char c[3]; } inner; });
    SHOW(sizeof(struct inner));

    global = text + sizeof(struct __attribute__((packed)) one { char c; int i; }) +
             sizeof(union two { struct one one; char c[sizeof pair]; } __attribute__((aligned(8))));
    SHOW(sizeof(struct one) + __alignof__(union two));

    global = text + offsetof(struct { char c; short s; }, s);
    SHOW_TEXT(global);
}

static void in_declarations(void) {
    char *a = global = text + (enum { THREE = 3 })3, *b = global = a + sizeof(enum { FOUR = THREE + 1 });
    SHOW(b - a + FOUR);
}

static void in_conditions(void) {
    if ((global = text + (enum { SIX = 6 })0))
        SHOW(SIX);
    for (global = text + (enum { TWO = 2 })0; (global = global + (enum { STEP = TWO })2) < text + 5;)
        SHOW(STEP);
    SHOW(({ global = text + (enum { SHADOWED = 9 })0; SHADOWED; }));
    SHOW(SHADOWED);
}

/* These are printed twice, once under typeof. */
static void in_repeated_operands(void) {
    (&tight)[(enum { ZERO })0].p = text;
    SHOW_TEXT(tight.p + ZERO);
    memcpy(&table[(enum { TARGET = 4 })4], &global, sizeof global);
    SHOW(table[TARGET] == global);
    global = first(&(struct box { char *p; }){text}.p);
    struct box box = {global};
    SHOW_TEXT(box.p);
}

int main(void) {
    in_stores();
    in_declarations();
    in_conditions();
    in_repeated_operands();
    return 0;
}
