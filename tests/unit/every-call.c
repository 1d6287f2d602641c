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
    static const unsigned live[] = {0, 1, 0};
    static const struct __rc_frame_shape shape = {
        {__RC_ROOT_FRAME, "'block' in here"}, 1, 1, 3, live};
    static const struct __rc_shape watched = {__RC_ROOT_WATCH, "'unset' in here"};
    static const struct __rc_local_shape locals[] = {
        {{__RC_ROOT_LOCAL, "'local' in here"}, 2, sizeof(struct node), 0, 0},
        {{__RC_ROOT_LOCAL, "'copy' in here"}, 3, sizeof(struct node), 0, 0}};
    struct {
        struct __rc_stray strays[4];
        struct __rc_frame head;
        __rc_word pins[1];
    } frame;
    __rc_size base = __rc_roots();
    struct node local, copy;
    char unset[4], *block = (char *)malloc(4);
    int *number = ralloc(*r, int), held;

    frame.head.base = base;
    frame.head.call = 0;
    __rc_push_frame_hot(&frame.head, 0, &shape);
    __rc_watch(base + __RC_ROOT_WORDS, unset, &watched);
    __rc_enter(&frame.head, &local, &locals[0]);
    __rc_enter_hot(&frame.head, &copy, &locals[1]);
    __rc_check_sameregion(&local.next, unset + 4, "here", "next");
    __rc_check_parentptr(&local.next, unset, "here", "next");
    __rc_check_traditional(&local.next, block, "here", "next");
    __rc_release(unset, sizeof unset);
    __rc_pin(&frame.pins[0], block);
    __rc_store(&local.next, block);
    local.next = 0;
    if (__rc_assign_hot(&copy.number, number))
        copy.number = number;
    if (__rc_assign_local_hot(&local.number, number))
        local.number = number;
    if (__rc_assign_variant_hot(&copy.number, &local.number))
        copy.number = local.number;
    __rc_vacate_hot(&copy.number, sizeof copy.number);
    __rc_copy(&copy, &local, sizeof copy, layout, 0, "here");
    __rc_memset(&local, 0, sizeof local);

    frame.head.call = 1;
    held = regionof(unset) == traditional_region && !region_try_delete(r);
    __rc_leave_hot(&frame.head, 0);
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
