#!/bin/sh
# ./configure CC=rcc, with Automake's dependency tracking and a Libtool library.
# shellcheck source=tests/driver/project.sh
. "${top_srcdir:?}/tests/driver/project.sh"
for tool in autoreconf automake libtoolize; do
    $tool --version >"$out" 2>&1 || skip "$tool is not installed"
done

cat >configure.ac <<'END'
AC_INIT([shelf], [1])
AM_INIT_AUTOMAKE([foreign])
AC_PROG_CC
LT_INIT([disable-static])
AC_CHECK_FUNCS([memmove no_such_function])
AC_EGREP_CPP([region], [nothing of the kind], [AC_MSG_ERROR([the preprocessor adds text])])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
END
cat >Makefile.am <<'END'
lib_LTLIBRARIES = libshelf.la
libshelf_la_SOURCES = shelf.c other.c
libshelf_la_LDFLAGS = -export-symbols-regex '^shelf_'
bin_PROGRAMS = show
show_LDADD = libshelf.la
show_LDFLAGS = -no-install
END
exits 0 autoreconf -i

mkdir build && cd build
exits 0 ../configure CC=rcc ${EMULATOR:+--host="$(plain_cc -dumpmachine)"}
has "$out" 'whether the compiler supports GNU C... yes'
has "$out" 'dependency style of rcc... gcc3'
has "$out" 'whether to build shared libraries... yes'
has "$out" 'for memmove... yes'
has "$out" 'for no_such_function... no'
exits 0 make -j2
counts_references "$PWD/.libs"
rebuilds_for_header .. ./show
