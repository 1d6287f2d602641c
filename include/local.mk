# The installed headers.

include_HEADERS = include/ccount.h include/region.h include/regions.h

regionincludedir = $(includedir)/region
regioninclude_HEADERS = \
    include/region/alloc.h include/region/base.h include/region/flat.h include/region/heap.h \
    include/region/interpose.h include/region/libc.h include/region/map.h \
    include/region/prelude.h include/region/roots.h include/region/runtime.h include/region/stores.h
