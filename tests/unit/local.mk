# The library's CUnit suites. `tests/unit/run threads nomem` runs only those that it names.

check_PROGRAMS += tests/unit/run
TESTS += tests/unit/run tests/unit/headers.sh tests/unit/only-threads.sh
EXTRA_DIST += tests/unit/headers.sh tests/unit/only-threads.sh tests/unit/every-call.c

tests_unit_run_SOURCES = \
    tests/unit/alloc.c tests/unit/copy.c tests/unit/counts.c tests/unit/delete.c \
    tests/unit/pending.c tests/unit/hierarchy.c tests/unit/idle.c tests/unit/libc.c tests/unit/main.c \
    tests/unit/model.c tests/unit/nomem.c tests/unit/pages.c tests/unit/report.c \
    tests/unit/moves.c tests/unit/roots.c tests/unit/scaling.c \
    tests/unit/support.c tests/unit/support.h tests/unit/threads.c
tests_unit_run_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/libregion
tests_unit_run_CFLAGS = $(AM_CFLAGS) $(CUNIT_CFLAGS)

# The library's own objects, so that tests can reach its insides and intercept its system calls.
tests_unit_run_DEPENDENCIES = $(libregion_libregion_la_OBJECTS)
tests_unit_run_LDADD = $(libregion_libregion_la_OBJECTS) $(CUNIT_LIBS)
tests_unit_run_LDFLAGS = -Wl,--wrap=rgn_os_map,--wrap=rgn_os_peek
