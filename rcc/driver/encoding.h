/* Encodings that editors save and C compilers cannot read. */
#ifndef RCC_DRIVER_ENCODING_H
#define RCC_DRIVER_ENCODING_H

#include <stdbool.h>

/* Reports and returns false if the file is in UTF-16 or UTF-32. `name` is what to call it. */
bool encoding_is_narrow(const char *path, const char *name);

#endif
