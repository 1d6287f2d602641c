/* Temporary files, in a private folder under TMPDIR that cleanup removes. */
#ifndef RCC_DRIVER_TEMPORARIES_H
#define RCC_DRIVER_TEMPORARIES_H

#include <region.h>

typedef struct Temporaries Temporaries;

/* Reports and returns NULL if the folder cannot be made. */
Temporaries *temporaries_new(region r);

/* A new path whose last part is `name`. The file is not made. */
const char *temporary_path(Temporaries *temporaries, const char *name);

#endif
