/* Checks that costs stay flat: each operation at one size and at ten times that, the memory of many
 * small regions, and memory over many lifetimes. Each figure comes from a process of its own. */
#include <err.h>
#include <region.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SMALL = 10000, OPERATIONS = 4000000, REPEATS = 5, LIVE = 100000, LIFETIMES = 10000000 };

struct cell {
    struct cell *sameregion next;
    struct cell *other;
};

/* Each does `size` operations, with a heap in proportion. */
typedef void operation(size_t size) deletes;

static struct cell *fill(region r, size_t size, struct cell *other) {
    struct cell *list = NULL;
    while (size--) {
        struct cell *cell = ralloc(r, struct cell);
        cell->next = list;
        if (other)
            cell->other = other;
        list = cell;
    }
    return list;
}

static void allocate(size_t size) deletes {
    region r = newregion();
    fill(r, size, NULL);
    deleteregion(r);
}

static void store_once(size_t size) deletes {
    region r = newregion(), target = newregion();
    fill(r, size, ralloc(target, struct cell));
    deleteregion(r);
    deleteregion(target);
}

static void store_twice(size_t size) deletes {
    region r = newregion(), first = newregion(), second = newregion();
    struct cell *other = ralloc(second, struct cell);
    for (struct cell *cell = fill(r, size, ralloc(first, struct cell)); cell; cell = cell->next)
        cell->other = other;
    deleteregion(first);
    deleteregion(r);
    deleteregion(second);
}

static void delete_among(size_t size) deletes {
    static struct cell *newest;
    if (!newest)
        for (size_t i = 0; i < size; i++)
            newest = fill(newregion(), 1, newest);
    for (size_t i = 0; i < size; i++) {
        region r = newsubregion(regionof(newest));
        struct cell *holder = ralloc(r, struct cell);
        holder->other = newest->other;
        deleteregion(r);
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double resident_bytes(void) {
    char line[128], *rest;
    FILE *in = fopen("/proc/self/statm", "r");
    if (!in || !fgets(line, sizeof line, in))
        err(1, "cannot read /proc/self/statm");
    fclose(in);
    strtoul(line, &rest, 10);
    return strtod(rest, NULL) * (double)sysconf(_SC_PAGESIZE);
}

static void print_cost(operation *run, size_t size) deletes {
    double best = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        double start = now();
        for (size_t done = 0; done < OPERATIONS; done += size)
            run(size);
        double cost = (now() - start) / OPERATIONS;
        best = repeat == 0 || cost < best ? cost : best;
    }
    printf(" %5.1f ns |", best);
}

static void print_small_regions(size_t count) deletes {
    double before = resident_bytes();
    struct cell *last = NULL;
    for (size_t i = 0; i < count; i++) {
        last = fill(newregion(), 10, last);
        rstrdup(regionof(last), "a name");
    }
    printf(" %6.0f B |", (resident_bytes() - before) / (double)count);
}

static void print_lifetimes(size_t count) deletes {
    enum { SLOTS = 64 };
    static region live[SLOTS];
    struct cell *target = ralloc(newregion(), struct cell);
    for (size_t i = 0; i < count; i++) {
        if (live[i % SLOTS])
            deleteregion_ptr(&live[i % SLOTS]);
        live[i % SLOTS] = newregion();
        fill(live[i % SLOTS], i % 1009 ? 2 : i % 5003, target);
    }
    printf(" %5.1f MB |", resident_bytes() / (1 << 20));
}

static const struct {
    const char *name;
    size_t size;
    operation *timed, *printed;
} rows[] = {
    {"objects in a region: time for one", SMALL, allocate, NULL},
    {"objects, each with a counted store", SMALL, store_once, NULL},
    {"the same, each then overwritten", SMALL, store_twice, NULL},
    {"live regions: time to make and delete another", SMALL, delete_among, NULL},
    {"small live regions: memory for one", LIVE / 10, NULL, print_small_regions},
    {"region lifetimes: memory at the end", LIFETIMES / 10, NULL, print_lifetimes},
};

static void print_cell(size_t row, size_t size) deletes {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (rows[row].timed)
            print_cost(rows[row].timed, size);
        else
            rows[row].printed(size);
        exit(0);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status)
        errx(1, "could not measure %s", rows[row].name);
}

int main(void) {
    printf("| %-53s | %8s | %8s |\n| %-53s | %8s | %8s |\n", "", "as given", "10 times", "---",
           "---:", "---:");
    for (size_t row = 0; row < sizeof rows / sizeof *rows; row++) {
        printf("| %7zu %-45s |", rows[row].size, rows[row].name);
        print_cell(row, rows[row].size);
        print_cell(row, 10 * rows[row].size);
        putchar('\n');
    }
    return 0;
}
