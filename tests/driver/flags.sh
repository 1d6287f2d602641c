#!/bin/sh
# Each flag reaches the steps that read it, and no other; response files.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

mkdir headers
: >empty.h
: >other.S
for compiler in "$CC" ${OTHER_CC:+"$OTHER_CC"}; do
    for goal in -c -S -E -O0; do
        rcc --cc="$compiler" "$goal" -Werror -Wall -Wextra -O2 -g3 -std=c11 -fPIC -pthread -pipe \
            -I headers -Iheaders -isystem headers -iquote headers -idirafter headers -D A=1 -UB \
            -include empty.h -imacros empty.h -Wp,-DC -Xpreprocessor -DD -MMD -MP -MF rules \
            -fmacro-prefix-map=a=b -ffile-prefix-map=a=b -finput-charset=UTF-8 \
            -Wa,--noexecstack -L headers -lm -l m -Wl,-O1 -Xlinker -O1 -z now -u main -rdynamic \
            -pie -s -fuse-ld=bfd seven.rc -o result
    done
    rcc --cc="$compiler" -Werror -Iheaders -DA -Wa,--noexecstack -c seven.rc other.S
done

# Order is kept, and the value of a flag is not taken for an input.
script logging-cc <<'END'
echo "$*" >>log
exec $CC "$@"
END
rcc -c part.c
rcc --cc=./logging-cc -Wl,--as-needed main.c -Xlinker -Map -Xlinker map.c -lm part.o -o program
tail -n 1 log | grep -q -e '^-Wl,--as-needed .*/main.i -Xlinker -Map -Xlinker map.c -lm part.o ' ||
    fail "wrong order: $(cat log)"

cp value.rc 'two words.rc'
cat >outer <<'END'
"-DVALUE=sizeof \"a b\""   @inner
two\ words.rc
END
echo "--trace-stores -o 'the program'" >inner
rcc @outer
exits 4 './the program'
echo @loop >loop
refuses 2 'includes itself' @loop
refuses 1 "cannot read '@nothing'" @nothing

# Too long for exec, so the compiler must get a response file as well.
awk 'BEGIN { printf "-DVALUE="; for (i = 0; i < 200000; i++) printf "\\ "; print 8 }' >long
script counting-cc <<'END'
echo "$# $1" >log
exit 1
END
exits 1 "$RCC" --cc=./counting-cc @long -dumpversion
grep -q '^1 @' log || [ "$(uname)" != Linux ] || fail "no response file: $(cut -c 1-80 log)"
