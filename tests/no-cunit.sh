#!/bin/sh
# Stands for the CUnit suites where they cannot be built, so that their absence shows.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

skip "the unit tests need CUnit: install it, then run ./configure again"
