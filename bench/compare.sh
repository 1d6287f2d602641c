#!/bin/sh
# Builds each workload for each back end, runs them all in turn, and prints the ratios.
# docs/performance.md has the method. The samples and the chart are left in bench/results.
set -eu
tools=${top_builddir:?}/bench/tools
: "${SIZE:=100}" "${ROUNDS:=9}"

unannotated='codegen parser interpreter'
heavy='trees requests crossing two-threads'
whole='factor compiler index'
adverse='interrupted scattered'
variants='unsafe no-counts no-checks all-checks no-qualifiers'

rm -rf "$top_builddir/bench/results"
mkdir -p "$top_builddir/bench/results"
cd "$top_builddir/bench/results"

peers=
for peer in glibc mimalloc mimalloc-heaps jemalloc apr obstack boehm; do
    if sh "${top_srcdir:?}/bench/build.sh" trees $peer probe 2>probe.log; then
        peers="$peers $peer"
    else
        echo "Skipping $peer, which is not installed."
    fi
done

# Usage: rows NAMES <SAMPLES
rows() {
    grep -E "^($(echo "$1" | tr ' ' '|')) "
}

# Usage: table TITLE time|memory ROWS COLUMN...
table() {
    printf '\n%s\n\n' "$1"
    quantity=$2 wanted=$3
    shift 3
    rows "$wanted" <samples | "$tools/report" "$quantity" "$@"
}

instructions() {
    valgrind --tool=callgrind --callgrind-out-file=profile "$@" 2>&1 | sed -n 's/.*Collected : //p'
}

{
    for workload in $unannotated $heavy $whole $adverse one-thread; do
        for backend in rc $peers; do echo "$workload $backend"; done
        case $workload in
        *thread*) ;;
        # With no qualifiers, each other variant is the same as rc or as unsafe.
        codegen | parser | interpreter) printf '%s\n' "$workload unsafe" "$workload check-free" ;;
        *) for backend in $variants check-free; do echo "$workload $backend"; done ;;
        esac
    done
} >programs
echo "Building $(wc -l <programs) programs."
awk '{ print $1, $2, $1 "." $2 }' programs | xargs -n 3 -P "$(nproc)" sh "$top_srcdir/bench/build.sh"

# RC asks for transparent huge pages, so the peers do too.
export GLIBC_TUNABLES=glibc.malloc.hugetlb=1 MIMALLOC_LARGE_OS_PAGES=1 MALLOC_CONF=thp:always

echo "Running them $ROUNDS times."
awk -v size="$SIZE" '{ print $1, $2, "./" $1 "." $2, size }' programs |
    REGION_OPTIONS=bad_free=abort "$tools/measure" "$ROUNDS" >samples
echo 'Every back end gave the same checksums.'

# The rows whose heap is above 10 MB with glibc.
large=$(awk '$2 == "glibc" && $4 > 12 * 1024 && !seen[$1]++ { printf "%s%s", gap, $1; gap = " " }' samples)

# shellcheck disable=SC2086 # one word per column
{
    table 'Time of RC over that of each peer: unannotated programs and allocation-heavy workloads' \
        time "$unannotated $heavy" rc $peers
    table 'The same: whole programs' time "$whole" rc $peers
    table 'The same: crossing, when its pointers must be counted' time "$adverse" rc $peers
    table 'Time of RC over that with no counts and no checks: unannotated programs' time \
        "$unannotated" rc unsafe
    table 'Time of RC over that of its variants: whole programs' time "$whole" rc $variants
    table 'The same: allocation-heavy workloads' time 'trees requests crossing' rc $variants
    table 'Time of checked malloc and free over that of glibc' time \
        "$unannotated trees requests crossing $whole" check-free glibc
    if [ -n "$large" ]; then
        table 'Peak memory of RC over that of each peer: heaps above 10 MB' memory "$large" rc $peers
        table 'The same for checked malloc and free' memory "$large" check-free glibc
    fi
    table 'Peak memory of RC over that of glibc: small heaps' memory 'requests crossing factor' rc glibc
    rows "$unannotated $heavy $whole $adverse" <samples | "$tools/report" chart rc $peers >chart.svg
}

printf '\nWork of two threads over that of one, in the same time\n\n'
awk '$1 == "one-thread" { print $2, "two-threads", $3 * 2, $4 }
     $1 == "two-threads" { print $2, "one-thread", $3, $4 }' samples |
    "$tools/report" time two-threads one-thread | grep -v '^| mean' | cut -d '|' -f 1,2,4,5 |
    sed '1s/one-thread/     ratio/'

printf '\nInstructions of RC over those with no counts and no checks, at a tenth of the size\n\n'
if ! command -v valgrind >probe.log; then
    echo 'Skipping them, as valgrind is not installed.'
    exit
fi
for group in "$unannotated" "$whole"; do
    for workload in $group; do
        echo "$workload $(instructions "./$workload.rc" $(((SIZE + 9) / 10)))" \
            "$(instructions "./$workload.unsafe" $(((SIZE + 9) / 10)))"
    done | awk '{ sum += $2 / $3; printf "%-12s %.3f\n", $1, $2 / $3 }
                END { printf "%-12s %.3f\n\n", "mean", sum / NR }'
done
