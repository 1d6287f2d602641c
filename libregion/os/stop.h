/* Messages, and the ways in which the library ends a program. */
#ifndef LIBREGION_STOP_H
#define LIBREGION_STOP_H

#include "os/interface.h"

/* Writes to standard error, without allocating or taking stdio's locks. */
RGN_SHARED void rgn_print(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Opens a message with "libregion: " and the site, which may be null. */
RGN_SHARED void rgn_print_start(const char *site);

RGN_SHARED _Noreturn void rgn_stop(const char *site, const char *format, ...)
    __attribute__((format(printf, 2, 3), cold));

/* The user's handler may longjmp: call these with no lock held and nothing half done. */
RGN_SHARED _Noreturn void rgn_out_of_memory(void) __attribute__((cold));
_Noreturn void rgn_size_overflow(void) __attribute__((cold));

#endif
