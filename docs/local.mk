# The manual.

manual_pages := $(patsubst $(srcdir)/%,%,$(wildcard $(srcdir)/docs/*.md))
EXTRA_DIST += $(manual_pages)
