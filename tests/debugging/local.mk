# Sanitizers, Valgrind and gdb on programs that use regions.

debugging_tests = tests/debugging/asan.sh tests/debugging/valgrind.sh
TESTS += $(debugging_tests)
EXTRA_DIST += $(debugging_tests) tests/debugging/common.sh tests/debugging/innocent.rc \
    tests/debugging/misuse.c
