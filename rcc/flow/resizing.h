/* `bigger = realloc(block, size); if (!bigger) free(block);` keeps `block` live across the call,
 * but reads it only where nothing was freed, unless the size is zero. */
#ifndef RCC_FLOW_RESIZING_H
#define RCC_FLOW_RESIZING_H

#include "flow/graph.h"

/* Whether `call` resizes `cell`, which is then read only after a test has found the result null. */
bool is_kept_for_failure(region arena, const Frame *frame, const Step *call, const Cell *cell);

#endif
