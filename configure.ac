AC_PREREQ([2.69])
AC_INIT([rc], [0.4.0])
AC_CONFIG_SRCDIR([rcc/driver/translate.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])

dnl The Makefile finds tests with GNU make's wildcards, hence -Wno-portability.
AM_INIT_AUTOMAKE([1.14 foreign std-options subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT

dnl A release carries the generated lexers and parsers, so neither tool has to be present.
AC_CHECK_PROGS([LEX], [flex], ['${SHELL} $(top_srcdir)/build-aux/missing flex'])
AC_CHECK_PROGS([YACC], [bison], ['${SHELL} $(top_srcdir)/build-aux/missing bison'])
AC_SUBST([LEX_OUTPUT_ROOT], [lex.yy])

AC_MSG_CHECKING([whether $CC accepts C11 with GNU extensions])
rc_saved_CFLAGS=$CFLAGS
CFLAGS="-std=gnu11 $CFLAGS"
AC_COMPILE_IFELSE(
    [AC_LANG_PROGRAM([[#include <stdatomic.h>
                       static _Thread_local _Atomic int count;]],
                     [[__typeof__(_Alignof(int)) size = 0; return count + (int)size;]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([RC needs a C11 compiler with GNU extensions, such as gcc or clang])])
CFLAGS=$rc_saved_CFLAGS

AC_ARG_VAR([OTHER_CC], [a second C compiler for the tests to run rcc with])
AC_CHECK_DECL([__clang__], [rc_other_cc=gcc], [rc_other_cc=clang])
AC_CHECK_PROGS([OTHER_CC], [$rc_other_cc])

AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([RC needs POSIX threads])])

AC_ARG_VAR([CUNIT_CFLAGS], [C compiler flags for CUnit])
AC_ARG_VAR([CUNIT_LIBS], [linker flags for CUnit (default: -lcunit)])
: "${CUNIT_LIBS:=-lcunit}"
AC_MSG_CHECKING([for CUnit])
rc_saved_LIBS=$LIBS
CFLAGS="$CUNIT_CFLAGS $CFLAGS"
LIBS="$CUNIT_LIBS $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <CUnit/Basic.h>]], [[return CU_initialize_registry();]])],
               [have_cunit=yes], [have_cunit=no])
CFLAGS=$rc_saved_CFLAGS
LIBS=$rc_saved_LIBS
AC_MSG_RESULT([$have_cunit])
AM_CONDITIONAL([HAVE_CUNIT], [test "$have_cunit" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_ARG_ENABLE([debug],
              [AS_HELP_STRING([--enable-debug], [run assertions and a heap verifier in the library])])
AS_IF([test "$enable_debug" = yes], [AC_DEFINE([RGN_DEBUG], [1])])
AM_CONDITIONAL([DEBUG], [test "$enable_debug" = yes])

dnl Automake would take each word of a make function in TESTS for a test; it leaves this alone.
AC_SUBST([PROGRAM_TESTS], ['$(program_tests)'])

AC_CONFIG_FILES([Makefile libregion/libregion.pc])
AC_OUTPUT
