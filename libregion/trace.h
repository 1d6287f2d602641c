/* Remembers where each counted pointer was stored, for programs built with rcc --trace-stores. */
#ifndef LIBREGION_TRACE_H
#define LIBREGION_TRACE_H

#include "interface.h"

/* Whether any store has been traced. */
extern atomic_bool rgn_tracing;

/* The site that stored this value in this slot, or null. */
const char *rgn_trace_site(uintptr_t slot, uintptr_t value);

/* A pointer that the library moves keeps its site. */
void rgn_trace_carry(uintptr_t to, uintptr_t from);

#endif
