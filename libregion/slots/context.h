/* Suspends and resumes contexts: the coroutines of a thread, and its native one, on its own stack.
 *
 * Only the running context has its roots in __rc_self. A suspended one keeps them on its own stack,
 * where its escaping locals stay counted and each of its pins is copied to a counted slot. So
 * nothing lists the suspended contexts, and one that is abandoned goes with its stack's marks. */
#ifndef LIBREGION_CONTEXT_H
#define LIBREGION_CONTEXT_H

#include "os/interface.h"

/* The name of the pin that a slot stands for, or null if it is any other slot. */
const char *rgn_context_pin_name(uintptr_t slot);

#endif
