/* One out-of-line copy of each inline function of the public headers, for those who take its
 * address. In GNU's rules, an inline definition without `extern` is also an external one. The file
 * is in no folder because those functions call into every layer. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

#define __RC_INLINE __inline__ __attribute__((__gnu_inline__, __always_inline__))
#include "regions/original.h"
