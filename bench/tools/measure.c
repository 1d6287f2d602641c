/* Usage: measure ROUNDS <PLAN >SAMPLES
 *
 * Each line of the plan is "ROW COLUMN COMMAND...", with the lines of a row together. Every round
 * runs them all, and starts each row at a different column, so that drift favours none. The
 * commands of a row must print the same. A sample is "ROW COLUMN SECONDS PEAK_KILOBYTES". */
#include <err.h>
#include <region.h>
#include <spawn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

enum { MOST_WORDS = 32 };

struct entry {
    char *row, *column, *command[MOST_WORDS];
};

struct row {
    REGION_ARRAY(struct entry) entries;
    uint64_t output; /* a hash of what the first run printed */
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static uint64_t hash_stream(int stream) {
    uint64_t hash = 1;
    unsigned char bytes[4096];
    for (ssize_t count; (count = read(stream, bytes, sizeof bytes)) > 0;)
        for (ssize_t i = 0; i < count; i++)
            hash = (hash ^ bytes[i]) * 0x100000001b3;
    return hash;
}

/* Prints a sample, and returns a hash of the command's output. */
static uint64_t run(const struct entry *entry) {
    int ends[2], status;
    posix_spawn_file_actions_t actions;
    if (pipe(ends) || posix_spawn_file_actions_init(&actions) ||
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO))
        err(1, "cannot make a pipe");
    double start = now();
    pid_t child;
    if (posix_spawnp(&child, entry->command[0], &actions, NULL, entry->command, environ))
        errx(1, "cannot run %s", entry->command[0]);
    close(ends[1]);
    uint64_t output = hash_stream(ends[0]);
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) < 0 || status)
        errx(1, "%s with %s failed", entry->row, entry->column);
    printf("%s %s %.6f %ld\n", entry->row, entry->column, now() - start, usage.ru_maxrss);
    close(ends[0]);
    posix_spawn_file_actions_destroy(&actions);
    return output;
}

static void run_row(struct row *row, size_t round) {
    for (size_t i = 0; i < row->entries.count; i++) {
        const struct entry *entry = &row->entries.items[(i + round) % row->entries.count];
        uint64_t output = run(entry);
        if (round + i == 0)
            row->output = output;
        if (output != row->output)
            errx(1, "%s prints one thing with %s and another with %s", entry->row, entry->column,
                 row->entries.items->column);
    }
}

static struct entry parse_entry(char *line) {
    struct entry entry = {.row = strtok(line, " \n")};
    entry.column = strtok(NULL, " \n");
    for (size_t i = 0; (entry.command[i] = strtok(NULL, " \n")); i++)
        if (i + 1 == MOST_WORDS)
            errx(2, "a command has more than %d words", MOST_WORDS - 1);
    if (!entry.command[0])
        errx(2, "a line of the plan has no command");
    return entry;
}

int main(int argc, char **argv) {
    size_t rounds = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    if (!rounds)
        errx(2, "usage: measure ROUNDS <PLAN >SAMPLES");
    region r = newregion();
    REGION_ARRAY(struct row) rows = {0};
    struct row *last = NULL;
    for (char line[4096]; fgets(line, sizeof line, stdin);) {
        struct entry entry = parse_entry(rstrdup(r, line));
        if (!last || strcmp(last->entries.items->row, entry.row) != 0)
            last = rarraypush(r, &rows);
        *rarraypush(r, &last->entries) = entry;
    }
    for (size_t round = 0; round < rounds; round++)
        for (size_t i = 0; i < rows.count; i++)
            run_row(&rows.items[i], round);
    return fclose(stdout) != 0;
}
