#!/bin/sh
# Usage: samples.sh [PAGE...]
# Every C sample in the documentation compiles, and every session prints what its page shows.
# tests/README.md says how to write them.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

here=$top_srcdir/tests/docs
blocks=$scratch/blocks

# Gives the pages an rcc and a cc that work as they do after `make install`.
provide_commands() {
    mkdir "$scratch/bin"
    ln -s "$RCC" "$scratch/bin/rcc"
    printf '#!/bin/sh\nPATH=%s exec %s "$@"\n' "'$PATH'" "$CC" >"$scratch/bin/cc"
    chmod +x "$scratch/bin/cc"
    library=$top_builddir/libregion/.libs
    export PATH="$scratch/bin:$PATH" CPATH="$top_srcdir/include"
    export LIBRARY_PATH="$library" LD_LIBRARY_PATH="$library"
    # Not for a user's environment to change; and a sample may leave memory for exit to free.
    export RCC_CC=cc ASAN_OPTIONS="${ASAN_OPTIONS-}:detect_leaks=0"
}

# A file that a later session names is left to that session, which may show it failing.
session_uses() {
    awk -v line="$line" '$1 > line && $2 == "console" { print $1 }' "$blocks/list" |
        while read -r session; do grep '^\$ ' "$blocks/$session"; done | grep -qwF -- "$1"
}

compile() {
    session_uses "$1" && return
    goal=-c
    ! grep -q '^int main(' "$1" || goal=
    succeeds rcc -Wall -Wextra -Werror -Wno-unused -pthread $goal "$1" -o "$scratch/output"
}

# Runs the block's commands, and prints what a terminal would show.
replay() {
    sed -n 's/^\$ //p' "$1" | while IFS= read -r command; do
        printf '$ %s\n' "$command"
        run sh -c "exec 2>&1; $command" </dev/null >"$scratch/log"
        # Shells differ in how, and whether, they tell of an abort.
        grep -v 'Aborted' "$scratch/stdout" || :
        case $status in
        0) ;;
        134) echo Aborted ;;
        *) [ -s "$scratch/stdout" ] || echo "(exit status $status)" ;;
        esac
    done
}

without_addresses() {
    sed -E 's/0x[0-9a-f]{5,}/0x/g; s/ +$//'
}

check_session() {
    grep -q '^\$ ' "$1" || fail "a session needs a command, after '\$ '"
    replay "$1" >"$scratch/actual"
    pattern=$(without_addresses <"$1" | sed 's/[][*?\\]/\\&/g; s/\.\.\./*/g')
    # shellcheck disable=SC2254 # "..." has become a wildcard
    case $(without_addresses <"$scratch/actual") in
    $pattern) ;;
    *) diff -u "$1" "$scratch/actual" || fail "the page (-) differs from what happens (+)" ;;
    esac
}

check_block() {
    case $kind in
    c)
        cp "$blocks/$line" "${name:=line-$line.rc}"
        compile "$name"
        ;;
    diff)
        awk -f "$here/edit.awk" "$blocks/$line" "${name:?a diff must name its file}" >"$blocks/new"
        mv "$blocks/new" "$name"
        compile "$name"
        ;;
    console) check_session "$blocks/$line" ;;
    *) [ -z "$name" ] || cp "$blocks/$line" "$name" ;;
    esac
}

check_page() {
    rm -rf "$blocks" "$scratch/page"
    mkdir "$blocks" "$scratch/page"
    cd "$scratch/page"
    awk -v folder="$blocks" -f "$here/blocks.awk" "$1" >"$blocks/list" || fail "$1 is malformed"
    while read -r line kind name <&3; do
        echo "== $1:$line: $kind $name"
        # shellcheck source=/dev/null
        if (. "$blocks/$line.needs") >"$scratch/log" 2>&1; then
            check_block
        else
            unmet="$unmet ${1##*/}:$line needs '$(cat "$blocks/$line.needs")'."
        fi
    done 3<"$blocks/list"
}

provide_commands
unmet=
[ $# -gt 0 ] || set -- "$top_srcdir"/README.md "$top_srcdir"/docs/*.md "$top_srcdir"/docs/*.[13]
for page; do
    check_page "$page"
done
[ -z "$unmet" ] || skip "the other samples pass, but$unmet"
