# The compiler.

EXTRA_PROGRAMS = rcc/rcc

rcc_rcc_SOURCES = \
    rcc/driver/build.c rcc/driver/build.h \
    rcc/driver/cleanup.c rcc/driver/cleanup.h \
    rcc/driver/commands.c rcc/driver/commands.h \
    rcc/driver/complain.c rcc/driver/complain.h \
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
    rcc/driver/translate.h \
    rcc/driver/words.c rcc/driver/words.h

rcc_rcc_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_builddir)/rcc -I$(top_srcdir)/rcc
rcc_rcc_LDADD = libregion/libregion.la
# With the static libregion, rcc/rcc is the executable itself and not a Libtool script.
rcc_rcc_LDFLAGS = -static

BUILT_SOURCES += rcc/driver/configured.h
CLEANFILES += rcc/driver/configured.h
$(rcc_rcc_OBJECTS): | rcc/driver/configured.h
rcc/driver/configured.h: Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && printf '#define CONFIGURED_%s "%s"\n' \
	    VERSION '$(PACKAGE_VERSION)' TOP_SRCDIR '$(top_srcdir)' BINDIR '$(bindir)' \
	    INCLUDEDIR '$(includedir)' LIBDIR '$(libdir)' >$@.new && mv $@.new $@
