/* Names the static or thread-local variable at an address. */
#ifndef LIBREGION_SYMBOLS_H
#define LIBREGION_SYMBOLS_H

#include "os/interface.h"

struct rgn_symbol {
    const char *kind; /* "global", "static local" or "thread-local" */
    char name[128];   /* empty if the program is stripped */
    size_t offset;
};

/* False if the address lies in no loaded module, nor in this thread's thread-locals. */
bool rgn_find_symbol(uintptr_t address, struct rgn_symbol *symbol);

#endif
