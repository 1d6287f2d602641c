/* Usage: generate regions|frees FIRST LAST PROGRAM.rc EXPECTED
 * Writes the programs of a range of seeds and what they must print. Statistics go to stdout. */
#include "execute.h"
#include "frees.h"
#include "grow.h"
#include "print.h"
#include "sweep.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static unsigned long parse_seed(const char *text) {
    char *end;
    unsigned long seed = strtoul(text, &end, 10);
    if (*text < '0' || *text > '9' || *end || seed > 1000000000) {
        fprintf(stderr, "generate: '%s' is not a seed from 0 to 1000000000\n", text);
        exit(2);
    }
    return seed;
}

static FILE *create(const char *path) {
    FILE *file = fopen(path, "w");
    if (!file) {
        perror(path);
        exit(1);
    }
    return file;
}

static void finish_file(FILE *file, const char *path) {
    if (ferror(file) || fclose(file) != 0) {
        perror(path);
        exit(1);
    }
}

static bool is_twist(const struct statement *statement) {
    return statement->block >= 0 && statement[-1].expr && statement[-1].expr->op == E_TWIST;
}

int main(int argc, char **argv) {
    if (argc != 6 || (strcmp(argv[1], "regions") != 0 && strcmp(argv[1], "frees") != 0)) {
        fputs("usage: generate regions|frees FIRST LAST PROGRAM.rc EXPECTED\n", stderr);
        return 2;
    }
    bool checks_free = strcmp(argv[1], "frees") == 0;
    unsigned long first = parse_seed(argv[2]), last = parse_seed(argv[3]), programs = 0;
    unsigned long stops = 0, indirect_stops = 0;
    FILE *source = create(argv[4]), *expected = create(argv[5]);
    print_prologue(source);
    for (unsigned long seed = first; seed <= last; seed++, programs++) {
        grow_program(seed, checks_free);
        print_program();
        for (int twist = 0; twist <= program.twist_count; twist++) {
            enum outcome outcome = run_program(twist, expected);
            assert(outcome == (twist ? STOPPED : FINISHED));
            if (twist == 0)
                print_entry(machine.plan);
            bool is_bad_store = outcome == STOPPED && !machine.stopped_by_free;
            stops += is_bad_store;
            indirect_stops += is_bad_store && !is_twist(machine.stopped_at);
        }
    }
    print_epilogue(first, last);
    finish_file(source, argv[4]);
    finish_file(expected, argv[5]);
    printf("%lu\tprograms\n", programs);
    print_verdict_counts(stdout);
    printf("%lu\truns must stop at a store that violates its qualifier\n", stops);
    printf("%lu\t  only because of an earlier statement\n", indirect_stops);
    if (checks_free)
        print_free_counts(stdout);
    return 0;
}
