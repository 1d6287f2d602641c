/* Output files, which appear whole or not at all: after a failure the old file is as it was. */
#ifndef RCC_DRIVER_OUTPUTS_H
#define RCC_DRIVER_OUTPUTS_H

#include "driver/cleanup.h"
#include "driver/files.h"
#include "driver/temporaries.h"

/* Gives `path` the contents of the file `from`; "-" is standard output. Reports a failure. */
bool output_copy(region r, const char *from, const char *path);

/* An output that the C compiler is about to write. */
typedef struct Guard {
    const char *path;    /* the name to give the compiler */
    const char *copy_to; /* the real output, if `path` is a temporary file */
    const char *backup;  /* where the old file is, if there was one */
    Chore *undo;         /* NULL if there is nothing to protect */
} Guard;

Guard *output_guard(Temporaries *temporaries, const char *path);

/* Keeps what the compiler wrote, or else brings back the state before output_guard. Returns whether
 * it was to be kept and could be. */
bool output_settle(const Guard *guard, bool keep);

#endif
