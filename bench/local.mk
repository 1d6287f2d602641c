# Measurements. None is a test: they print figures for the docs.

EXTRA_DIST += bench/check-share.sh bench/inference-time.sh bench/tally.c

.PHONY: bench-inference
bench-inference: all $(calc_generated)
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/bench/check-share.sh
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/bench/inference-time.sh
