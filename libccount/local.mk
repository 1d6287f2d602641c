# The run time of rcc --check-free. It is built beside libregion, so that one -L finds both.

lib_LTLIBRARIES += libregion/libccount.la
EXTRA_DIST += libccount/.clang-format

libregion_libccount_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)
libregion_libccount_la_CFLAGS = $(AM_CFLAGS) -fvisibility=hidden
libregion_libccount_la_LDFLAGS = -version-info 0:0:0 -Wl,-Bsymbolic-functions -Wl,-z,nodelete
libregion_libccount_la_LIBADD = libregion/libregion.la

libregion_libccount_la_SOURCES = \
    libccount/block.h libccount/cache.c libccount/cache.h libccount/check.c libccount/check.h \
    libccount/classes.h libccount/count.c libccount/count.h libccount/delay.c libccount/delay.h \
    libccount/free.c libccount/free.h libccount/interface.h libccount/malloc.c libccount/pins.c \
    libccount/pins.h libccount/quarantine.c libccount/quarantine.h libccount/realloc.c \
    libccount/report.c libccount/report.h libccount/sites.c libccount/sites.h libccount/span.c \
    libccount/span.h libccount/thread.c libccount/thread.h
