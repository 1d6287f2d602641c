/* ccount.h means the same however it is compiled: tests/ccount.sh builds this in the other ways. */
#include <ccount.h>

#include <assert.h>

struct owner {
    char *texts[2];
    const char *volatile name;
    struct owner *norefcount peer;
};

static int calls;

static int count(int value) nofree {
    calls++;
    return value;
}

int main(void) {
    struct owner *owner = (struct owner *)calloc(1, sizeof *owner);
    volatile size_t too_much = (size_t)-1 / 2;
    char *grown;
    void *untyped = malloc(1);

    grown = (char *)ZREALLOC(owner->texts[count(1)], (size_t)count(4));
    assert(calls == 2 && grown && grown == owner->texts[1]);
    memcpy(grown, "abc", 4);
    ZREALLOC(owner->texts[1], 1 << 20);
    assert(strcmp(owner->texts[1], "abc") == 0);
    grown = (char *)ZREALLOC(owner->texts[1], too_much);
    assert(!grown && strcmp(owner->texts[1], "abc") == 0);
#if defined FAULT && FAULT == 1
    free(owner->texts[1]); /* fault 1 */
#elif defined FAULT && FAULT == 2
    owner->texts[0] = owner->texts[1];
#endif
    ZFREE(owner->texts[count(1)]); /* fault 2 */
    assert(calls == 3 && !owner->texts[1]);
    ZFREE(owner->texts[1]);

    owner->name = (char *)malloc(1);
    grown = (char *)ZREALLOC(owner->name, 0);
    assert(!grown && !owner->name);

    ZFREE(untyped);
    assert(!untyped);

    owner->peer = owner;
    delayed_free_start();
    if (calls)
        ZFREE(owner);
    else
        abort();
    delayed_free_end();
    return owner != NULL;
}
