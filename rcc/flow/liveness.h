/* Finds the cells that are live across each deleting call, and when each setjmp returns. */
#ifndef RCC_FLOW_LIVENESS_H
#define RCC_FLOW_LIVENESS_H

#include "flow/frame.h"
#include "support/context.h"

void find_live_cells(Context *context, Frame *frame);

#endif
