# The run time of rcc --check-free. It is built beside libregion, so that one -L finds both.

lib_LTLIBRARIES += libregion/libccount.la
EXTRA_DIST += libregion/ccount/libccount.map

libregion_libccount_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/libregion

# Blocks are passed as pairs of words, which gcc would otherwise keep moving through vectors.
libregion_libccount_la_CFLAGS = $(AM_CFLAGS) -fvisibility=hidden -fno-tree-slp-vectorize

# Told of libregion.la, Libtool would link again at each `make install`, in the build tree. The two
# libraries are always in one folder, so this one finds the other from its own place.
libregion_libccount_la_LDFLAGS = $(library_flags) \
    -Wl,--version-script=$(srcdir)/libregion/ccount/libccount.map \
    -Wl,libregion/.libs/libregion.so -Wl,-rpath,'$$ORIGIN'
libregion_libccount_la_DEPENDENCIES = libregion/libregion.la libregion/ccount/libccount.map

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
    libregion/malloc/base.h \
    libregion/malloc/block.h \
    libregion/malloc/cache.c libregion/malloc/cache.h \
    libregion/malloc/classes.h \
    libregion/malloc/span.c libregion/malloc/span.h \
    libregion/malloc/verify.h \
    libregion/ccount/allocate.c libregion/ccount/allocate.h \
    libregion/ccount/barrier.c \
    libregion/ccount/check.c libregion/ccount/check.h \
    libregion/ccount/contents.c libregion/ccount/contents.h \
    libregion/ccount/count.c libregion/ccount/count.h \
    libregion/ccount/delay.c libregion/ccount/delay.h \
    libregion/ccount/fork.c libregion/ccount/fork.h \
    libregion/ccount/free.c libregion/ccount/free.h \
    libregion/ccount/hot.c libregion/ccount/hot.h \
    libregion/ccount/index.c libregion/ccount/index.h \
    libregion/ccount/interface.h \
    libregion/ccount/keep.c libregion/ccount/keep.h \
    libregion/ccount/malloc.c \
    libregion/ccount/move.c libregion/ccount/move.h \
    libregion/ccount/pins.c libregion/ccount/pins.h \
    libregion/ccount/probe.c libregion/ccount/probe.h \
    libregion/ccount/quarantine.c libregion/ccount/quarantine.h \
    libregion/ccount/realloc.c \
    libregion/ccount/recycle.c libregion/ccount/recycle.h \
    libregion/ccount/repair.c libregion/ccount/repair.h \
    libregion/ccount/report.c libregion/ccount/report.h \
    libregion/ccount/scopes.c \
    libregion/ccount/sites.c libregion/ccount/sites.h \
    libregion/ccount/start.c libregion/ccount/start.h \
    libregion/ccount/thread.c libregion/ccount/thread.h \
    libregion/ccount/ties.c libregion/ccount/ties.h \
    libregion/ccount/trace.c libregion/ccount/trace.h \
    libregion/ccount/trailer.h \
    libregion/ccount/verify.h \
    libregion/ccount/ward.c libregion/ccount/ward.h

libccount_verifier = libregion/malloc/verify.c libregion/ccount/verify.c
if DEBUG
libregion_libccount_la_SOURCES += $(libccount_verifier)
endif
