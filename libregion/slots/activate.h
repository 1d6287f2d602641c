/* Turns the barriers on. Until a program has a region or a checked block, no slot has a mark, and
 * the lower layers have nothing to tell this one. */
#ifndef LIBREGION_ACTIVATE_H
#define LIBREGION_ACTIVATE_H

/* It cannot be undone. Any number of threads may call it. */
void rgn_activate(void);

#endif
