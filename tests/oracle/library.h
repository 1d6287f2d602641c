/* The model of the functions that programs call: libregion's, libc's and those of world.h. */
#ifndef ORACLE_LIBRARY_H
#define ORACLE_LIBRARY_H

#include "machine.h"

struct cell call_library(const struct expr *call, const struct value *arguments);

#endif
