# shellcheck shell=sh
# Sourced by every test script: a scratch folder, and helpers that explain a failure.
# `make check` sets RCC, CC, OTHER_CC (which may be empty), top_srcdir and top_builddir.
set -eu
: "${RCC:?run this through make check}" "${top_srcdir:?}" "${top_builddir:?}"

export LC_ALL=C
unset REGION_OPTIONS
# shellcheck disable=SC3045 # every shell in use has it, and stopped programs would leave cores
ulimit -c 0

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

skip() {
    echo "SKIP: $*" >&2
    exit 77
}

# Whether the project was built without a sanitizer.
unsanitized() {
    case $CC in *-fsanitize*) return 1 ;; esac
}

# An older Valgrind gives up on clang's debugging information. rcc is built as the library is.
valgrind_reads_this_build() {
    valgrind -q --tool=none "$RCC" --help >"$scratch/valgrind.log" 2>&1 &&
        ! grep -q 'debuginfo reader\|unhandled dwarf2' "$scratch/valgrind.log"
}

# Runs a command, leaving its exit status in $status and its output in $scratch/stdout and
# $scratch/stderr. The time limit only turns a hang into a failure.
run() {
    echo "+ $*"
    status=0
    (exec timeout 300 "$@" >"$scratch/stdout" 2>"$scratch/stderr") || status=$?
    cat "$scratch/stderr"
}

# Runs a command that must exit 0 with nothing on stderr.
succeeds() {
    run "$@"
    [ "$status" = 0 ] || fail "exit status $status"
    [ ! -s "$scratch/stderr" ] || fail "unexpected output on stderr"
}

# Runs a program that libregion must stop.
is_stopped() {
    run "$@"
    [ "$status" = 134 ] || fail "not stopped by abort: exit status $status"
    head -n 1 "$scratch/stderr" | grep -q '^libregion:' || fail "no message from libregion"
}

# The last command's stderr holds the given text.
reported() {
    grep -qF -- "$1" "$scratch/stderr" || fail "the report lacks: $1"
}

# The last command's stdout equals the given file, or standard input for "-".
printed() {
    diff -u "$1" "$scratch/stdout" || fail "wrong output"
}

# Prints the flags that a test file asks for in /* flags: ... */ comments.
flags_of() {
    sed -n 's|^/\* flags: \(.*\) \*/$|\1|p' "$1"
}
