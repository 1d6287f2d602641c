# The installed headers.

include_HEADERS = include/ccount.h include/region.h include/regions.h

regionincludedir = $(includedir)/region
regioninclude_HEADERS = include/region/prelude.h include/region/runtime.h

coreincludedir = $(regionincludedir)/core
coreinclude_HEADERS = \
    include/region/core/assign.h \
    include/region/core/base.h \
    include/region/core/count.h \
    include/region/core/first.h \
    include/region/core/flat.h \
    include/region/core/frames.h \
    include/region/core/hooks.h \
    include/region/core/libc.h \
    include/region/core/map.h \
    include/region/core/stores.h \
    include/region/core/window.h

regionsincludedir = $(regionincludedir)/regions
regionsinclude_HEADERS = include/region/regions/alloc.h include/region/regions/checks.h

ccountincludedir = $(regionincludedir)/ccount
ccountinclude_HEADERS = include/region/ccount/heap.h include/region/ccount/interpose.h
