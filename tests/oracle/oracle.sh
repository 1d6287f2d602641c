#!/bin/sh
# Usage: oracle.sh [SEED | FIRST-LAST]...
# Random programs delete exactly the regions, and stop at exactly the stores, that a model predicts.
# ORACLE_BUILDS lists the builds, each as LEVEL:CHECKS. ORACLE_KEEP names a folder for failures.
# shellcheck source=tests/oracle/common.sh
. "${top_srcdir:?}/tests/oracle/common.sh"

builds=${ORACLE_BUILDS:--O0:all -O0:audit -O2:infer}
batch=100

# Prints the first line of a seed's trace that is wrong.
explain() {
    grep "^seed $1 " model >model.seed
    grep "^seed $1 " actual >actual.seed || :
    line=$(sed 's/ # .*//' model.seed | diff - actual.seed | sed -n '1s/[^0-9].*//p')
    echo "  expected: $(sed -n "${line}p" model.seed)"
    echo "  got:      $(sed -n "${line}p" actual.seed)"
}

keep() {
    [ -n "${ORACLE_KEEP-}" ] || return 0
    mkdir -p "$ORACLE_KEEP"
    for file in programs.rc model actual; do
        cp "$file" "$ORACLE_KEEP/$1-$file"
    done
}

# Barriers are inlined in optimised builds of one batch in twenty. Batches are aligned, so a seed
# alone is built as it is in its batch.
check_batch() {
    generate "$1" "$2"
    for build in $builds; do
        barriers=$called_barriers
        [ $(($1 / batch % 20)) != 0 ] || [ "${build%:*}" = -O0 ] || barriers=
        compile "${build%:*}" --checks="${build#*:}" ${barriers:+"$barriers"} programs.rc world.o \
            -o programs || fail "seeds $1-$2 do not compile with $build"
        differing_seeds >seeds
        while read -r seed; do
            echo "seed $seed, $build:"
            explain "$seed"
        done <seeds
        [ ! -s seeds ] || keep "$1"
        cat seeds >>failed
    done
}

[ $# -gt 0 ] || set -- 95-130
: >failed
for range; do
    first=${range%-*} last=${range#*-}
    [ "$first" -le "$last" ] || fail "not a range of seeds: $range"
    while [ "$first" -le "$last" ]; do
        next=$((first / batch * batch + batch))
        check_batch "$first" $((next > last ? last : next - 1))
        first=$next
    done
done

awk -F '\t' '!($2 in total) { order[++kinds] = $2 } { total[$2] += $1 }
    END { for (i = 1; i <= kinds; i++) printf "%8d %s\n", total[order[i]], order[i] }' statistics
[ ! -s failed ] || fail "programs that disagree with the model: $(sort -u failed | wc -l)"
echo "oracle: all agree with the model, built with $builds"
