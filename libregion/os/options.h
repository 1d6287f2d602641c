/* The settings in REGION_OPTIONS. */
#ifndef LIBREGION_OPTIONS_H
#define LIBREGION_OPTIONS_H

#include "os/interface.h"

enum { BAD_FREE_LOG, BAD_FREE_KEEP, BAD_FREE_ABORT };

struct rgn_options {
    size_t cache;        /* bytes of free memory to cache, and not give back */
    size_t huge_pages;   /* whether a large heap asks for transparent huge pages */
    size_t sanitize;     /* whether to tell AddressSanitizer or memcheck about each object */
    size_t quarantine;   /* under such a tool, bytes to be freed after a run before its reuse */
    size_t bad_free;     /* what --check-free does about a bad free */
    size_t list_at_exit; /* whether to print the regions that were never deleted */
};

RGN_SHARED const struct rgn_options *rgn_options(void);

/* Applies a list of settings to `options`. A bad value stops the program. */
void rgn_parse_options(struct rgn_options *options, const char *text);

#endif
