#!/bin/sh
# CMake identifies the compiler behind rcc, probes through it, and reads its dependency files.
# shellcheck source=tests/driver/project.sh
. "${top_srcdir:?}/tests/driver/project.sh"
installed cmake || skip "cmake is not installed"

cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.13)
project(shelf C)
include(CheckCCompilerFlag)
include(CheckFunctionExists)
check_c_compiler_flag(-fno-such-flag HAS_FLAG)
check_function_exists(memmove HAS_MEMMOVE)
message(STATUS "found ${CMAKE_C_COMPILER_ID}, flag '${HAS_FLAG}', memmove '${HAS_MEMMOVE}'")
set(CMAKE_C_USE_RESPONSE_FILE_FOR_OBJECTS ON)
add_library(shelf SHARED shelf.c other.c)
add_executable(show show.c)
target_link_libraries(show shelf)
END

identity=GNU
! plain_cc -dM -E -x c /dev/null | grep -q __clang__ || identity=Clang
mkdir build && cd build
exits 0 env CC=rcc cmake -G 'Unix Makefiles' ..
has "$out" "found $identity, flag '', memmove '1'"
has "$out" 'Detecting C compiler ABI info - done'
exits 0 make -j2
counts_references "$PWD"
rebuilds_for_header .. ./show
