# The examples are built the way a user would build them, by `make examples` and `make demo`.

rc_examples = examples/dangling examples/list examples/server
example_programs = $(rc_examples) examples/calc/calc examples/plain

calc_sources = $(addprefix examples/calc/,compile.rc main.rc run.rc syntax.rc)
calc_headers = $(addprefix examples/calc/,code.h syntax.h)
calc_generated = examples/calc/lexer.c examples/calc/parser.c examples/calc/parser.h

nobase_dist_doc_DATA += $(rc_examples:=.rc) examples/plain.c $(calc_sources) $(calc_headers) \
    $(calc_generated) examples/calc/lexer.l examples/calc/parser.y examples/calc/primes.calc
CLEANFILES += $(example_programs)
MAINTAINERCLEANFILES += $(calc_generated)

example_flags = $(CPPFLAGS) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS)
example_needs = rcc/rcc$(EXEEXT) libregion/libregion.la
build_with_rcc = rcc/rcc --cc='$(CC)' $(example_flags) $(filter %.rc %.c,$^) -o $@

$(rc_examples): %: %.rc $(example_needs)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(build_with_rcc)

examples/calc/calc: $(calc_sources) $(calc_headers) $(calc_generated) $(example_needs)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(build_with_rcc) -I $(@D) -I $(srcdir)/$(@D)

%/calc/parser.c %/calc/parser.h: %/calc/parser.y
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(YACC) -Wall -d -o $(@D)/parser.c $<

examples/calc/lexer.c: examples/calc/lexer.l
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(LEX) -o $@ $<

examples/plain: examples/plain.c libregion/libregion.la
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(LIBTOOL) --silent --tag=CC --mode=link \
	    $(CC) -static $(AM_CPPFLAGS) $(example_flags) $^ -o $@

.PHONY: examples demo
examples: all
	@$(MAKE) $(AM_MAKEFLAGS) --no-print-directory $(example_programs)

demo: all
	@$(MAKE) $(AM_MAKEFLAGS) --no-print-directory examples/list examples/dangling
	@printf '\n== examples/list.rc builds a list in a region, prints it and deletes the region:\n'
	@examples/list $(srcdir)/examples/*.rc
	@printf '\n== examples/dangling.rc keeps a pointer into a region that it deletes:\n'
	@ulimit -c 0; examples/dangling; test $$? = 134
	@printf '\n== The program was stopped at the deletion, before the pointer could be used.\n'
