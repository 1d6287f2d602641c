/* Uses each name of regions.h, in the subset that C89 and C++ share. It builds with and without
 * rcc, and header.sh checks what the find functions print. */
#include <regions.h>

#include <string.h>

#ifdef RC_ADJUST
#error RC_ADJUST must be undefined
#endif

struct holder {
    long key;
    int *number;
};

static const type_t holder_type = rctypeof(struct holder);
struct holder global_holder;

static void on_nomem(void) {}

static int has_right_contents(region r) {
    char *text = rstrextend(r, NULL, 2);
    long *numbers = (long *)typed_rarrayextend(r, NULL, 1, sizeof(long), rctypeof(long));
    text[0] = 'a';
    text[1] = 'b';
    numbers[0] = 5;
    numbers = rarrayextend(r, numbers, 1000, long);
    return strcmp(rstrextend0(r, text, 900), "ab") == 0 && numbers[0] == 5 && numbers[999] == 0;
}

int main(void) {
    region r, other;
    struct holder *first, *copies;
    nomem_handler previous;
    region_init();
    previous = set_nomem_handler(on_nomem);
    if (previous || set_nomem_handler(previous) != on_nomem || !has_right_contents(permanent))
        return 1;

    r = newregion();
    other = newregion();
    region_set_name(r, "target");
    region_set_name(other, "other");
    first = (struct holder *)typed_ralloc(other, sizeof *first, holder_type);
    copies = (struct holder *)typed_rarrayalloc(other, 2, sizeof *copies, holder_type);
    REGION_STORE(first->number, ralloc(r, int));
    rarraycopy(&global_holder, first, 1, struct holder);
    typed_rarraycopy(copies + 1, first, 1, sizeof *first, holder_type);

    findgrefs(r);
    findrrefs(r, other);
    findrefs(r, copies, copies + 1);
    findrefs(r, copies + 1, copies + 2);
    findgrefs(permanent);

    deleteregion(other);
    if (!has_right_contents(r) || region_try_delete(&r))
        return 2;
    REGION_STORE(global_holder.number, NULL);
    deleteregion(r);
    return 0;
}
