#!/bin/sh
# Usage: translation.sh FILE [FLAG...]
# rcc's own time against that of `cc -O0 -c`, preprocessing aside; and how it grows with the input.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

tools=${top_builddir:?}/bench/tools

# Usage: plan ROW FILE [FLAG...]
# Each side starts from the preprocessed file. rcc gets it from a stand-in for the C compiler.
plan() {
    row=$1 saved=$scratch/$1 file=$2
    shift 2
    $CC -E "$@" "$file" -o "$saved.cc.i"
    cat >"$saved.cpp" <<END
#!/bin/sh
[ -f "$saved.rcc.i" ] || $CC "\$@" >"$saved.rcc.i"
exec cat "$saved.rcc.i"
END
    chmod +x "$saved.cpp"
    "$RCC" --cc="$saved.cpp" "$@" "$file" -o "$saved.out.c"
    echo "$row rcc $RCC --cc=$saved.cpp $* $file -o $saved.out.c"
    echo "$row cc $CC -O0 -w -c $* $saved.cc.i -o $saved.o"
}

# So many copies of the benchmark's parser, each with names of its own.
copies() {
    parser=$top_srcdir/bench/workloads/compiler/parse.c
    names="parser $(sed -n 's/^[a-z][^(]*[ *]\([a-z_]*\)(.*{$/\1/p' "$parser")"
    echo "#include \"${parser%.c}.h\""
    for copy in $(seq "$1"); do
        for name in $names; do printf '#undef %s\n#define %s %s_%d\n' "$name" "$name" "$name" "$copy"; done
        echo "#include \"$parser\""
    done
}

copies 100 >"$scratch/small.c"
copies 1000 >"$scratch/large.c"
{
    plan "$(basename "$1")" "$@"
    plan 100-parsers "$scratch/small.c" -I"$top_srcdir/include"
    plan 1000-parsers "$scratch/large.c" -I"$top_srcdir/include"
} >"$scratch/plan"
"$tools/measure" "${ROUNDS:-5}" <"$scratch/plan" >"$scratch/samples"
"$tools/report" time rcc cc <"$scratch/samples" | grep -v '^| mean'
