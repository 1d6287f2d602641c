#!/bin/sh
# The library's thread suite alone, under a name by which `make check-threads` finds it.
exec "${top_builddir:?}/tests/unit/run" threads
