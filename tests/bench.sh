#!/bin/sh
# The benchmark's programs agree across back ends, and its tools compute what they say. No timing.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

tools=${top_builddir:?}/bench/tools
cd "$scratch"

export BENCH_CFLAGS='-O0 -Wall -Wextra -Werror'
for workload in trees two-threads scattered factor compiler index codegen parser interpreter; do
    for backend in rc glibc; do
        sh "$top_srcdir/bench/build.sh" $workload $backend $workload.$backend
        echo "$workload $backend ./$workload.$backend 1"
    done
done >plan
succeeds "$tools/measure" 1 <plan
[ "$(wc -l <stdout)" = 18 ] || fail "samples are missing"

printf '%s\n' 'row one echo 1' 'row other echo 2' >plan
run "$tools/measure" 1 <plan
[ "$status" = 1 ] || fail "different checksums were accepted"
reported 'row prints one thing with other and another with one'

cat >samples <<'END'
a ours 1 1024
a peer 2 1024
b ours 3 2048
b peer 3 1024
a ours 1 1024
a peer 4 1024
b ours 3 2048
b peer 3 1024
a ours 3 1024
a peer 4 1024
b ours 3 2048
b peer 3 1024
END
succeeds "$tools/report" time ours absent peer <samples
printed - <<'END'
|               |           ours |           peer |
| ---           |           ---: |           ---: |
| a             |        1000 ms |     0.50 ±0.12 |
| b             |        3000 ms |     1.00 ±0.00 |
| mean          |                |     0.75       |
END
succeeds "$tools/report" chart ours peer <samples
grep -q '>2.00</text>' stdout || fail "the chart lacks the peer's bar"
