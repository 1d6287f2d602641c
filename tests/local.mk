# The test harness.

TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = \
    export RCC='$(abs_top_builddir)/rcc/rcc' CC='$(CC)' \
        top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)';

if !HAVE_CUNIT
check-local:
	@echo "error: CUnit is missing, so the library's unit tests cannot run." >&2
	@echo "Install it (./bootstrap --install-deps does), then run ./configure again." >&2
	@exit 1
endif
