/* Calls that may free leave the order of arguments as the C compiler has it. */
#include "test.h"

#include <ccount.h>

static int ticks;

static int tick(void) {
    return ++ticks;
}

static int tick_and_free(void) {
    free(malloc(1));
    return ++ticks;
}

static int digits(int a, int b, int c) {
    ticks = 0;
    return 100 * a + 10 * b + c;
}

static int (*volatile unknown)(int, int, int) = digits;

int main(void) {
    int order = digits(tick(), tick(), tick());
    CHECK(digits(tick_and_free(), tick_and_free(), tick_and_free()) == order);
    CHECK(digits(tick(), tick_and_free(), tick()) == order);
    CHECK(unknown(tick_and_free(), tick(), tick()) == order);
    return 0;
}
