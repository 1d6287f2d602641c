# The tests of rcc and libregion together. Every program in these folders is a test of its own,
# which harness/run judges: see README.md here.

program_folders = regions memory threads free original infer reject c-language
programs_in = $(sort $(patsubst $(srcdir)/%,%,$(wildcard $(addprefix $(srcdir)/$1/,*.rc *.c))))
program_tests := $(foreach folder,$(program_folders),$(call programs_in,tests/$(folder)))
script_tests = tests/csmith.sh tests/inference.sh tests/examples.sh tests/self-host.sh \
    tests/bench.sh tests/ccount.sh tests/free/linking.sh

TESTS += $(script_tests) $(PROGRAM_TESTS)
EXTRA_DIST += $(script_tests) $(program_tests) tests/.clang-tidy tests/free/.clang-tidy tests/README.md \
    tests/c-language/show.h tests/threads/abandoned-locals.h tests/harness tests/no-cunit.sh

TEST_EXTENSIONS = .sh .rc .c
SH_LOG_COMPILER = $(SHELL)
RC_LOG_COMPILER = $(SHELL) $(srcdir)/tests/harness/run
C_LOG_COMPILER = $(RC_LOG_COMPILER)

# A program that links with this libregion needs these of its flags, and they suit only $(CC).
runtime_flags = $(filter -fsanitize% -fno-sanitize% -m32 --coverage,$(CC) $(CFLAGS))

AM_TESTS_ENVIRONMENT = export \
    RCC='$(abs_top_builddir)/rcc/rcc$(EXEEXT)' \
    CC='$(strip $(CC) $(filter $(runtime_flags),$(CFLAGS)))' \
    OTHER_CC='$(if $(runtime_flags),,$(OTHER_CC))' \
    top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)' \
    THOROUGH='$(THOROUGH)' bindir='$(bindir)' includedir='$(includedir)' libdir='$(libdir)' \
    docdir='$(docdir)' mandir='$(mandir)' LEVELS='$(LEVELS)' \
    rcc_sources='$(rcc_rcc_SOURCES) $(nodist_rcc_rcc_SOURCES)';

# The tests compile several hundred small programs, so use every core unless told otherwise.
AM_MAKEFLAGS = $(if $(filter check,$(MAKECMDGOALS)),$(if $(filter -j%,$(MAKEFLAGS)),,$(all_cores)))
all_cores = -j$(shell nproc || echo 1)

tests/examples.log: $(example_programs)

.PHONY: check-csmith check-threads
SEEDS = 1-500
check-csmith: all
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/tests/csmith.sh $(SEEDS)

check-threads:
	@$(MAKE) $(AM_MAKEFLAGS) check \
	    TESTS='$(foreach test,$(TESTS),$(if $(findstring thread,$(test)),$(test)))'

if !HAVE_CUNIT
TESTS += tests/no-cunit.sh
endif
