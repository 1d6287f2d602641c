/* Draws samples as bars, in SVG. */
#ifndef BENCH_CHART_H
#define BENCH_CHART_H

#include "samples.h"

/* A panel for each row, in which a bar is a column's time over that of the first column. */
void chart_print(const struct samples *samples, char *const *columns, size_t count);

#endif
