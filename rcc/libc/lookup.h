/* Finds a name's row in the table. */
#ifndef RCC_LIBC_LOOKUP_H
#define RCC_LIBC_LOOKUP_H

#include "libc/table.h"
#include "support/context.h"

typedef struct LibcIndex LibcIndex;

const LibcIndex *libc_index_new(Context *context);

/* The name less any `__builtin_`. */
const Name *libc_bare_name(const LibcIndex *index, const Name *name);

/* NULL if the name has no row, with or without that prefix. */
const LibcRow *libc_find(const LibcIndex *index, const Name *name);

/* Whether only the C compiler can provide a function of this name. */
bool is_reserved_builtin(const Name *name);

/* Whether only rcc's run time can. */
bool is_of_run_time(const Name *name);

bool is_standard_stream(const Name *name);

#endif
