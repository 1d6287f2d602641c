/* A pointer that is kept only in case realloc fails does not make the realloc bad. */
#include "test.h"

static char *or_free(char *text) {
    char *bigger = realloc(text, 1000);
    if (!bigger) {
        free(text);
        return NULL;
    }
    for (int i = 0; i < 1000; i++)
        bigger[i] = 0;
    return bigger;
}

static char *or_keep(char *text) {
    for (size_t size = 2000; size < 5000; size += 1000) {
        char *bigger;
        if ((bigger = (char *)realloc((void *)text, size)) != NULL)
            text = bigger;
    }
    return text;
}

static int compare_afterwards(char *text) {
    char *bigger = realloc(text, 1); /* fault 1: 'text' in compare_afterwards */
    if (!bigger)
        return *text;
    int first = FAULT == 1 ? *text : 0;
    free(bigger);
    return first;
}

static int test_something_else(char *text) {
    char *bigger = realloc(text, 1); /* fault 2: 'text' in test_something_else */
    if (FAULT == 2)
        bigger = getenv("");
    if (!bigger)
        return *text;
    free(bigger);
    return 0;
}

/* With no size, it returns null although it has freed the block. */
static void to_nothing(char *text, size_t *size) {
    char *resized = realloc(text, (*size)--); /* fault 3: 'text' in to_nothing */
    if (resized)
        text = resized;
    resized = reallocarray(text, 8, FAULT != 4); /* fault 4: 'text' in to_nothing */
    free(resized ? resized : text);
}

int main(void) {
    size_t size = FAULT != 3;
    to_nothing(malloc(1), &size);
    CHECK(size == 0);
    CHECK(compare_afterwards(or_keep(or_free(malloc(1)))) == 0);
    return test_something_else(calloc(1, 1));
}
