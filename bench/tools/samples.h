/* The samples that `measure` prints, and ratios between them. */
#ifndef BENCH_SAMPLES_H
#define BENCH_SAMPLES_H

#include <region.h>
#include <stdbool.h>
#include <stdio.h>

enum quantity { TIME, MEMORY, QUANTITIES };

/* One row with one column: a sample from each round. */
struct series {
    const char *row, *column;
    REGION_ARRAY(double) values[QUANTITIES];
};

typedef REGION_ARRAY(const char *) names;

struct samples {
    names rows, columns; /* in order of appearance */
    REGION_ARRAY(struct series) series;
};

/* A median, and half the distance between the quartiles. */
struct estimate {
    bool is_known;
    double value, spread;
};

struct samples *samples_read(FILE *in);

struct estimate samples_median(const struct samples *samples, enum quantity quantity,
                               const char *row, const char *column);

/* Of the ratios within each round. */
struct estimate samples_ratio(const struct samples *samples, enum quantity quantity,
                              const char *row, const char *column, const char *against);

#endif
