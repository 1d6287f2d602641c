/* What the library itself prints of the live regions. */
#ifndef LIBREGION_STATISTICS_H
#define LIBREGION_STATISTICS_H

/* Prints the tree of all regions, if there are any. */
void rgn_list_survivors(void);

#endif
