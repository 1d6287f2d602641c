#!/bin/sh
# --help, the manual pages and the manual name everything that is public, and the pages typeset.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

cd "$top_srcdir"
omissions=

# Usage: names PAGES WORD...
names() {
    pages=$1
    shift
    [ $# -gt 1 ] || fail "the search for what $pages must name has stopped working"
    # shellcheck disable=SC2086 # a pattern
    sed 's/\\-/-/g' $pages >"$scratch/text"
    for word; do
        grep -qE -- "(^|[^-[:alnum:]_])$word([^-[:alnum:]_]|\$)" "$scratch/text" ||
            omissions="$omissions
$pages lacks $word"
    done
}

options=$(sed -n 's/^ *{"\(--[a-z-]*\)",.*/\1/p' rcc/driver/options.c)
variables=$(grep -rhE '(getenv|setting)\("' rcc --include='*.c' | grep -oE '"[A-Z_]+"' | tr -d '"')
settings=$(sed -n 's/^ *{"\([a-z_]*\)",.*/\1/p' libregion/os/options.c)
interface=$(sed -nE -e 's/^#define ([a-zA-Z][a-zA-Z0-9_]*).*/\1/p' \
    -e 's/^typedef [^(]*[ *]([a-z][a-z0-9_]*);.*/\1/p' \
    -e 's/^typedef [^(]*\(\*([a-z][a-z0-9_]*)\).*/\1/p' \
    -e 's/^extern [^(]*[ *]([a-z][a-z0-9_]*);.*/\1/p' \
    -e 's/^[a-zA-Z_].*[ *]([a-z][a-z0-9_]*)\([^*].*/\1/p' include/*.h | sort -u)

succeeds "$RCC" --help
# shellcheck disable=SC2086 # one word per name
{
    names "$scratch/stdout" $options
    names docs/rcc.1 $options $variables
    names docs/rcc.md $options $variables
    names docs/region.3 $interface $settings
    names 'docs/*.md' $interface $settings
}
[ -z "$omissions" ] || fail "$omissions"

command -v groff >/dev/null || skip "nothing is left out, but groff is not installed"
succeeds groff -man -Tutf8 -ww -z docs/rcc.1 docs/region.3
