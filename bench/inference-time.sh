#!/bin/sh
# How the cost of inference grows: instructions that rcc executes with it and without, counted by
# callgrind, on inputs of two sizes.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

command -v valgrind >"$scratch/valgrind" || skip "valgrind is not installed"
export RCC_CC="$CC"
cd "$scratch"

header='struct n { struct n *sameregion next; long value; };'

# One function. Each local is linked to the one before, under a branch, and read at the end.
locals() {
    awk -v count="$1" -v header="$header" 'BEGIN {
        print header, "long f(region r, long sum) { struct n *p0 = 0;"
        for (i = 1; i <= count; i++)
            printf "struct n *p%d = ralloc(r, struct n); if (sum--) p%d->next = p%d;\n", i, i, i - 1
        for (i = 1; i <= count; i++) printf "sum += p%d->value;\n", i
        print "return sum; }"
    }'
}

# The same, but each is stored again at the end, so that all are in play at once.
crowd() {
    locals "$1" | sed 's/^sum += \(p[0-9]*\)->value;/\1->next = p1;/'
}

# Static constructors in a chain, each also called by one long function.
functions() {
    awk -v count="$1" -v header="$header" 'BEGIN {
        print header, "static struct n *f0(region r, struct n *p) { return p; }"
        for (i = 1; i < count; i++)
            printf "static struct n *f%d(region r, struct n *p) { struct n *q = ralloc(r, struct n); q->next = f%d(r, p); return q; }\n", i, i - 1
        print "struct n *all(region r) { struct n *p = 0;"
        for (i = count - 1; i >= 0; i--) printf "p = f%d(r, p);\n", i
        print "return p; }"
    }'
}

instructions() {
    valgrind --tool=callgrind --callgrind-out-file=profile "$RCC" "$@" input.rc -o output.c 2>&1 |
        sed -n 's/.*Collected : //p' | sort -n | tail -n 1
}

printf '%-10s %6s %16s %12s  %s\n' input size 'inference, M' 'per item' 'checks removed'
for case in locals:200 locals:2000 crowd:200 crowd:2000 functions:1000 functions:10000; do
    size=${case#*:}
    "${case%:*}" "$size" >input.rc
    cost=$(($(instructions) - $(instructions --checks=all)))
    share=$("$RCC" --explain input.rc -o output.c 2>&1 | sed -n 's/.*total: \(.*\) checks removed.*/\1/p')
    printf '%-10s %6d %16d %12d  %s\n' "${case%:*}" "$size" $((cost / 1000000)) $((cost / size)) "$share"
done
