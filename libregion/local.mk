# The library. It exports what the public headers declare; see interface.h.

lib_LTLIBRARIES += libregion/libregion.la
EXTRA_DIST += libregion/.clang-format libregion/libregion.map

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libregion/libregion.pc

libregion_libregion_la_CFLAGS = $(AM_CFLAGS) -fvisibility=hidden

# The number in the soname. It rises, as does __RC_NUMBERED in region/base.h, with a release in which
# inline code that is already compiled would misread the library's data.
interface_number = 1

# Calls within the library skip the PLT. It is never unloaded, since threads call it as they end.
library_flags = -version-info $(interface_number) -Wl,-Bsymbolic-functions -Wl,-z,nodelete

libregion_libregion_la_LDFLAGS = $(library_flags) \
    -Wl,--version-script=$(srcdir)/libregion/libregion.map
EXTRA_libregion_libregion_la_DEPENDENCIES = libregion/libregion.map

libregion_libregion_la_SOURCES = \
    libregion/alloc.c libregion/alloc.h libregion/array.c libregion/atomic.c libregion/atomic.h \
    libregion/blocks.c libregion/blocks.h libregion/chunk.c libregion/chunk.h libregion/copy.c \
    libregion/copy.h libregion/count.h libregion/delete.c libregion/deletion.c \
    libregion/deletion.h libregion/edges.c libregion/edges.h libregion/header.h libregion/heap.c \
    libregion/hierarchy.c libregion/hierarchy.h libregion/inline.c libregion/interface.h \
    libregion/later.c libregion/later.h libregion/layout.c libregion/layout.h libregion/life.c \
    libregion/life.h libregion/lock.c libregion/lock.h libregion/map.c libregion/map.h \
    libregion/marks.c libregion/marks.h libregion/options.c libregion/options.h libregion/os.c \
    libregion/os.h libregion/outline.c libregion/pages.c libregion/pages.h libregion/pending.c \
    libregion/pending.h libregion/pool.c libregion/pool.h libregion/recount.c libregion/recount.h \
    libregion/report.c libregion/report.h libregion/roots.c libregion/roots.h \
    libregion/sanitizer.c libregion/sanitizer.h libregion/search.c libregion/sort.c \
    libregion/stack.c libregion/stack.h libregion/stop.c libregion/stop.h libregion/symbols.c \
    libregion/symbols.h libregion/text.c libregion/thread.c libregion/thread.h libregion/trace.c \
    libregion/trace.h

# Statistics, and what regions.h adds.
libregion_libregion_la_SOURCES += \
    libregion/census.c libregion/census.h libregion/extend.c libregion/original.c \
    libregion/original.h libregion/references.c libregion/statistics.c libregion/statistics.h
