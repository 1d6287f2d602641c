/* flags: -std=gnu89 -w */
/* Old C declares libc's functions by hand, or not at all. Its frees are checked all the same. */
/* NOLINTBEGIN */
#ifndef FAULT
#define FAULT 0
#endif

extern char *calloc();

static int drop(char *block, char *other) {
    free(block); /* fault 1: 'other' in drop */
    if (*other)
        abort();
    if (*other)
        exit(1);
    return *other;
}

extern int free();

int main(void) {
    char *first = calloc(1, 1), *second = calloc(1, 1), *third = calloc(1, 1);
    drop(first, FAULT == 1 ? first : second);
    free(second);
    return *third;
}
/* NOLINTEND */
