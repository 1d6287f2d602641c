/* Stands for a library that was built without rcc. */
#include "foreign.h"

#include <setjmp.h>
#include <string.h>

static jmp_buf catcher;

void foreign_store(void *slot, const void *value) {
    memcpy(slot, &value, sizeof value);
}

int foreign_catch(void (*body)(void)) {
    if (setjmp(catcher))
        return 1;
    body();
    return 0;
}

void foreign_throw(void) {
    longjmp(catcher, 1);
}
