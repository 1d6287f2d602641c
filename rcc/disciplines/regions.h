/* The default discipline: count the references to regions. include/region/core/stores.h is the
 * other side. */
#ifndef RCC_DISCIPLINES_REGIONS_H
#define RCC_DISCIPLINES_REGIONS_H

#include "instrument/discipline.h"

extern const Discipline region_discipline;

#endif
