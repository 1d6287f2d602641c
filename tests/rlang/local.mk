# CUnit tests of the solver's logic and of the verifier, linked with rcc's own objects.

check_PROGRAMS += tests/rlang/run
TESTS += tests/rlang/run

rcc_stages = $(filter-out rcc/driver/%,$(rcc_rcc_OBJECTS))

tests_rlang_run_SOURCES = \
    tests/rlang/logic.c tests/rlang/main.c tests/rlang/suites.h tests/rlang/tampering.c
tests_rlang_run_CPPFLAGS = $(rcc_rcc_CPPFLAGS)
tests_rlang_run_CFLAGS = $(AM_CFLAGS) $(CUNIT_CFLAGS)
tests_rlang_run_DEPENDENCIES = $(rcc_stages) libregion/libregion.la
tests_rlang_run_LDADD = $(rcc_stages) libregion/libregion.la $(CUNIT_LIBS)
tests_rlang_run_LDFLAGS = -static
