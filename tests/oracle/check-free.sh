#!/bin/sh
# Usage: check-free.sh [SEED | FIRST-LAST]...
# As oracle.sh, under --check-free: exactly the frees that the model predicts are reported.
discipline=frees
: "${ORACLE_BUILDS:=-O0:audit -O2:infer}"
[ $# -gt 0 ] || set -- 95-115
# shellcheck source=tests/oracle/oracle.sh
. "${top_srcdir:?}/tests/oracle/oracle.sh"
