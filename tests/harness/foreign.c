/* Stands for a library that was built without rcc. */
#include "foreign.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf catcher;

void foreign_store(void *slot, const void *value) {
    memcpy(slot, &value, sizeof value);
}

void foreign_free(void *block) {
    free(block);
}

void *foreign_realloc(void *block, size_t size) {
    return realloc(block, size);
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
