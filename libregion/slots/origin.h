/* The origin of a pointer is the site that stored it. Under --trace-stores, reports give it. */
#ifndef LIBREGION_ORIGIN_H
#define LIBREGION_ORIGIN_H

#include "os/interface.h"

/* Whether any origin has been noted. */
extern atomic_bool rgn_has_origins;

/* The site that stored this value in this slot, or null. */
const char *rgn_origin_site(uintptr_t slot, uintptr_t value);

/* Gives the slot `to` the origin of `from`, when the library moves a pointer. */
void rgn_origin_carry(uintptr_t to, uintptr_t from);

#endif
