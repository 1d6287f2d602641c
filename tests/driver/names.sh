#!/bin/sh
# Odd characters in file names stay text.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

newline='
'
# shellcheck disable=SC2016
for name in 'a b' 'a"b' "a'b" 'a\b' '$(touch touched)' 'a,b;%s*' "a${newline}b" \
    "$(printf 'caf\303\251\t')"; do
    mkdir "$name"
    cp seven.rc "$name/$name.rc"
    exits 0 env TMPDIR="$name" "$RCC" -g -c "$name/$name.rc"
    rcc "$name.o" -o "$name/program"
    exits 7 "./$name/program"

    echo 'int included;' >"$name.c"
    cp part.c "$name/user.c"
    echo '#include "header.h"' >>"$name/user.c"
    ln "$name.c" "$name/header.h"
    refuses 2 'would overwrite' "$name/user.c" -o "$name.c"
done
absent touched

refuses 1 "cannot read 'a\\012\\033b.rc'" "$(printf 'a\n\033b.rc')"
name=$(printf 'a\n\033%%s.rc')
echo 'int sameregion wrong;' >"$name"
refuses 1 'a\012\033%s.rc:1:5: error' -c "$name"
cp seven.rc "$name"
exits 0 "$RCC" --explain -c "$name"
has "$err" 'a\012\033%s.rc: '
