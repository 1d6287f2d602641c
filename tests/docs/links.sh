#!/bin/sh
# Every link between the pages leads to a file, and to a heading if it names one.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

anchors() {
    sed -n 's/^##* //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd '[:alnum:]_\n-'
}

cd "$top_srcdir"
broken=
for page in README.md docs/*.md; do
    # shellcheck disable=SC2013,SC2016 # a link has no spaces; the backquotes are Markdown
    for link in $(sed '/^```./,/^```$/d; s/`[^`]*`//g' "$page" | grep -o '\]([^):]*)' | tr -d '()]'); do
        file=${link%%#*}
        file=$(dirname "$page")/${file:-${page##*/}}
        case $link in
        *'#'*) anchors "$file" | grep -qx -- "${link#*#}" ;;
        *) [ -e "$file" ] ;;
        esac || broken="$broken $page:$link"
    done
done
[ -z "$broken" ] || fail "broken links:$broken"
