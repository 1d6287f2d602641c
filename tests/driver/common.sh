# shellcheck shell=sh
# What the driver's tests share. Each runs in a scratch folder that holds a few small programs, and
# fails at its end if rcc has left a temporary file behind.

set -eu
: "${RCC:?}" "${CC:?}" "${top_srcdir:?}" "${top_builddir:?}"
unset RCC_INCLUDE_DIR RCC_LIB_DIR LD_LIBRARY_PATH

scratch=$(mktemp -d)
mkdir "$scratch/tmp" "$scratch/work"
cd "$scratch/work"
export TMPDIR="$scratch/tmp" RCC_CC="$CC" LC_ALL=C
out=$scratch/stdout
err=$scratch/stderr

finish() {
    result=$?
    litter=$(find "$scratch" -name 'rcc-??????' -o -name '.rcc-*')
    rm -rf "$scratch"
    [ -z "$litter" ] || fail "left behind: $litter"
    exit "$result"
}
trap finish EXIT

fail() {
    printf 'FAIL: %s\n' "$*" >&2
    exit 1
}

skip() {
    printf 'SKIP: %s\n' "$*" >&2
    exit 77
}

# exits STATUS COMMAND...: leaves what the command printed in $out and $err.
exits() {
    wanted=$1
    shift
    status=0
    "$@" >"$out" 2>"$err" || status=$?
    [ "$status" = "$wanted" ] || fail "status $status, not $wanted: $*: $(cat "$err")"
}

# rcc ARGUMENT...: succeeds without a word on stderr.
rcc() {
    exits 0 "$RCC" "$@"
    [ ! -s "$err" ] || fail "rcc $*: $(cat "$err")"
}

# refuses STATUS MESSAGE ARGUMENT...
refuses() {
    refusal=$1 message=$2
    shift 2
    exits "$refusal" "$RCC" "$@"
    has "$err" "$message"
}

has() { grep -aqF -e "$2" "$1" || fail "$1 lacks '$2': $(head -n 20 "$1")"; }
lacks() { ! grep -aqF -e "$2" "$1" || fail "$1 has '$2'"; }
holds() { [ "$(cat "$1")" = "$2" ] || fail "$1 holds '$(head -n 5 "$1")', not '$2'"; }
exists() { for file; do [ -s "$file" ] || fail "$file is missing or empty"; done; }
absent() { for file; do [ ! -e "$file" ] || fail "$file exists"; done; }
installed() { command -v "$1" >/dev/null; }

# The C compiler, whose command may have several words.
# shellcheck disable=SC2086
plain_cc() { $CC "$@"; }

# script NAME: makes a shell script from standard input.
script() {
    { echo '#!/bin/sh' && cat; } >"$1"
    chmod +x "$1"
}

cat >seven.rc <<'END'
int main(void) {
    region r = newregion();
    int *cell = ralloc(r, int);
    int result = *cell + 7;
    deleteregion(r);
    return result;
}
END
echo 'int part(void); int main(void) { return part(); }' >main.c
echo 'int part(void) { return 5; }' >part.c
echo 'int main(void) { return VALUE; }' >value.rc
echo '#error stopped by the preprocessor' >bad-preprocess.rc
echo '_Static_assert(sizeof(char[3]) == 2, "stopped by the compiler");' >bad-compile.rc
