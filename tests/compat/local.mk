# What existing code needs of rcc. The programs that use regions.h are in tests/original.

compat_tests = tests/compat/header.sh tests/compat/keywords.sh tests/compat/lowering.sh
TESTS += $(compat_tests)
EXTRA_DIST += $(compat_tests) tests/compat/every-name.c
