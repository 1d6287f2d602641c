/* Follows a cell backwards from its uses to its definitions. The work for a function is the sum
 * of its live ranges, and not its cells times its blocks. */
#ifndef RCC_FLOW_LIVE_RANGE_H
#define RCC_FLOW_LIVE_RANGE_H

#include "flow/graph.h"

typedef struct LiveRanges LiveRanges;

/* Whether the step's read number `i` counts as a use. */
typedef bool UseFilter(const Step *step, size_t i);

/* Called for each step after which the cell is live. Where `is_start`, the step
 * defines it. */
typedef void RangeVisitor(void *context, Cell *cell, const Step *step, bool is_start);

/* With no filter, every read is a use. */
LiveRanges *live_ranges_new(region arena, const Frame *frame, UseFilter *filter);

/* Once for each cell. */
void live_range_visit(LiveRanges *ranges, Cell *cell, RangeVisitor *visit, void *context);

#endif
