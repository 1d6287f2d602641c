# The compiler.

bin_PROGRAMS += rcc/rcc

rcc_generated = rcc/syntax/grammar.c rcc/syntax/grammar.h rcc/syntax/scanner.c

rcc_rcc_SOURCES = \
    $(rcc_generated) \
    rcc/driver/build.c rcc/driver/build.h \
    rcc/driver/cleanup.c rcc/driver/cleanup.h \
    rcc/driver/commands.c rcc/driver/commands.h \
    rcc/driver/complain.c rcc/driver/complain.h \
    rcc/driver/dialect.c rcc/driver/dialect.h \
    rcc/driver/encoding.c rcc/driver/encoding.h \
    rcc/driver/files.c rcc/driver/files.h \
    rcc/driver/flags.c rcc/driver/flags.h \
    rcc/driver/inputs.c rcc/driver/inputs.h \
    rcc/driver/locations.c rcc/driver/locations.h \
    rcc/driver/main.c \
    rcc/driver/markers.c rcc/driver/markers.h \
    rcc/driver/options.c rcc/driver/options.h \
    rcc/driver/outputs.c rcc/driver/outputs.h \
    rcc/driver/paths.c rcc/driver/paths.h \
    rcc/driver/plan.c rcc/driver/plan.h \
    rcc/driver/process.c rcc/driver/process.h \
    rcc/driver/temporaries.c rcc/driver/temporaries.h \
    rcc/driver/translate.c rcc/driver/translate.h \
    rcc/driver/words.c rcc/driver/words.h \
    rcc/support/collections.c rcc/support/collections.h \
    rcc/support/colour.c rcc/support/colour.h \
    rcc/support/column.c rcc/support/column.h \
    rcc/support/context.c rcc/support/context.h \
    rcc/support/diagnostic.c rcc/support/diagnostic.h \
    rcc/support/limits.h \
    rcc/support/name.c rcc/support/name.h \
    rcc/support/rule.c rcc/support/rule.h \
    rcc/support/scope.c rcc/support/scope.h \
    rcc/support/source.c rcc/support/source.h \
    rcc/support/token.h \
    rcc/libc/lookup.c rcc/libc/lookup.h \
    rcc/libc/table.c rcc/libc/table.h \
    rcc/syntax/aside.c rcc/syntax/aside.h \
    rcc/syntax/ast.h \
    rcc/syntax/build_declaration.c rcc/syntax/build_declaration.h \
    rcc/syntax/build_expr.c rcc/syntax/build_expr.h \
    rcc/syntax/build_stmt.c rcc/syntax/build_stmt.h \
    rcc/syntax/clash.c rcc/syntax/clash.h \
    rcc/syntax/declarator.c rcc/syntax/declarator.h \
    rcc/syntax/directive.c rcc/syntax/directive.h \
    rcc/syntax/keyword.c rcc/syntax/keyword.h \
    rcc/syntax/parse.c rcc/syntax/parse.h \
    rcc/syntax/parser.c rcc/syntax/parser.h \
    rcc/syntax/scan.c rcc/syntax/scan.h \
    rcc/syntax/syntax_error.c rcc/syntax/syntax_error.h \
    rcc/syntax/target.c rcc/syntax/target.h \
    rcc/syntax/tokenize.c rcc/syntax/tokenize.h \
    rcc/sema/annotation.c rcc/sema/annotation.h \
    rcc/sema/arithmetic.c rcc/sema/arithmetic.h \
    rcc/sema/builtin.c rcc/sema/builtin.h \
    rcc/sema/check.c rcc/sema/check.h \
    rcc/sema/checker.c rcc/sema/checker.h \
    rcc/sema/compatibility.c rcc/sema/compatibility.h \
    rcc/sema/constant.c rcc/sema/constant.h \
    rcc/sema/construct.c rcc/sema/construct.h \
    rcc/sema/contents.c rcc/sema/contents.h \
    rcc/sema/declaration.c rcc/sema/declaration.h \
    rcc/sema/declared_type.c rcc/sema/declared_type.h \
    rcc/sema/deletion.c rcc/sema/deletion.h \
    rcc/sema/expression.c rcc/sema/expression.h \
    rcc/sema/extent.c rcc/sema/extent.h \
    rcc/sema/function.c rcc/sema/function.h \
    rcc/sema/harmless.c rcc/sema/harmless.h \
    rcc/sema/indexing.c rcc/sema/indexing.h \
    rcc/sema/initializer.c rcc/sema/initializer.h \
    rcc/sema/library.c rcc/sema/library.h \
    rcc/sema/literal.c rcc/sema/literal.h \
    rcc/sema/nofree.c rcc/sema/nofree.h \
    rcc/sema/operator.c rcc/sema/operator.h \
    rcc/sema/packing.c rcc/sema/packing.h \
    rcc/sema/place.c rcc/sema/place.h \
    rcc/sema/query.c rcc/sema/query.h \
    rcc/sema/symbol.h \
    rcc/sema/tag.c rcc/sema/tag.h \
    rcc/sema/type.c rcc/sema/type.h \
    rcc/flow/bases.c rcc/flow/bases.h \
    rcc/flow/builder.c rcc/flow/builder.h \
    rcc/flow/cells.c rcc/flow/cells.h \
    rcc/flow/flow.c rcc/flow/flow.h \
    rcc/flow/frame.h \
    rcc/flow/graph.c rcc/flow/graph.h \
    rcc/flow/jumps.c rcc/flow/jumps.h \
    rcc/flow/live_range.c rcc/flow/live_range.h \
    rcc/flow/liveness.c rcc/flow/liveness.h \
    rcc/flow/locals.c rcc/flow/locals.h \
    rcc/flow/lower_branch.c rcc/flow/lower_branch.h \
    rcc/flow/lower_call.c rcc/flow/lower_call.h \
    rcc/flow/lower_construct.c rcc/flow/lower_construct.h \
    rcc/flow/lower_expr.c rcc/flow/lower_expr.h \
    rcc/flow/lower_place.c rcc/flow/lower_place.h \
    rcc/flow/lower_stmt.c rcc/flow/lower_stmt.h \
    rcc/flow/operands.c rcc/flow/operands.h \
    rcc/flow/resizing.c rcc/flow/resizing.h \
    rcc/flow/staleness.c rcc/flow/staleness.h \
    rcc/rlang/calls.c rcc/rlang/calls.h \
    rcc/rlang/decide.c rcc/rlang/decide.h \
    rcc/rlang/entail.c rcc/rlang/entail.h \
    rcc/rlang/facts.c rcc/rlang/facts.h \
    rcc/rlang/fresh.c rcc/rlang/fresh.h \
    rcc/rlang/globals.c rcc/rlang/globals.h \
    rcc/rlang/handles.c rcc/rlang/handles.h \
    rcc/rlang/infer.c rcc/rlang/infer.h \
    rcc/rlang/print.c rcc/rlang/print.h \
    rcc/rlang/program.h \
    rcc/rlang/races.c rcc/rlang/races.h \
    rcc/rlang/reasons.c rcc/rlang/reasons.h \
    rcc/rlang/routines.c rcc/rlang/routines.h \
    rcc/rlang/solver.c rcc/rlang/solver.h \
    rcc/rlang/suggest.c rcc/rlang/suggest.h \
    rcc/rlang/text.c rcc/rlang/text.h \
    rcc/rlang/translate.c rcc/rlang/translate.h \
    rcc/rlang/variables.c rcc/rlang/variables.h \
    rcc/rlang/verdict.h \
    rcc/rlang/verify.c rcc/rlang/verify.h \
    rcc/instrument/atomic.c rcc/instrument/atomic.h \
    rcc/instrument/barrier.c rcc/instrument/barrier.h \
    rcc/instrument/base.c rcc/instrument/base.h \
    rcc/instrument/capture.c rcc/instrument/capture.h \
    rcc/instrument/cleanup.c rcc/instrument/cleanup.h \
    rcc/instrument/code.c rcc/instrument/code.h \
    rcc/instrument/construct.c rcc/instrument/construct.h \
    rcc/instrument/copy.c rcc/instrument/copy.h \
    rcc/instrument/declaration.c rcc/instrument/declaration.h \
    rcc/instrument/definition.c rcc/instrument/definition.h \
    rcc/instrument/discipline.h \
    rcc/instrument/exit.c rcc/instrument/exit.h \
    rcc/instrument/explain.c rcc/instrument/explain.h \
    rcc/instrument/expression.c rcc/instrument/expression.h \
    rcc/instrument/guard.c rcc/instrument/guard.h \
    rcc/instrument/heat.c rcc/instrument/heat.h \
    rcc/instrument/home.c rcc/instrument/home.h \
    rcc/instrument/instrument.c rcc/instrument/instrument.h \
    rcc/instrument/jump.c rcc/instrument/jump.h \
    rcc/instrument/layout.c rcc/instrument/layout.h \
    rcc/instrument/library.c rcc/instrument/library.h \
    rcc/instrument/lifetime.c rcc/instrument/lifetime.h \
    rcc/instrument/rewriter.c rcc/instrument/rewriter.h \
    rcc/instrument/pins.c rcc/instrument/pins.h \
    rcc/instrument/roots.c rcc/instrument/roots.h \
    rcc/instrument/statement.c rcc/instrument/statement.h \
    rcc/instrument/store.c rcc/instrument/store.h \
    rcc/instrument/type_of.c rcc/instrument/type_of.h \
    rcc/instrument/variant.c rcc/instrument/variant.h \
    rcc/instrument/words.c rcc/instrument/words.h \
    rcc/disciplines/checked_free.c rcc/disciplines/checked_free.h \
    rcc/disciplines/regions.c rcc/disciplines/regions.h \
    rcc/emit/argument_packs.c rcc/emit/argument_packs.h \
    rcc/emit/emit.c rcc/emit/emit.h \
    rcc/emit/line_zero.c rcc/emit/line_zero.h \
    rcc/emit/preamble.c rcc/emit/preamble.h \
    rcc/emit/unused.c rcc/emit/unused.h

