/* The little that the driver reads of the preprocessor's line markers. */
#ifndef RCC_DRIVER_MARKERS_H
#define RCC_DRIVER_MARKERS_H

#include "driver/files.h"
#include "driver/words.h"

/* The length, with its newline, of the marker that `text` begins with; 0 if there is none. */
size_t markers_first_length(const Text *text);

/* The files that were #included in the making of `text`. */
const Words *markers_included_files(region r, const Text *text);

#endif
