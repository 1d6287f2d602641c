#!/bin/sh
# Headers that use the dialect's keywords as ordinary names can be used from a .rc file.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

cd "$scratch"
mkdir lib
cat >lib/style.h <<'END'
struct style { int traditional; unsigned deletes : 4; const char *sameregion[2]; };
enum parentptr { modern, parentptr };
typedef int count;
extern count deletes;
int traditional(count sameregion, char *deletes);
static inline int tally(const struct style *s, count traditional) {
    if (traditional) deletes = s->deletes;
    return s->traditional * traditional + (int)deletes;
}
#define IS_OLD(s) ((s).traditional != 0)
END
cat >style.c <<'END'
#include <style.h>
count deletes;
int traditional(count n, char *text) { return n + *text; }
END
cat >lib/aware.h <<'END'
struct link { struct link *sameregion next; };
void finish(region r) deletes;
END
echo 'typedef REGION_ARRAY(char *sameregion) words;' >lib/words.h
cat >main.rc <<'END'
#include <style.h>
#include <aware.h>
#include <words.h>
struct own { const char *traditional label; };
void finish(region r) deletes { deleteregion(r); }
int main(int argc, char **argv) {
    struct style s = {.traditional = 2, .deletes = 3, .sameregion = {"x"}};
    enum parentptr kind = parentptr;
    region r = newregion();
    if (argc > 1)
        ralloc(r, struct link)->next = (void *)argv[1];
    finish(r);
    int sum = tally(&s, 5) + traditional(1, "\1");
    deletes++;
    return !(sum == 15 && deletes == 4 && kind == 1 && IS_OLD(s) && *s.sameregion[0] == 'x');
}
END

# shellcheck disable=SC2086 # the compiler may have flags of its own
succeeds $CC -I lib -c style.c
for compiler in "$CC" ${OTHER_CC:+"$OTHER_CC"}; do
    succeeds "$RCC" --cc="$compiler" -Wall -Werror -isystem lib main.rc style.o -o program
    succeeds ./program
    is_stopped ./program across
    reported 'sameregion check failed'
done
export RCC_CC="$CC"

# Usage: includes HEADER_TEXT FLAG...
includes() {
    echo "$1" >lib/case.h
    echo '#include <case.h>' >case.rc
    shift
    run "$RCC" "$@" -c case.rc
}

# One of the user's own headers needs nothing either, if it is clear what it means.
includes 'struct s { int deletes, traditional; }; void f(int deletes, char *traditional[]);' -I lib
[ "$status" = 0 ] || fail "a plain header is refused"
includes 'static int deletes, traditional;
    static inline long f(int x) { if (x) deletes = (int)traditional * 2; return (long)deletes; }' -I lib
[ "$status" = 0 ] || fail "a name after a condition or a cast is refused"
includes 'struct s { int nofree; char *norefcount; };' -isystem lib --check-free -include ccount.h
[ "$status" = 0 ] || fail "the words of ccount.h are refused"

# If it is not, the error has the fix, and the fix works.
includes 'char *traditional(int);' -isystem lib
[ "$status" = 0 ] || fail "a system header is refused"
includes 'char *traditional(int);' -I lib
[ "$status" = 1 ] || fail "exit status $status"
reported "note: 'traditional' is a keyword; if it is meant as a name"
reported '#pragma push_macro("traditional")'
cat >fixed.rc <<'END'
#pragma push_macro("traditional")
#undef traditional
#include <case.h>
#pragma pop_macro("traditional")
char *traditional last;
void f(void) { last = traditional(1); }
END
succeeds "$RCC" -I lib -c fixed.rc

for text in 'int deletes;' 'int sameregion = 1;' 'struct s { char *parentptr; };'; do
    echo "$text" >own.rc
    run "$RCC" -c own.rc
    reported "is a keyword; if it is meant as a name"
done

# A keyword that is merely misplaced is not taken for a name.
includes 'int sameregion *p;' -I lib
reported 'applies only to a pointer type'
if grep -q 'meant as a name' stderr; then fail "a misplaced keyword is taken for a name"; fi
