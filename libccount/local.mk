# The run time of rcc --check-free. It is built beside libregion, so that one -L finds both.

lib_LTLIBRARIES += libregion/libccount.la
EXTRA_DIST += libccount/.clang-format libccount/libccount.map

libregion_libccount_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)

# Blocks are passed as pairs of words, which gcc would otherwise keep moving through vectors.
libregion_libccount_la_CFLAGS = $(AM_CFLAGS) -fvisibility=hidden -fno-tree-slp-vectorize

# Told of libregion.la, Libtool would link again at each `make install`, in the build tree. The two
# libraries are always in one folder, so this one finds the other from its own place.
libregion_libccount_la_LDFLAGS = $(library_flags) \
    -Wl,--version-script=$(srcdir)/libccount/libccount.map \
    -Wl,libregion/.libs/libregion.so -Wl,-rpath,'$$ORIGIN'
libregion_libccount_la_DEPENDENCIES = libregion/libregion.la libccount/libccount.map

# -lregion alone links any of rcc's output, and brings in this library only if it is called. The
# linker's libregion.so becomes a script, and libregion.a gets these objects too.
.PHONY: install-joint-library
install-joint-library:
	cd '$(DESTDIR)$(libdir)' && if test -h libregion.so; then \
	    rm libregion.so && \
	    printf '/* GNU ld script */\nINPUT(AS_NEEDED(libccount.so.%s) libregion.so.%s)\n' \
	        $(interface_number) $(interface_number) >libregion.so && chmod 644 libregion.so; \
	fi
	if test -f libregion/.libs/libregion.a; then \
	    $(AR) rs '$(DESTDIR)$(libdir)/libregion.a' $(libregion_libccount_la_OBJECTS:.lo=.o); \
	fi

libregion_libccount_la_SOURCES = \
    libccount/barrier.c libccount/block.h libccount/cache.c libccount/cache.h libccount/check.c \
    libccount/check.h libccount/classes.h libccount/contents.c libccount/contents.h \
    libccount/count.c libccount/count.h libccount/delay.c libccount/delay.h libccount/fork.c \
    libccount/fork.h libccount/free.c libccount/free.h libccount/hot.c libccount/hot.h \
    libccount/index.c libccount/index.h libccount/interface.h libccount/keep.c libccount/keep.h \
    libccount/malloc.c libccount/move.c libccount/move.h libccount/pins.c libccount/pins.h \
    libccount/quarantine.c libccount/quarantine.h libccount/realloc.c libccount/repair.c \
    libccount/repair.h libccount/report.c libccount/report.h libccount/sites.c libccount/sites.h \
    libccount/span.c libccount/span.h libccount/thread.c libccount/thread.h libccount/ties.c \
    libccount/ties.h libccount/trace.c libccount/trace.h libccount/ward.c libccount/ward.h
