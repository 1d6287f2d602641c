#!/bin/sh
# --check-free in each way that a program can be put together, and where malloc is someone else's.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"
cd "$scratch"
export REGION_OPTIONS=bad_free=abort

cat >checked.c <<'END'
#include <stdlib.h>
#include <string.h>
struct pair { char *first, *second; };
struct pair pair;
void unchecked(struct pair *pair);
int check(int dangles) {
    pair.first = strdup("first");
    pair.second = realloc(calloc(1, 1), 100);
    char *first = pair.first;
    unchecked(&pair);
    free(first);
    if (dangles) free(pair.second = malloc(1));
    return 0;
}
END
cat >unchecked.c <<'END'
#include <stdlib.h>
struct pair { char *first, *second; };
void unchecked(struct pair *pair) {
    pair->first = realloc(pair->second, 5000);
    free(pair->first);
}
END
echo 'int check(int); int main(int count, char **words) { return check(count > 1); }' >main.c

build() {
    succeeds "$RCC" --cc="$CC" "$@"
}

checks() {
    succeeds "$@"
    is_stopped "$@" dangles
    reported 'checked.c:12: bad free'
}

checks_nothing() {
    run "$@" dangles
    [ "$status" = 0 ] || fail "exit status $status"
    reported 'no free is checked'
}

build -c -fPIC unchecked.c main.c
build --check-free -O2 -c -fPIC checked.c
build --check-free main.o checked.o unchecked.o -o mixed
case $CC in *-fsanitize=*address* | *-fsanitize=*thread*)
    checks_nothing ./mixed
    exit
    ;;
esac
checks ./mixed

echo "# Without the address space for a flat table of marks"
checks sh -c 'ulimit -v 200000 && exec ./mixed "$@"' sh

echo "# In a shared library that the program links, or loads too late to provide malloc"
build --check-free -shared checked.o unchecked.o -o libchecked.so
build main.o ./libchecked.so -o linked
checks ./linked
cat >loader.c <<'END'
#include <dlfcn.h>
int main(void) {
    int (*check)(int) = (int (*)(int))dlsym(dlopen("./libchecked.so", RTLD_NOW), "check");
    return check(1);
}
END
# shellcheck disable=SC2086 # the compiler may have flags of its own
succeeds $CC loader.c -o loader -ldl
checks_nothing ./loader

echo "# With a library whose handlers for fork come before ours, and allocate"
cat >early.c <<'END'
#include <pthread.h>
#include <stdlib.h>
static void *volatile block;
static void allocate(void) { free(block = malloc(100000)); }
__attribute__((constructor)) static void start(void) { pthread_atfork(allocate, allocate, allocate); }
void early(void) {}
END
echo 'void early(void); void between(void) { early(); }' >between.c
cat >forks.c <<'END'
#include <sys/wait.h>
#include <unistd.h>
void between(void);
int main(void) { int status = 0; between(); return fork() && (wait(&status) < 0 || status); }
END
# shellcheck disable=SC2086
{
    succeeds $CC -shared -fPIC -pthread early.c -o libearly.so
    succeeds $CC -shared -fPIC between.c "$PWD/libearly.so" -o libbetween.so
}
build --check-free forks.c ./libbetween.so -o forks
succeeds ./forks

echo "# In a static link, with glibc's functions for tuning"
echo '#include <malloc.h>
int main(void) { return !mallopt(M_TRIM_THRESHOLD, -1) || malloc_trim(0) < 0; }' >tuned.c
# shellcheck disable=SC2086
if [ -f "${top_builddir:?}/libregion/.libs/libccount.a" ] && $CC -static tuned.c -o tuned; then
    build --check-free -static tuned.c -o tuned
    succeeds ./tuned
fi

echo "# With more sites that allocate than can be named"
cat >sites.c <<'END'
#include <stdlib.h>
void *global;
int main(void) {
    static char sites[20000];
    for (int i = 0; i < 20000; i++) global = __rc_malloc_at(1, &sites[i]);
    free(global);
}
END
build --check-free sites.c -o sites
is_stopped ./sites
reported 'sites.c:6: bad free'

echo "# With an allocator of the program's own, whole or in part"
cat >own.c <<'END'
#include <stddef.h>
#include <string.h>
static _Alignas(16) char arena[1 << 20];
static size_t used;
static void *cut(size_t size) { return arena + (used += (size | 15) + 1) - ((size | 15) + 1); }
void *malloc(size_t size) { return cut(size); }
void free(void *block) { (void)block; }
#ifdef WHOLE
void *calloc(size_t count, size_t size) { return cut(count * size); }
void *realloc(void *old, size_t size) { return old ? memmove(cut(size), old, size) : cut(size); }
#endif
END
build --check-free -DWHOLE own.c main.o checked.o unchecked.o -o own
checks_nothing ./own
build --check-free own.c main.o checked.o unchecked.o -o own
is_stopped ./own
reported 'but not all of them'

echo "# A program that uses only regions has none of it"
echo '#include <stdlib.h>
int main(void) { free(malloc(1)); deleteregion(newregion()); }' >regions.rc
build regions.rc -o regions
if grep -q 'libccount' regions; then fail "a program without --check-free links libccount"; fi
