#!/bin/sh
# Messages are coloured on a terminal, unless the environment or a flag says otherwise.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

unset NO_COLOR GCC_COLORS
export TERM=xterm SHELL=/bin/sh
escape=$(printf '\033')
echo 'void f(region r) { deleteregion(r); }' >wrong.rc

exits 1 "$RCC" -c wrong.rc
lacks "$err" "$escape"
mv "$err" plain

exits 1 "$RCC" -c wrong.rc -fdiagnostics-color=always
has "$err" "${escape}[1mwrong.rc:1:20: ${escape}[1;31merror:${escape}[0m "
has "$err" "${escape}[1;31m^${escape}[0m"
has "$err" "${escape}[1;36mnote:${escape}[0m "
sed "s/$escape\[[0-9;]*m//g" "$err" | cmp - plain || fail "colour changes the text"
refuses 2 "${escape}[1;31merror:" --cc -fcolor-diagnostics
refuses 2 'rcc: error: ' --cc -fdiagnostics-color -fno-color-diagnostics

if ! env script --version 2>&1 | grep -q util-linux; then
    echo "SKIP: the rest needs util-linux's script, for a terminal" >&2
    exit 77
fi

# Usage: on_terminal has|lacks SETTINGS ARGUMENTS
on_terminal() {
    exits 1 env script -qec "$2 '$RCC' -c $3" typescript </dev/null
    has "$out" error:
    "$1" "$out" "$escape"
}

on_terminal has '' wrong.rc
on_terminal has '' absent.rc
on_terminal has NO_COLOR= wrong.rc
on_terminal lacks NO_COLOR=1 wrong.rc
on_terminal lacks TERM=dumb wrong.rc
on_terminal lacks '' 'wrong.rc -fdiagnostics-color=never'
on_terminal has '' 'wrong.rc -fno-diagnostics-color -fdiagnostics-color=auto'
on_terminal has 'NO_COLOR=1 TERM=dumb' 'wrong.rc -fdiagnostics-color'

# The C compiler shares the terminal, and may not know of NO_COLOR.
on_terminal has '' bad-compile.rc
on_terminal lacks NO_COLOR=1 bad-compile.rc
on_terminal lacks NO_COLOR=1 bad-preprocess.rc
exits 0 env NO_COLOR=1 script -qec "'$RCC' -Werror seven.rc" typescript </dev/null
holds "$out" ''
