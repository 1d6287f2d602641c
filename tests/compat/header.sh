#!/bin/sh
# regions.h serves RC, C and C++ alike, and its find functions list the right references.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

source=$top_srcdir/tests/compat/every-name.c
libraries=$top_builddir/libregion/.libs
warnings='-pedantic -Wall -Wextra -Wshadow -Wconversion -Wundef -Werror'
cd "$scratch"

check_program() {
    run ./program
    [ "$status" = 0 ] || fail "exit status $status"
    sed -e 's/0x[0-9a-f]*/ADDRESS/g' -e 's/ (created at [^)]*)//' -e 's/offset [48]$/offset N/' \
        stderr >listing
    diff -u - listing <<'END' || fail "wrong references"
libregion: references to region ADDRESS "target" from globals:
  held by the global 'global_holder', at offset N
  1 in all
libregion: references to region ADDRESS "target" from one region:
  held by the slot at ADDRESS in region ADDRESS "other"
  held by the slot at ADDRESS in region ADDRESS "other"
  2 in all
libregion: references to region ADDRESS "target" from a range of addresses:
  0 in all
libregion: references to region ADDRESS "target" from a range of addresses:
  held by the slot at ADDRESS in region ADDRESS "other"
  1 in all
libregion: references to traditional_region from globals:
  0 in all
END
}

# shellcheck disable=SC2086 # one word per flag
check_plain() {
    succeeds $CC "$@" $warnings -I "$top_srcdir/include" -c "$source" -o program.o
    succeeds $CC program.o -L "$libraries" -Wl,-rpath,"$libraries" -lregion -pthread -o program
    check_program
}

check_plain -std=c89
check_plain -std=c11 -O2
# shellcheck disable=SC2086 # the compiler may have flags of its own
if echo '#include <string.h>' | $CC -x c++ -fsyntax-only - 2>stderr; then
    check_plain -x c++ -fno-exceptions
fi
for compiler in "$CC" ${OTHER_CC:+"$OTHER_CC"}; do
    # shellcheck disable=SC2086 # one word per flag
    succeeds "$RCC" --cc="$compiler" -std=c89 $warnings "$source" -o program
    check_program
done

echo '#include <regions.h>
type_t f(int n) { return rctypeof(char *[n]); }' >variable.rc
run "$RCC" --cc="$CC" -c variable.rc
reported 'error: rcc does not support rctypeof for a type of variable size'
