# The manual. It is installed with the examples, laid out as here so that its links hold.

manual_pages := $(patsubst $(srcdir)/%,%,$(wildcard $(srcdir)/docs/*.md))
nobase_dist_doc_DATA += NEWS README.md $(manual_pages) docs/performance.svg

dist_man_MANS = docs/rcc.1
# --program-prefix renames the command, not the library.
notrans_dist_man_MANS = docs/region.3
