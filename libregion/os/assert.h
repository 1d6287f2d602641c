/* Assertions, which only a debug build (configure --enable-debug) evaluates. */
#ifndef LIBREGION_ASSERT_H
#define LIBREGION_ASSERT_H

#include "os/stop.h"

/* 1 in a debug build. Test it with `if`, so that every build compiles the code that it guards. */
#ifndef RGN_DEBUG
#define RGN_DEBUG 0
#endif

/* For what only a bug in the library can make false. A program's own faults need rgn_stop. */
#define ASSERT(condition)                                                                          \
    (RGN_DEBUG && !(condition)                                                                     \
         ? rgn_stop(NULL, "%s:%d: assertion failed: %s", __FILE__, __LINE__, #condition)           \
         : (void)0)

#endif
