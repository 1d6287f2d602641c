# Tests that the documentation is true: see README.md one folder up.

docs_tests = tests/docs/guards.sh tests/docs/links.sh tests/docs/reference.sh tests/docs/samples.sh

TESTS += $(docs_tests)
EXTRA_DIST += $(docs_tests) tests/docs/blocks.awk tests/docs/edit.awk

.PHONY: check-samples
check-samples: all
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/tests/docs/samples.sh \
	    $(addprefix $(abs_top_srcdir)/,$(PAGES))
