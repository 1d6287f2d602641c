/* Without ccount.h, its keywords are ordinary names. */
#include "test.h"

struct options {
    int nofree;
    char *norefcount;
};

static int nofree(const struct options *norefcount) {
    return norefcount->nofree;
}

int main(void) {
    static struct options options = {1, NULL};
    char *block = options.norefcount = malloc(1);
    if (FAULT != 1)
        options.norefcount = NULL;
    free(block); /* fault 1 */
    CHECK(nofree(&options));
    return 0;
}
