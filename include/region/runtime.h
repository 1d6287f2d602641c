/* The contract between rcc and libregion: everything that generated code may call.
 *
 * rcc forces this header into every file that it instruments. So it includes no header of libc,
 * defines no name outside __rc_* and __RC_*, and compiles as any version of C or C++. Names that
 * end in _slow are the out-of-line halves of inline functions. */
#ifndef __RC_RUNTIME_H
#define __RC_RUNTIME_H

#include "core/assign.h"
#include "core/first.h"
#include "core/frames.h"
#include "core/hooks.h"
#include "core/libc.h"
#include "core/stores.h"
#include "regions/alloc.h"
#include "regions/checks.h"

#endif
