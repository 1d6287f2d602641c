#include "samples.h"

#include <err.h>
#include <stdlib.h>
#include <string.h>

static const char *intern(region r, names *known, const char *name) {
    for (size_t i = 0; i < known->count; i++)
        if (strcmp(known->items[i], name) == 0)
            return known->items[i];
    return *rarraypush(r, known) = rstrdup(r, name);
}

static struct series *find(const struct samples *samples, const char *row, const char *column) {
    for (size_t i = 0; i < samples->series.count; i++) {
        struct series *series = &samples->series.items[i];
        if (strcmp(series->row, row) == 0 && strcmp(series->column, column) == 0)
            return series;
    }
    return NULL;
}

struct samples *samples_read(FILE *in) {
    region r = newregion();
    struct samples *samples = ralloc(r, struct samples);
    char row[64], column[64], values[QUANTITIES][64];
    while (fscanf(in, "%63s %63s %63s %63s", row, column, values[TIME], values[MEMORY]) == 4) {
        struct series *series = find(samples, row, column);
        if (!series) {
            series = rarraypush(r, &samples->series);
            series->row = intern(r, &samples->rows, row);
            series->column = intern(r, &samples->columns, column);
        }
        for (int i = 0; i < QUANTITIES; i++)
            if ((*rarraypush(r, &series->values[i]) = strtod(values[i], NULL)) <= 0)
                errx(1, "%s with %s: '%s' is no measurement", row, column, values[i]);
    }
    if (!samples->series.count)
        errx(1, "there are no samples");
    return samples;
}

static int compare_values(const void *one, const void *other) {
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

static double quantile(const double *sorted, size_t count, double share) {
    double place = share * (double)(count - 1);
    size_t below = (size_t)place, above = below + (below + 1 < count);
    return sorted[below] + (sorted[above] - sorted[below]) * (place - (double)below);
}

/* A null divisor stands for one. */
static struct estimate estimate(const struct series *dividend, const struct series *divisor,
                                enum quantity quantity) {
    size_t count = dividend->values[quantity].count;
    if (divisor && divisor->values[quantity].count != count)
        errx(1, "%s has more rounds with one column than with another", dividend->row);
    region scratch = newregion();
    double *values = rarrayalloc(scratch, count, double);
    for (size_t i = 0; i < count; i++)
        values[i] = dividend->values[quantity].items[i] /
                    (divisor ? divisor->values[quantity].items[i] : 1);
    qsort(values, count, sizeof *values, compare_values);
    struct estimate result = {true, quantile(values, count, 0.5),
                              (quantile(values, count, 0.75) - quantile(values, count, 0.25)) / 2};
    deleteregion(scratch);
    return result;
}

struct estimate samples_median(const struct samples *samples, enum quantity quantity,
                               const char *row, const char *column) {
    const struct series *series = find(samples, row, column);
    return series ? estimate(series, NULL, quantity) : (struct estimate){0};
}

struct estimate samples_ratio(const struct samples *samples, enum quantity quantity,
                              const char *row, const char *column, const char *against) {
    const struct series *one = find(samples, row, column), *other = find(samples, row, against);
    return one && other ? estimate(one, other, quantity) : (struct estimate){0};
}
