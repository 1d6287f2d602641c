#!/bin/sh
# Usage: fresh.sh TARBALL
# Installs from the tarball, with no flex, bison or Autotools, and from a clone, out of tree. Each
# installation must work once its sources are gone. `make check-install` runs this.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

tarball=$1
export CFLAGS=-O0 # what is tested is where files go, and this builds soonest

# Usage: check_installation PREFIX NAME
check_installation() {
    rm -rf "$scratch/sources"
    bindir=$1/bin libdir=$1/lib includedir=$1/include mandir=$1/share/man docdir=$1/share/doc/rc \
        sh "$top_srcdir/tests/package/installed.sh" "$2" >"$scratch/log" 2>&1 ||
        fail "$1: $(cat "$scratch/log")"
    echo "PASS: ${1##*/}"
}

mkdir "$scratch/sources"
(
    cd "$scratch/sources"
    tar -xzf "$tarball" --strip-components=1
    # shellcheck disable=SC2016 # for the inner shell
    "$top_srcdir/build-aux/without-generators" sh -c '
        ./configure --quiet --prefix="$1" && make -s check TESTS=tests/examples.sh &&
            make -s install LDCONFIG=:' sh "$scratch/from-the-tarball"
)
check_installation "$scratch/from-the-tarball" rcc

[ -e "$top_srcdir/.git" ] || skip "the tarball installs, but there is no repository to clone"
git clone --quiet "$top_srcdir" "$scratch/sources"
(
    cd "$scratch/sources"
    ./bootstrap
    mkdir build
    cd build
    ../configure --quiet --prefix="$scratch/from-a-clone" --program-prefix=rc- --disable-static
    make -s install LDCONFIG=:
)
check_installation "$scratch/from-a-clone" rc-rcc