rcc_rcc_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_builddir)/rcc -I$(top_srcdir)/rcc
# With the library's objects in it, rcc/rcc is the executable itself and not a Libtool script, and
# needs no library to start, even under --disable-static.
rcc_rcc_LDADD = $(libregion_libregion_la_OBJECTS)
rcc_rcc_DEPENDENCIES = libregion/libregion.la

EXTRA_DIST += rcc/syntax/grammar.y rcc/syntax/scanner.l
MAINTAINERCLEANFILES += $(rcc_generated)

%/syntax/grammar.c %/syntax/grammar.h: %/syntax/grammar.y
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(YACC) -Wall -Werror -d -o $(@D)/grammar.c $<

rcc/syntax/scanner.c: rcc/syntax/scanner.l
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(LEX) -o $@ $<

BUILT_SOURCES += rcc/syntax/grammar.h rcc/driver/configured.h
CLEANFILES += rcc/driver/configured.h
$(rcc_rcc_OBJECTS): | rcc/syntax/grammar.h rcc/driver/configured.h
rcc/driver/configured.h: Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && printf '#define CONFIGURED_%s "%s"\n' \
	    VERSION '$(PACKAGE_VERSION)' TOP_SRCDIR '$(top_srcdir)' BINDIR '$(bindir)' \
	    INCLUDEDIR '$(includedir)' LIBDIR '$(libdir)' >$@.new && mv $@.new $@
