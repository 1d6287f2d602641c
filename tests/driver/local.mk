# Tests of rcc's command line.

driver_tests = \
    tests/driver/colours.sh \
    tests/driver/compile.sh \
    tests/driver/compiler.sh \
    tests/driver/dependencies.sh \
    tests/driver/diagnostics.sh \
    tests/driver/dialects.sh \
    tests/driver/flags.sh \
    tests/driver/limits.sh \
    tests/driver/link.sh \
    tests/driver/locations.sh \
    tests/driver/names.sh \
    tests/driver/outputs.sh \
    tests/driver/preprocess.sh \
    tests/driver/signals.sh \
    tests/driver/translate.sh \
    tests/driver/usage.sh

TESTS += $(driver_tests)
EXTRA_DIST += $(driver_tests) tests/driver/common.sh
