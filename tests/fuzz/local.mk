# `make fuzz` builds the translator again, with libFuzzer and the sanitizers, in fuzz/, and runs it.

fuzz_harness = tests/fuzz/mutate.c tests/fuzz/translate.c
EXTRA_DIST += $(fuzz_harness) tests/fuzz/fuzz.sh tests/fuzz/seed.awk

FUZZ_CC = clang
FUZZ_SECONDS = 1200
FUZZ_FLAGS =

fuzz_cflags = -std=gnu11 -O1 -gline-tables-only -fsanitize=address,undefined \
    -fno-sanitize=null -fno-sanitize-recover=all
# Tracing comparisons is slow, and helps little with text.
fuzz_coverage = -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp
fuzz_sources = $(fuzz_harness) \
    $(filter-out rcc/driver/main.c,$(rcc_rcc_SOURCES)) $(libregion_libregion_la_SOURCES)
fuzz_objects = $(patsubst %.c,fuzz/%.o,$(filter %.c,$(fuzz_sources)))

fuzz/%.o: %.c | $(BUILT_SOURCES)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(FUZZ_CC) $(rcc_rcc_CPPFLAGS) $(fuzz_cflags) -MMD -MP \
	    $(if $(filter fuzz/rcc/%,$@),$(fuzz_coverage)) -c $< -o $@

fuzz/translate: $(fuzz_objects)
	$(AM_V_GEN)$(FUZZ_CC) $(fuzz_cflags) -fsanitize=fuzzer $^ -o $@

-include $(wildcard $(fuzz_objects:.o=.d))

.PHONY: fuzz clean-fuzz
fuzz: all fuzz/translate
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/tests/fuzz/fuzz.sh $(FUZZ_SECONDS) $(FUZZ_FLAGS)

clean-local: clean-fuzz
clean-fuzz:
	rm -rf fuzz
