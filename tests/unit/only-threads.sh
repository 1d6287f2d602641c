#!/bin/sh
# The library's thread suites alone, under a name by which `make check-threads` finds it.
exec "${top_builddir:?}/tests/unit/run" pending threads threads-moving
