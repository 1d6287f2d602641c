# Tests of rcc's command line.

driver_tests = \
    tests/driver/cmake.sh \
    tests/driver/colours.sh \
    tests/driver/compile.sh \
    tests/driver/compiler.sh \
    tests/driver/dependencies.sh \
    tests/driver/diagnostics.sh \
    tests/driver/dialects.sh \
    tests/driver/encodings.sh \
    tests/driver/flags.sh \
    tests/driver/full-disk.sh \
    tests/driver/limits.sh \
    tests/driver/link.sh \
    tests/driver/locations.sh \
    tests/driver/make.sh \
    tests/driver/names.sh \
    tests/driver/outputs.sh \
    tests/driver/preprocess.sh \
    tests/driver/preprocessed.sh \
    tests/driver/probes.sh \
    tests/driver/signals.sh \
    tests/driver/translate.sh \
    tests/driver/usage.sh

TESTS += $(driver_tests)
EXTRA_DIST += $(driver_tests) tests/driver/common.sh tests/driver/project.sh \
    tests/driver/autotools.sh tests/platforms.sh

# `make check-platforms` tests the build systems with each compiler, target and C library, and runs
# the programs that lean most on the last two. Autotools are too slow for `make check`.
PLATFORMS = gcc clang 32-bit musl aarch64
platform_programs = $(addprefix tests/, \
    c-language/layout.c c-language/system-headers.c c-language/variadic.c \
    memory/atomics.rc memory/copy-functions.rc memory/longjmp.rc memory/union-members.rc \
    regions/allocation.rc regions/globals.rc regions/live-locals.rc regions/parentptr.rc \
    threads/handover.rc)

.PHONY: check-platforms clean-platforms
check-platforms: all
	+@$(AM_TESTS_ENVIRONMENT) libraries='$(lib_LTLIBRARIES)' programs='$(platform_programs)' \
	    $(SHELL) $(srcdir)/tests/platforms.sh $(PLATFORMS)

clean-local: clean-platforms
clean-platforms:
	rm -rf platforms
