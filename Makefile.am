# One non-recursive build: each folder describes itself in a local.mk, included below.

ACLOCAL_AMFLAGS = -I m4

WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition \
    -Wwrite-strings -Wundef $(WERROR)
AM_CPPFLAGS = -I$(top_srcdir)/include
AM_CFLAGS = -std=gnu11 $(WARNINGS)

bin_PROGRAMS =
lib_LTLIBRARIES =
check_PROGRAMS =
TESTS =
BUILT_SOURCES =
nobase_dist_doc_DATA =
EXTRA_DIST = bootstrap .ci/run .clang-format .clang-tidy \
    build-aux/check-tarball build-aux/layers build-aux/lint build-aux/require \
    build-aux/without-generators
CLEANFILES =
MAINTAINERCLEANFILES =

include include/local.mk
include libregion/local.mk
include libregion/ccount/local.mk
include rcc/local.mk
include examples/local.mk
include bench/local.mk
include docs/local.mk
include tests/local.mk
include tests/docs/local.mk
include tests/compat/local.mk
include tests/debugging/local.mk
include tests/driver/local.mk
include tests/fuzz/local.mk
include tests/oracle/local.mk
include tests/package/local.mk
if HAVE_CUNIT
include tests/rlang/local.mk
include tests/unit/local.mk
include tests/unit/ccount/local.mk
endif

.PHONY: programs format lint lint-check-format lint-layers lint-tidy lint-shell

# Everything that `make check` would build.
programs: all
	@$(MAKE) $(AM_MAKEFLAGS) $(check_PROGRAMS) $(example_programs)

format:
	$(srcdir)/build-aux/lint format

lint: lint-check-format lint-layers lint-tidy lint-shell
lint-tidy: $(BUILT_SOURCES)
lint-check-format lint-tidy lint-shell:
	top_builddir='$(abs_top_builddir)' $(srcdir)/build-aux/lint $(@:lint-%=%)

lint-layers: $(libregion_libregion_la_OBJECTS) $(libregion_libccount_la_OBJECTS)
	$(srcdir)/build-aux/layers '$(srcdir)' \
	    $(libregion_libregion_la_OBJECTS) $(libregion_libccount_la_OBJECTS)

dist-hook:
	$(srcdir)/build-aux/check-tarball '$(srcdir)' '$(distdir)'

# Without this, a program linked with -lregion would not find the new library when it starts.
install-exec-hook: install-joint-library
	if test -z "$(DESTDIR)" && test "$$(id -u)" = 0; then \
	    PATH="$$PATH:/sbin:/usr/sbin" $(LDCONFIG) || echo "warning: $(LDCONFIG) failed" >&2; \
	fi
LDCONFIG = ldconfig
