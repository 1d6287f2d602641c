/* Works out every block's count afresh from the marks. After code has moved many pointers unseen,
 * as a sort that swaps bytes does, each of their blocks would otherwise need a search of its own.
 */
#ifndef LIBCCOUNT_REPAIR_H
#define LIBCCOUNT_REPAIR_H

#include "ccount/interface.h"

/* A search has shown a count to be wrong. */
void cct_note_wrong_count(uintptr_t frame);

#endif
