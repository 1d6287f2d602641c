/* Pointers to blocks stay counted as their array is shifted up and down. */
#include "test.h"

enum { COUNT = 1200 };

int main(void) {
    long **queue = calloc(COUNT, sizeof *queue);
    CHECK(queue);
    for (size_t count = 0; count < COUNT; count++) {
        memmove(queue + 1, queue, count * sizeof *queue);
        queue[0] = count % 5 ? malloc(sizeof **queue) : NULL;
    }
    for (size_t count = COUNT; count; count--) {
        long *first = queue[0];
        memmove(queue, queue + 1, (count - 1) * sizeof *queue);
        queue[count - 1] = NULL;
        if (FAULT == 1 && count == COUNT / 2)
            free(queue[100]); /* fault 1 */
        free(first);
    }
    free(queue);
}
