/* The settings in REGION_OPTIONS. */
#ifndef LIBREGION_OPTIONS_H
#define LIBREGION_OPTIONS_H

#include "interface.h"

struct rgn_options {
    size_t cache;      /* bytes of free memory to keep from the system */
    size_t huge_pages; /* whether a large heap asks for transparent huge pages */
    size_t sanitize;   /* whether to tell AddressSanitizer or memcheck about each object */
    size_t quarantine; /* bytes to be freed after a block, under such a tool, before its reuse */
};

const struct rgn_options *rgn_options(void);

/* Applies a list of settings to `options`. A bad value stops the program. */
void rgn_parse_options(struct rgn_options *options, const char *text);

#endif
