/* The libc functions that rcc stands in for give libc's results. */
#define _GNU_SOURCE
#include "show.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

static int by_text(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }
static int by_sign(const void *a, const void *b, void *sign) { return *(int *)sign * by_text(a, b); }

static void *(*const copiers[])(void *, const void *, size_t) = {memcpy, &memmove, mempcpy};
static char *end;

int main(void)
{
    const char *words[] = {"pear", "apple", "fig"}, *copy[3];
    char text[] = "12,b;c", bytes[8] = "", *rest = text;
    wchar_t wide[4];
    int sign = -1;
    qsort(words, 3, sizeof *words, by_text);
    for (int i = 0; i < 3; i++)
        SHOW((const char **)copiers[i](copy, words, sizeof words) - copy);
    qsort_r(copy, 3, sizeof *copy, by_sign, &sign);
    SHOW_TEXT(*(const char **)(memmove)(copy, copy + 1, 2 * sizeof *copy));
    SHOW((char *)memccpy(bytes, text, ',', sizeof text) - bytes);
    SHOW(memccpy(bytes, text, '?', 2) == NULL);
    bcopy(text, bytes + 1, 3);
    bzero(bytes + 3, 1);
    SHOW_TEXT(bytes);
    SHOW(wmemcpy(wide, wmemset(wide + 2, L'w', 2), 2)[1]);
    SHOW(strtol(text, &end, 10));
    SHOW(strtod(text, NULL) + strtoul(text, 0, 16));
    SHOW_TEXT(end);
    SHOW_TEXT(strsep(&rest, ","));
    SHOW_TEXT(strtok_r(rest, ";", &end));
    const char **heap = reallocarray(NULL, 3, sizeof *heap);
    heap = realloc(__builtin_memcpy(heap, words, sizeof words), 4096);
    SHOW_TEXT(heap[2]);
    free(heap);
    free(NULL);
}
