/* Finds what a deleting call need not do again. A pin stays right until its local is written, and
 * the stack of roots stays right until a call that may have caught a longjmp. */
#ifndef RCC_FLOW_STALENESS_H
#define RCC_FLOW_STALENESS_H

#include "flow/frame.h"

bool pins_same_cells(const CallSite *a, const CallSite *b);

/* Fills in what is current at each site, once its pins are known. */
void find_current_pins(region arena, const Frame *frame);

#endif
