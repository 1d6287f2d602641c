/* Uses the headers as programs and generated code do, in the subset that C89 and C++ share.
 * headers.sh builds it in each dialect, where it must draw no warning, and runs it. */
#include <region.h>

#include <stdlib.h>

struct node {
    struct node *sameregion next;
    int *number;
};

static const struct __rc_layout layout[] = {
    {__RC_GROUP, 0, 1, sizeof(struct node), 1, 0},
    {__RC_COUNTED, sizeof(void *), 1, sizeof(void *), 0, "number"},
};

/* Barriers come before the stores that initialise their operands. */
static int holds_through_locals(region *r) {
    __rc_size base = __rc_roots();
    struct node local, copy;
    char unset[4], *block = (char *)malloc(4);
    int *number = ralloc(*r, int), held;

    __rc_enter(base, &local, sizeof local, "'local' in here");
    __rc_enter(base + __RC_RECORD, &copy, sizeof copy, "'copy' in here");
    __rc_check_sameregion(&local.next, unset + 4, "here", "next");
    __rc_check_parentptr(&local.next, unset, "here", "next");
    __rc_check_traditional(&local.next, block, "here", "next");
    __rc_release(unset, sizeof unset);
    __rc_watch(base + 2 * (__rc_size)__RC_RECORD, unset, "'unset' in here");
    __rc_pin(__rc_push(__rc_roots(), 1), 0, block);
    __rc_store(&local.next, block);
    local.next = 0;
    __rc_store(&local.number, number);
    local.number = number;
    __rc_copy(&copy, &local, sizeof copy, layout, 0, "here");
    __rc_memset(&local, 0, sizeof local);

    held = regionof(unset) == traditional_region && !region_try_delete(r);
    __rc_leave(base + __RC_RECORD, &copy, sizeof copy);
    __rc_leave(base, &local, sizeof local);
    __rc_free(block);
    return held;
}

int main(void) {
    static REGION_ARRAY(const char *) words;
    static int *volatile kept;
    region r = newregion();
    struct node *node = ralloc(r, struct node);
    region_set_name(r, "every call");
    *rarraypush(r, &words) = rstralloc0(r, 3);
    REGION_STORE(node->number, rarrayalloc(r, words.count, int));
    REGION_STORE(kept, node->number);
    if (region_try_delete(&r) || !kept)
        return EXIT_FAILURE;
    REGION_STORE(kept, NULL);
    if (!holds_through_locals(&r))
        return EXIT_FAILURE;
    deleteregion(r);
    return EXIT_SUCCESS;
}
