/* Where rcc's headers and libregion are. */
#ifndef RCC_DRIVER_LOCATIONS_H
#define RCC_DRIVER_LOCATIONS_H

#include <region.h>
#include <stdbool.h>

/* The folders' names are absolute. */
typedef struct Locations {
    const char *headers;
    const char *library;
    bool in_build_tree; /* the headers are the source tree's, and share their folder with none */
} Locations;

/* `program` is argv[0]. Reports and returns NULL if the headers are not there. */
const Locations *locations_find(region r, const char *program);

#endif
