#!/bin/sh
# Usage: build.sh WORKLOAD BACKEND OUTPUT
# Builds one workload for one back end.
set -eu
workloads=${top_srcdir:?}/bench/workloads
flags='' libraries='' compiler=${CC:?} header=$2.h

case $1 in
one-thread | two-threads)
    [ "$1" = two-threads ] || flags=-DTHREADS=1
    set -- "$1" "$2" "$3" "$workloads/threads/threads.c" "$workloads/requests/serve.c"
    ;;
interrupted | scattered)
    flags=-D$(echo "$1" | tr '[:lower:]' '[:upper:]')
    set -- "$1" "$2" "$3" "$workloads/crossing/crossing.c"
    ;;
*) set -- "$1" "$2" "$3" "$workloads/$1"/*.c ;;
esac

# Usage: use_rcc HEADER [FLAGS]
use_rcc() {
    header=$1 compiler="${RCC:?} ${2-}"
    export RCC_CC="$CC"
}

case $2 in
rc) use_rcc rc.h ;;
unsafe) use_rcc rc.h '--no-counts --checks=none' ;;
no-counts) use_rcc rc.h --no-counts ;;
no-checks) use_rcc rc.h --checks=none ;;
all-checks) use_rcc rc.h --checks=all ;;
no-qualifiers) use_rcc rc.h --ignore-qualifiers ;;
check-free) use_rcc malloc.h '--check-free --ignore-qualifiers' ;;
glibc) header=malloc.h ;;
jemalloc) header=malloc.h libraries=-ljemalloc ;;
mimalloc*) libraries=-lmimalloc ;;
apr) flags="$flags $(apr-1-config --includes --cppflags)" libraries=-lapr-1 ;;
boehm) libraries=-lgc ;;
esac

output=$3
shift 3
# shellcheck disable=SC2086 # one word per flag
$compiler ${BENCH_CFLAGS--O2} $flags -pthread -I "$top_srcdir/include" -DBACKEND="\"$header\"" \
    "$workloads/main.c" "$@" -o "$output" $libraries
