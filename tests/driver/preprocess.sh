#!/bin/sh
# What the preprocessor sees, and -E.
# shellcheck source=tests/driver/common.sh
. "${top_srcdir:?}/tests/driver/common.sh"

cat >probe.c <<'END'
#if __RCC__ != 1
#error not through rcc
#endif
#ifdef ralloc
with_regions
#else
without_regions
#endif
END
cp probe.c probe.rc
rcc -E probe.rc
has "$out" with_regions
has "$out" region/prelude.h
rcc -E -P probe.c -o probe.i
has probe.i without_regions
lacks probe.i probe.c
rcc -E probe.c probe.rc
has "$out" with_regions
has "$out" without_regions
rcc -E - <probe.c
has "$out" without_regions
rcc -E -dM -x c /dev/null
has "$out" '#define __RCC__ 1'
refuses 1 'stopped by the preprocessor' -E bad-preprocess.rc

# region.h comes before the user's -include, and a .c file can ask for it.
printf 'extern region declared;\n#define VALUE 6\n' >forced.h
rcc -include forced.h value.rc
exits 6 ./a.out
{ echo '#include <region.h>' && cat seven.rc; } >asks.c
rcc asks.c
exits 7 ./a.out

cat >macros.c <<'END'
#if !defined __OPTIMIZE__ || __STDC_VERSION__ != 199901L || !defined _REENTRANT
#error a flag is missing
#endif
#if !defined __CHAR_UNSIGNED__ || defined GONE
#error a flag is missing or out of order
#endif
int defined;
END
rcc -c -O2 -std=c99 -pthread -funsigned-char -D GONE -U GONE macros.c
