/* Some of the C compiler's flags change what a program means, yet define no macro. rcc defines one
 * for each, and include/region/prelude.h passes them on to the translator. Its own flags for
 * measuring work through macros too. */
#ifndef RCC_DRIVER_DIALECT_H
#define RCC_DRIVER_DIALECT_H

#include "driver/options.h"

void dialect_add_macros(Words *command, const Options *options);

#endif
