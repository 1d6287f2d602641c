# shellcheck shell=sh
# Sourced by the oracle's scripts: builds generated programs and compares them with the model.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

sources=$top_srcdir/tests/oracle
cd "$scratch" || exit 1

# The C compiler needs a third of the time if it calls the barriers instead of inlining them.
# shellcheck disable=SC2034 # for the scripts
called_barriers='-D__RC_INLINE=static __RC_TRUSTED __attribute__((__noinline__, __unused__))'

# The script may have chosen to check frees as well.
: "${discipline:=regions}"
if [ "$discipline" = frees ]; then
    unsanitized || skip "a sanitizer has a malloc of its own"
    export REGION_OPTIONS=bad_free=abort
fi

compile() {
    [ "$discipline" = regions ] || set -- --check-free "$@"
    # The program finds the libraries in this folder ahead of the build's own.
    [ -z "${ORACLE_LIBRARIES-}" ] || set -- "-Wl,-rpath,$ORACLE_LIBRARIES" "$@"
    "$RCC" --cc="$CC" -w -I "$sources" "$@"
}

# Writes programs.rc, and the trace that it must print: with reasons in `model`, bare in `expected`.
generate() {
    "$top_builddir/tests/oracle/generate" "$discipline" "$1" "$2" programs.rc model >>statistics
    sed 's/ # .*//' model >expected
}

# Runs ./programs, and prints the seeds whose traces differ from the model's.
differing_seeds() {
    [ -z "${ORACLE_LIBRARIES-}" ] || ldd ./programs | grep -qF "=> $ORACLE_LIBRARIES/libregion" ||
        fail "the programs do not load the libraries in $ORACLE_LIBRARIES"
    ./programs >actual || fail "the programs did not run"
    diff expected actual | sed -n 's/^[<>] seed \([0-9]*\) .*/\1/p' | sort -nu
}

compile -O1 -c "$sources/world.rc" -o world.o
