# Tests of what is installed and released.

package_tests = tests/package/exports.sh tests/package/layers.sh tests/package/staged.sh

TESTS += $(package_tests)
EXTRA_DIST += $(package_tests) tests/package/fresh.sh tests/package/installed.sh

installcheck-local:
	@$(AM_TESTS_ENVIRONMENT) DESTDIR='$(DESTDIR)' $(SHELL) $(srcdir)/tests/package/installed.sh \
	    "$$(echo rcc | sed '$(transform)')" || test $$? = 77

.PHONY: check-install
check-install: dist
	+@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/tests/package/fresh.sh \
	    '$(abs_top_builddir)/$(distdir).tar.gz'
