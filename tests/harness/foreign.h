/* Code that rcc never sees. A test that includes this is linked with foreign.c, built by cc. */
#ifndef FOREIGN_H
#define FOREIGN_H

/* Stores `value` in the pointer at `slot`. */
void foreign_store(void *slot, const void *value);

void foreign_free(void *block);
void *foreign_realloc(void *block, __SIZE_TYPE__ size);

/* Calls `body`. Returns 1 if that ends in foreign_throw, else 0. */
int foreign_catch(void (*body)(void));
_Noreturn void foreign_throw(void);

#endif
