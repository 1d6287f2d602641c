/* A file that does not include region.h calls its barriers out of line, and loses nothing by it. */
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : exit(__LINE__))

/* As another file of the program might offer them. */
void *create(void) __asm__("newregion");
char *duplicate(void *r, const char *text) __asm__("rstrdup");
int try_delete(void **handle) __asm__("region_try_delete");

union value {
    char *text;
    long number;
};

static void *r;
static char *global;

static int is_held(void) {
    if (!try_delete(&r))
        return 1;
    r = create();
    return 0;
}

static void fill(union value *value) {
    value->text = duplicate(r, "text");
}

static void through_a_local(void) {
    union value local;
    fill(&local);
    CHECK(is_held());
}

int main(void) {
    union value *block = calloc(2, sizeof *block);
    CHECK(block);
    r = create();
    global = duplicate(r, "global");
    CHECK(is_held());
    global = NULL;
    CHECK(!is_held());

    fill(&block[0]);
    block[1] = block[0];
    block[0].number = 1;
    CHECK(is_held());
    memcpy((char *)&block[0], (char *)&block[1], sizeof *block);
    memset(&block[1], 0, sizeof *block);
    CHECK(is_held());
    free(block);
    CHECK(!is_held());

    through_a_local();
    CHECK(!is_held());
}
