/* For the tests of --check-free, where one build must show many outcomes. Each scenario runs in a
 * process of its own, under its own setting of bad_free, and is judged by what it prints. */
#ifndef SCENARIOS_H
#define SCENARIOS_H

#include "test.h"

#include <ccount.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

struct scenario {
    const char *name;
    void (*run)(void) deletes;
    const char *options;
    bool stops;
    const char *words[6]; /* that stderr must have, or lack if they start with '!' */
};

/* clang-format off */
#define GOOD(run) {#run, run, "bad_free=abort", false, {"!libregion"}}
#define STOPS(run, ...) {#run, run, "bad_free=abort", true, {"libregion: ", __VA_ARGS__}}
#define LOGS(run, ...) {#run, run, "", false, {__VA_ARGS__}}
#define KEEPS(run, ...) {#run, run, "bad_free=keep", false, {__VA_ARGS__}}
/* clang-format on */

#define LENGTH(array) (sizeof(array) / sizeof *(array))

#define RUN_SCENARIOS(...)                                                                         \
    int main(int count, char **arguments) {                                                        \
        static const struct scenario all[] = {__VA_ARGS__};                                        \
        if (count == 1)                                                                            \
            return !all_behave(arguments[0], all, LENGTH(all));                                    \
        all[strtoul(arguments[1], NULL, 10)].run();                                                \
        return 0;                                                                                  \
    }

struct node {
    struct node *next;
    long number;
};

static inline struct node *new_node(struct node *next, long number) {
    struct node *node = malloc(sizeof *node);
    CHECK(node);
    *node = (struct node){next, number};
    return node;
}

/* With no type to say where the pointers are. */
static inline void copy_bytes(void *to, const void *from, size_t size) {
    memcpy(to, from, size);
}

/* Keeps a local live up to here, without reading what it points to. */
static inline void use(const void *pointer) {
    static volatile uintptr_t sink;
    sink = sink + (uintptr_t)pointer;
}

/* Frees and allocates enough that whatever can be reused has been. */
static inline void churn(void) {
    for (int round = 0; round < 100; round++) {
        struct node *list = NULL;
        for (int i = 0; i < 1000; i++)
            list = new_node(list, -1);
        while (list) {
            struct node *next = list->next;
            free(list);
            list = next;
        }
    }
}

/* The most memory that the process has had. */
static inline long peak_megabytes(void) {
    struct rusage usage;
    CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_maxrss / 1024;
}

static inline int run_apart(const char *program, const char *options, size_t index, FILE *errors) {
    pid_t child = fork();
    if (child == 0) {
        char number[24];
        snprintf(number, sizeof number, "%zu", index);
        setenv("REGION_OPTIONS", options, 1);
        dup2(fileno(errors), STDERR_FILENO);
        execl(program, program, number, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    return status;
}

static inline bool behaves(const char *program, const struct scenario *scenario, size_t index) {
    static char text[8192];
    FILE *errors = tmpfile();
    CHECK(errors);
    int status = run_apart(program, scenario->options, index, errors);
    rewind(errors);
    text[fread(text, 1, sizeof text - 1, errors)] = '\0';
    fclose(errors);

    bool is_right = scenario->stops ? WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT : !status;
    for (size_t i = 0; i < LENGTH(scenario->words) && scenario->words[i]; i++) {
        const char *word = scenario->words[i];
        is_right &= *word == '!' ? !strstr(text, word + 1) : strstr(text, word) != NULL;
    }
    if (!is_right)
        fprintf(stderr, "%s (%zu) is wrong: status %#x, and it says:\n%s", scenario->name, index,
                (unsigned)status, text);
    return is_right;
}

static inline bool all_behave(const char *program, const struct scenario *all, size_t count) {
    bool are_right = true;
    for (size_t i = 0; i < count; i++)
        are_right &= behaves(program, &all[i], i);
    return are_right;
}

#endif
