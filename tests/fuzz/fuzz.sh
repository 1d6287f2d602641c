#!/bin/sh
# Usage: fuzz.sh SECONDS [LIBFUZZER_FLAG...]
# Runs the fuzzer that `make fuzz` has built. Its seeds are the test programs. What it learns stays
# in fuzz/corpus for the next run, and an input that shows a fault is saved in fuzz/.
set -eu
: "${RCC:?}" "${top_srcdir:?}" "${top_builddir:?}"
seconds=$1
shift
cd "$top_builddir/fuzz"
mkdir -p seeds corpus

tests=$top_srcdir/tests
for program in "$tests"/regions/* "$tests"/memory/* "$tests"/infer/* "$tests"/reject/* \
    "$tests"/c-language/*.c; do
    seed=seeds/$(echo "${program#"$tests"/}" | tr / -)
    [ -n "$(find "$seed" -newer "$program" 2>/dev/null)" ] ||
        "$RCC" -E -w -I "$tests/harness" -include region.h "$program" |
        awk -v program="$program" -f "$tests/fuzz/seed.awk" >"$seed"
done

exec ./translate -max_total_time="$seconds" -max_len=16384 -timeout=20 -close_fd_mask=2 \
    -entropic=0 -print_final_stats=1 "$@" corpus seeds
