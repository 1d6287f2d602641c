/* Copies that keep marks and counts right. */
#ifndef LIBREGION_COPY_H
#define LIBREGION_COPY_H

#include "os/interface.h"

/* memmove that carries the marked pointers, and takes nothing else for a pointer. */
RGN_SHARED void rgn_move_marked(void *to, const void *from, size_t size);

/* Memory from malloc in which slots can be counted without fail; null if there is none. */
void *rgn_malloc_prepared(size_t size);

/* Gives up the counted pointers in a range, and makes them null. */
RGN_SHARED void rgn_release_and_clear(uintptr_t start, size_t size);

#endif
