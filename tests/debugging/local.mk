# Sanitizers, Valgrind, gdb and statistics, on programs that use regions.

debugging_tests = tests/debugging/asan.sh tests/debugging/gdb.sh \
    tests/debugging/statistics-threads.sh tests/debugging/valgrind.sh
TESTS += $(debugging_tests)
EXTRA_DIST += $(debugging_tests) tests/debugging/common.sh tests/debugging/innocent.rc \
    tests/debugging/measured.c tests/debugging/misuse.c tests/debugging/stepped.rc
