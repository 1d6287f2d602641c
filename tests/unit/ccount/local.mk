# CUnit suites for the allocator, checked free and the heap verifier. `run` takes names of suites.

check_PROGRAMS += tests/unit/ccount/run
TESTS += tests/unit/ccount/run

tests_unit_ccount_run_SOURCES = \
    tests/unit/ccount/allocator.c tests/unit/ccount/blocks.c tests/unit/ccount/blocks.h \
    tests/unit/ccount/counts.c tests/unit/ccount/main.c tests/unit/ccount/quarantine.c \
    tests/unit/ccount/realloc.c tests/unit/ccount/tables.c tests/unit/ccount/verifier.c \
    tests/unit/support.c
if !DEBUG
tests_unit_ccount_run_SOURCES += $(libregion_verifier) $(libccount_verifier)
endif
tests_unit_ccount_run_CPPFLAGS = $(tests_unit_run_CPPFLAGS)
tests_unit_ccount_run_CFLAGS = $(tests_unit_run_CFLAGS)

# The program keeps libc's malloc, so that CUnit stays out of the heap under test. blocks.c stands in
# for the probe that would notice.
objects_under_test = $(libregion_libregion_la_OBJECTS) \
    $(filter-out %-probe.lo,$(libregion_libccount_la_OBJECTS))
tests_unit_ccount_run_DEPENDENCIES = $(objects_under_test)
tests_unit_ccount_run_LDADD = $(objects_under_test) $(CUNIT_LIBS)
tests_unit_ccount_run_LDFLAGS = $(tests_unit_run_LDFLAGS)
