/* A run is one or more adjoining pages: the unit in which regions and malloc get their memory. */
#ifndef LIBREGION_RUN_H
#define LIBREGION_RUN_H

#include "os/interface.h"

/* The first two words of a run. */
struct rgn_run {
    struct rgn_run *next;
    size_t pages;
};

#endif
