/* Remembers where each counted pointer was stored, for programs built with rcc --trace-stores. */
#ifndef LIBREGION_ORIGIN_H
#define LIBREGION_ORIGIN_H

#include "os/interface.h"

/* Whether any store has been traced. */
extern atomic_bool rgn_has_origins;

/* The site that stored this value in this slot, or null. */
const char *rgn_origin_site(uintptr_t slot, uintptr_t value);

/* A pointer that the library moves keeps its site. */
void rgn_origin_carry(uintptr_t to, uintptr_t from);

#endif
