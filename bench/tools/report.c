/* Usage: report time|memory|chart COLUMN OTHER... <SAMPLES
 *
 * Prints a Markdown table of one column's time or peak memory over that of each other column, with
 * the mean of each ratio below; or a chart of the times. A column with no samples is left out. */
#include "chart.h"

#include <err.h>
#include <string.h>

enum { NAME_WIDTH = 13, CELL_WIDTH = 14 };

static void print_row(const struct samples *samples, enum quantity quantity, const char *row,
                      char *const *columns, size_t count) {
    struct estimate own = samples_median(samples, quantity, row, columns[0]);
    if (!own.is_known)
        return;
    printf("| %-*s | %*.*f %s |", NAME_WIDTH, row, CELL_WIDTH - 3, quantity == TIME ? 0 : 1,
           quantity == TIME ? own.value * 1000 : own.value / 1024, quantity == TIME ? "ms" : "MB");
    for (size_t i = 1; i < count; i++) {
        struct estimate ratio = samples_ratio(samples, quantity, row, columns[0], columns[i]);
        if (ratio.is_known)
            printf(" %*.2f ±%.2f |", CELL_WIDTH - 6, ratio.value, ratio.spread);
        else
            printf(" %*s |", CELL_WIDTH, "");
    }
    putchar('\n');
}

/* Zero if no row has both columns. */
static double mean_ratio(const struct samples *samples, enum quantity quantity, const char *column,
                         const char *against) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < samples->rows.count; i++) {
        struct estimate ratio =
            samples_ratio(samples, quantity, samples->rows.items[i], column, against);
        sum += ratio.value;
        count += ratio.is_known;
    }
    return count ? sum / count : 0;
}

static void print_table(const struct samples *samples, enum quantity quantity, char *const *columns,
                        size_t count) {
    printf("| %*s |", NAME_WIDTH, "");
    for (size_t i = 0; i < count; i++)
        printf(" %*s |", CELL_WIDTH, columns[i]);
    printf("\n| %-*s |", NAME_WIDTH, "---");
    for (size_t i = 0; i < count; i++)
        printf(" %*s |", CELL_WIDTH, "---:");
    putchar('\n');
    for (size_t i = 0; i < samples->rows.count; i++)
        print_row(samples, quantity, samples->rows.items[i], columns, count);
    if (samples->rows.count == 1)
        return;
    printf("| %-*s | %*s |", NAME_WIDTH, "mean", CELL_WIDTH, "");
    for (size_t i = 1; i < count; i++)
        printf(" %*.2f %5s |", CELL_WIDTH - 6,
               mean_ratio(samples, quantity, columns[0], columns[i]), "");
    putchar('\n');
}

int main(int argc, char **argv) {
    const char *form = argc > 3 ? argv[1] : "";
    bool is_chart = strcmp(form, "chart") == 0, is_time = strcmp(form, "time") == 0;
    if (!is_chart && !is_time && strcmp(form, "memory") != 0)
        errx(2, "usage: report time|memory|chart COLUMN OTHER... <SAMPLES");
    const struct samples *samples = samples_read(stdin);
    char **columns = argv + 2;
    size_t count = 1;
    for (int i = 3; i < argc; i++)
        if (mean_ratio(samples, TIME, columns[0], argv[i]) > 0)
            columns[count++] = argv[i];
    if (is_chart)
        chart_print(samples, columns, count);
    else
        print_table(samples, is_time ? TIME : MEMORY, columns, count);
    return fclose(stdout) != 0;
}
