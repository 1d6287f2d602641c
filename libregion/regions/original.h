/* Brings in regions.h, so that what it declares is exported. */
#ifndef LIBREGION_ORIGINAL_H
#define LIBREGION_ORIGINAL_H

#include "os/interface.h"

#pragma GCC visibility push(default)
#include <regions.h>
#pragma GCC visibility pop

#endif
