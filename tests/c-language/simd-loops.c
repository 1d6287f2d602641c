/* flags: -fopenmp-simd */
/* A loop under a directive keeps its form, although this flag does not define _OPENMP. */
#include <stdio.h>

int main(void) {
    int numbers[9] = {0}, *p;
#pragma omp simd
    for (p = numbers + 8; p > numbers; p--)
        *p = (int)(p - numbers);
    printf("%d %d\n", numbers[1], numbers[8]);
    return 0;
}
