# Random programs, and a model that knows what each must do: see README.md one folder up.

check_PROGRAMS += tests/oracle/generate
tests_oracle_generate_SOURCES = \
    tests/oracle/actions.c \
    tests/oracle/actions.h \
    tests/oracle/block_edits.c \
    tests/oracle/block_edits.h \
    tests/oracle/control.c \
    tests/oracle/control.h \
    tests/oracle/edits.c \
    tests/oracle/edits.h \
    tests/oracle/evaluate.c \
    tests/oracle/evaluate.h \
    tests/oracle/execute.c \
    tests/oracle/execute.h \
    tests/oracle/flow.c \
    tests/oracle/flow.h \
    tests/oracle/frees.c \
    tests/oracle/frees.h \
    tests/oracle/functions.c \
    tests/oracle/functions.h \
    tests/oracle/generate.c \
    tests/oracle/grow.c \
    tests/oracle/grow.h \
    tests/oracle/holders.c \
    tests/oracle/holders.h \
    tests/oracle/invent.c \
    tests/oracle/invent.h \
    tests/oracle/library.c \
    tests/oracle/library.h \
    tests/oracle/lives.c \
    tests/oracle/lives.h \
    tests/oracle/machine.c \
    tests/oracle/machine.h \
    tests/oracle/memory.c \
    tests/oracle/memory.h \
    tests/oracle/print.c \
    tests/oracle/print.h \
    tests/oracle/program.c \
    tests/oracle/program.h \
    tests/oracle/random.c \
    tests/oracle/random.h \
    tests/oracle/site.c \
    tests/oracle/site.h \
    tests/oracle/sweep.c \
    tests/oracle/sweep.h \
    tests/oracle/types.c \
    tests/oracle/types.h

oracle_tests = tests/oracle/barriers.sh tests/oracle/check-free.sh tests/oracle/oracle.sh
TESTS += $(oracle_tests)
EXTRA_DIST += $(oracle_tests) tests/oracle/common.sh tests/oracle/world.h tests/oracle/world.rc

.PHONY: check-oracle check-oracle-frees
check-oracle: all tests/oracle/generate$(EXEEXT)
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/tests/oracle/oracle.sh $(SEEDS)

check-oracle-frees: all tests/oracle/generate$(EXEEXT)
	@$(AM_TESTS_ENVIRONMENT) $(SHELL) $(srcdir)/tests/oracle/check-free.sh $(SEEDS)

# Both oracles, run with debug builds of the shared libraries in debug/.
.PHONY: check-verifier
check-verifier: debug/libccount.so.$(interface_number)
	@ORACLE_LIBRARIES='$(abs_top_builddir)/debug' REGION_VERIFY=$${REGION_VERIFY-exact} \
	    $(MAKE) $(AM_MAKEFLAGS) check-oracle check-oracle-frees

# Its argument is region or ccount. The usual build tells when they have changed.
link_debug_library = $(MKDIR_P) debug && $(CC) $(DEFS) -DRGN_DEBUG=1 $(libregion_lib$1_la_CPPFLAGS) \
    $(CPPFLAGS) $(libregion_lib$1_la_CFLAGS) $(CFLAGS) $(LDFLAGS) -fPIC -shared -o $@ \
    -Wl,-soname,$(@F) -Wl,-Bsymbolic-functions $(filter -Wl%.map,$(libregion_lib$1_la_LDFLAGS)) \
    $(addprefix $(srcdir)/,$(sort $(filter %.c,$(libregion_lib$1_la_SOURCES) $(lib$1_verifier))))

debug/libregion.so.$(interface_number): libregion/libregion.la $(libregion_verifier)
	$(AM_V_CCLD)$(call link_debug_library,region) $(LIBS)

debug/libccount.so.$(interface_number): libregion/libccount.la $(libccount_verifier) \
    debug/libregion.so.$(interface_number)
	$(AM_V_CCLD)$(call link_debug_library,ccount) debug/libregion.so.$(interface_number) \
	    -Wl,-rpath,'$$ORIGIN' $(LIBS)

CLEANFILES += debug/libregion.so.$(interface_number) debug/libccount.so.$(interface_number)
