#include "workload.h"

#include <inttypes.h>
#include <stdio.h>

int main(int argc, char **argv) {
    size_t size = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    if (!size) {
        fprintf(stderr, "usage: %s SIZE\n", argv[0]);
        return 2;
    }
    MEMORY_START();
    printf("%016" PRIx64 "\n", workload(size));
    return 0;
}
