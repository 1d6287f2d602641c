/* The discipline of --check-free: count the references to blocks from malloc, as well as to
 * regions. include/region/ccount/heap.h is the other side. */
#ifndef RCC_DISCIPLINES_CHECKED_FREE_H
#define RCC_DISCIPLINES_CHECKED_FREE_H

#include "instrument/discipline.h"

extern const Discipline checked_free_discipline;

#endif
