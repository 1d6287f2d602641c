#!/bin/sh
# Choosing the C compiler, and compilers that misbehave.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

export RCC_CC="$CC -DVALUE=3"
rcc value.rc
exits 3 ./a.out
rcc --cc="$CC '-DVALUE=2 + 2'" value.rc
exits 4 ./a.out
rm a.out

refuses 1 "cannot run the C compiler 'no-such-cc'" --cc=no-such-cc main.c part.c
[ "$(wc -l <"$err")" -eq 1 ] || fail "said more than once: $(cat "$err")"

# No shell reads the command.
refuses 1 'cannot run the C compiler' --cc='true; touch touched' seven.rc
absent touched

refuses 1 'has no line markers' --cc=true seven.rc
script crashing-cc <<'END'
kill -KILL $$
END
refuses 1 'was killed' --cc=./crashing-cc seven.rc

refuses 1 'its own C compiler' --cc="'$RCC'" seven.rc
mkdir bin
ln -s "$RCC" bin/cc
exits 1 env RCC_CC= PATH="$PWD/bin:$PATH" cc seven.rc
has "$err" 'its own C compiler'
absent a.out
