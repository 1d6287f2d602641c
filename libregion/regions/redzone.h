/* Allocation under a sanitizer, with a red zone around each object: bytes that the tool lets nobody
 * touch. These are for use only if rgn_sanitized. */
#ifndef LIBREGION_REDZONE_H
#define LIBREGION_REDZONE_H

#include "regions/grow.h"

/* Takes the first page of a new or reset region out of use, but for the header. */
void rgn_redzone_open(struct rgn_header *header);

/* Null if out of memory. */
void *rgn_redzone_allocate(struct rgn_header *header, const struct rgn_request *request);

/* Tells the tool that each object of a region is freed. */
void rgn_redzone_close(struct rgn_header *header);

#endif
