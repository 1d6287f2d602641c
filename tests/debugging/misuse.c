/* Commits the misuse of region memory that its argument names. It is plain C, and each access that
 * a tool must report is in the function `touch`. */
#include <regions.h>

#include <stdlib.h>
#include <string.h>

struct point {
    int x, y, z;
};

__attribute__((noinline)) static void touch(void *address) {
    *(volatile char *)address = 1;
}

static void past_object(region r) {
    struct point *first = ralloc(r, struct point);
    ralloc(r, struct point)->x = 1;
    touch(first + 1);
}

static void before_object(region r) {
    ralloc(r, long)[0] = 1;
    touch((char *)ralloc(r, long) - 1);
}

static void past_string(region r) {
    char *text = rstrdup(r, "odd.");
    rstrdup(r, "next");
    touch(text + 5);
}

static void past_large_array(region r) {
    touch(rarrayalloc(r, 3000001, char) + 3000001);
}

static void past_traditional(region r) {
    (void)r;
    touch(ralloc(traditional_region, struct point) + 1);
}

static void after_deletion(region r) {
    struct point *point = ralloc(r, struct point);
    deleteregion(r);
    for (int i = 0; i < 100; i++)
        ralloc(newregion(), struct point)->x = 1;
    touch(point);
}

/* It is larger than the quarantine. */
static void after_large_deletion(region r) {
    char *bytes = rstralloc(r, 3 << 20);
    deleteregion(r);
    touch(bytes);
}

static void after_reset(region r) {
    struct point *point = ralloc(r, struct point);
    region_reset(&r);
    ralloc(r, struct point)->x = 1;
    touch(point);
}

/* The array has room to spare there. */
static void past_extension(region r) {
    touch(rstrextend(r, rstrextend(r, NULL, 100), 109) + 109);
}

static void after_extension(region r) {
    char *old = rstrextend(r, NULL, 10);
    rstrextend(r, old, 1000);
    touch(old);
}

static void stale_handle(region r) {
    deleteregion(r);
    touch(r);
}

static void unset_byte(region r) {
    if (*(volatile char *)rstralloc(r, 1))
        touch(rstralloc(r, 1));
}

/* There are many, since a copy of a pointer may linger on the stack. */
static void leak(region r) {
    for (int i = 0; i < 10; i++)
        *ralloc(r, void *) = malloc(77);
    deleteregion(r);
}

static const struct misuse {
    const char *name;
    void (*commit)(region r);
} misuses[] = {
    {"past-object", past_object},
    {"before-object", before_object},
    {"past-string", past_string},
    {"past-large-array", past_large_array},
    {"past-traditional", past_traditional},
    {"after-deletion", after_deletion},
    {"after-large-deletion", after_large_deletion},
    {"after-reset", after_reset},
    {"past-extension", past_extension},
    {"after-extension", after_extension},
    {"stale-handle", stale_handle},
    {"unset-byte", unset_byte},
    {"leak", leak},
};

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        for (size_t j = 0; j < sizeof misuses / sizeof *misuses; j++)
            if (strcmp(argv[i], misuses[j].name) == 0)
                misuses[j].commit(newregion());
    return 0;
}
