# The library. It exports what the public headers declare; see interface.h.

lib_LTLIBRARIES += libregion/libregion.la
EXTRA_DIST += libregion/.clang-format libregion/libregion.map

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libregion/libregion.pc

libregion_libregion_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/libregion
libregion_libregion_la_CFLAGS = $(AM_CFLAGS) -fvisibility=hidden

# Without line numbers here, a debugger's `step` stays in the program that is being debugged.
libregion/slots/libregion_la-assign.lo libregion/slots/libregion_la-frames.lo: CFLAGS += -g0

# The number in the soname. It rises, as does __RC_NUMBERED in region/core/base.h, with a release in which
# inline code that is already compiled would misread the library's data.
interface_number = 2

# Calls within the library skip the PLT. It is never unloaded, since threads call it as they end.
library_flags = -version-info $(interface_number) -Wl,-Bsymbolic-functions -Wl,-z,nodelete

libregion_libregion_la_LDFLAGS = $(library_flags) \
    -Wl,--version-script=$(srcdir)/libregion/libregion.map
EXTRA_libregion_libregion_la_DEPENDENCIES = libregion/libregion.map

# Only a debug build has the heap verifier.
libregion_verifier = libregion/os/verifier.c libregion/memory/verify.c libregion/slots/verify.c \
    libregion/regions/verify.c
EXTRA_DIST += $(libregion_verifier:.c=.h)

libregion_libregion_la_SOURCES = \
    libregion/inline.c \
    libregion/os/assert.h \
    libregion/os/interface.h \
    libregion/os/lock.c libregion/os/lock.h \
    libregion/os/options.c libregion/os/options.h \
    libregion/os/os.c libregion/os/os.h \
    libregion/os/sanitizer.c libregion/os/sanitizer.h \
    libregion/os/stop.c libregion/os/stop.h \
    libregion/os/symbols.c libregion/os/symbols.h \
    libregion/os/words.c libregion/os/words.h \
    libregion/memory/chunk.c libregion/memory/chunk.h \
    libregion/memory/map.c libregion/memory/map.h \
    libregion/memory/owner.h \
    libregion/memory/pages.c libregion/memory/pages.h \
    libregion/memory/pool.c libregion/memory/pool.h \
    libregion/memory/quarantine.c libregion/memory/quarantine.h \
    libregion/memory/run.h \
    libregion/threads/roots.c libregion/threads/roots.h \
    libregion/threads/thread.c libregion/threads/thread.h \
    libregion/threads/window.c libregion/threads/window.h \
    libregion/slots/activate.c libregion/slots/activate.h \
    libregion/slots/assign.c \
    libregion/slots/atomic.c libregion/slots/atomic.h \
    libregion/slots/batch.h \
    libregion/slots/blocks.c libregion/slots/blocks.h \
    libregion/slots/check.c libregion/slots/check.h \
    libregion/slots/context.c libregion/slots/context.h \
    libregion/slots/copy.c \
    libregion/slots/count.c libregion/slots/count.h \
    libregion/slots/exclusion.c libregion/slots/exclusion.h \
    libregion/slots/hierarchy.c libregion/slots/hierarchy.h \
    libregion/slots/frames.c \
    libregion/slots/layout.c libregion/slots/layout.h \
    libregion/slots/locals.c libregion/slots/locals.h \
    libregion/slots/marks.c libregion/slots/marks.h \
    libregion/slots/move.c libregion/slots/move.h \
    libregion/slots/origin.c libregion/slots/origin.h \
    libregion/slots/outlier.c libregion/slots/outlier.h \
    libregion/slots/pins.c libregion/slots/pins.h \
    libregion/slots/pending.c libregion/slots/pending.h \
    libregion/slots/scan.h \
    libregion/slots/search.c libregion/slots/search.h \
    libregion/report/qualifier.c libregion/report/qualifier.h \
    libregion/slots/wide.h \
    libregion/report/report.c libregion/report/report.h \
    libregion/regions/alloc.c \
    libregion/regions/array.c \
    libregion/regions/capture.c \
    libregion/regions/census.c libregion/regions/census.h \
    libregion/regions/claim.c libregion/regions/claim.h \
    libregion/regions/delete.c \
    libregion/regions/deletion.c libregion/regions/deletion.h \
    libregion/regions/extend.c \
    libregion/regions/grow.c libregion/regions/grow.h \
    libregion/regions/header.c libregion/regions/header.h \
    libregion/regions/retained.c libregion/regions/retained.h \
    libregion/regions/later.c libregion/regions/later.h \
    libregion/regions/life.c libregion/regions/life.h \
    libregion/regions/original.c libregion/regions/original.h \
    libregion/regions/queue.c libregion/regions/queue.h \
    libregion/regions/recount.c libregion/regions/recount.h \
    libregion/regions/redzone.c libregion/regions/redzone.h \
    libregion/regions/references.c \
    libregion/regions/refusal.c libregion/regions/refusal.h \
    libregion/regions/statistics.c libregion/regions/statistics.h \
    libregion/regions/text.c \
    libregion/libc/context.c \
    libregion/libc/heap.c \
    libregion/libc/retainers.c \
    libregion/libc/options.c \
    libregion/libc/streams.c \
    libregion/libc/tables.c \
    libregion/libc/search.c \
    libregion/libc/sort.c

if DEBUG
libregion_libregion_la_SOURCES += $(libregion_verifier)
endif
