# Measurements. They print figures for the docs; the one test checks only that they still work.

EXTRA_DIST += bench/build.sh bench/check-share.sh bench/compare.sh bench/inference-time.sh \
    bench/tally.c bench/translation.sh bench/tools/scaling.c \
    $(patsubst $(srcdir)/%,%,$(wildcard $(addprefix $(srcdir)/bench/, \
        backends/*.h workloads/*.[ch] workloads/*/*.[ch])))

bench_tools = bench/tools/measure bench/tools/report
check_PROGRAMS += bench/tools/measure bench/tools/report
bench_tools_measure_SOURCES = bench/tools/measure.c
bench_tools_measure_LDADD = libregion/libregion.la
bench_tools_measure_LDFLAGS = -no-install
bench_tools_report_SOURCES = bench/tools/chart.c bench/tools/chart.h bench/tools/report.c \
    bench/tools/samples.c bench/tools/samples.h
bench_tools_report_LDADD = libregion/libregion.la
bench_tools_report_LDFLAGS = -no-install

CLEANFILES += bench/tools/scaling
bench/tools/scaling: bench/tools/scaling.c $(example_needs)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(build_with_rcc)

# A large C file and its flags, for bench-translation.
BENCH_FILE = $(firstword $(wildcard rcc/syntax/grammar.c $(srcdir)/rcc/syntax/grammar.c)) \
    -I$(srcdir)/include -I$(srcdir)/rcc -Ircc

run_bench = $(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/bench

.PHONY: bench bench-inference bench-scaling bench-translation clean-bench
bench: all $(bench_tools)
	@$(run_bench)/compare.sh

bench-scaling: all bench/tools/scaling
	@bench/tools/scaling

bench-translation: all $(bench_tools)
	@$(run_bench)/translation.sh $(BENCH_FILE)

bench-inference: all $(calc_generated)
	@$(run_bench)/check-share.sh
	@$(run_bench)/inference-time.sh

clean-local: clean-bench
clean-bench:
	rm -rf bench/results
