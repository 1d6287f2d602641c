/* A local whose address only libc or ZFREE borrows still counts only while it is live. */
#define _GNU_SOURCE
#include "test.h"

#include <ccount.h>

static void print_and_parse(int number) {
    char *text, *end;
    for (int i = 0; i < 2; i++) {
        CHECK(asprintf(&text, "%d!", number) > 0);
        CHECK(strtol(text, &end, 10) == number && *end == '!');
        free(text); /* fault 1: 'end' in print_and_parse */
        CHECK(FAULT != 1 || *end == '!');
    }
}

static void read_words(FILE *file) {
    char *line = NULL, *rest = NULL;
    size_t size = 0, words = 0;
    while (getline(&line, &size, file) > 0)
        for (char *word = strtok_r(line, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
            words++;
    free(line); /* fault 2: 'line' in read_words */
    CHECK(words == 5);
    CHECK(FAULT != 2 || getline(&line, &size, file) < 0);
}

static void align(void) {
    double *numbers;
    CHECK(posix_memalign((void **)&numbers, 64, sizeof *numbers) == 0);
    free(numbers);
}

static void clear_then_free_plainly(void) {
    char *text = malloc(1);
    ZFREE(text);
    CHECK(ZREALLOC(text, 100));
    free(text);
}

int main(void) {
    char text[] = "one two\nthree four five\n";
    FILE *file = fmemopen(text, strlen(text), "r");
    print_and_parse(42);
    read_words(file);
    fclose(file);
    align();
    clear_then_free_plainly();
    return 0;
}
