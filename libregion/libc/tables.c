/* What the hash tables and trees of search.h keep. A program may overwrite a pointer in an entry or
 * a node, so the place of each is its witness. */
#include "os/os.h"
#include "regions/retained.h"
#include "slots/marks.h"

#include <malloc.h>
#include <search.h>

static uintptr_t peek(uintptr_t place) {
    uintptr_t word;
    return rgn_os_peek(&word, place, WORD) ? word : 0;
}

static bool is_still_there(const struct rgn_retained *retained) {
    return peek(retained->witness) == retained->value;
}

/* The key of an entry's pointer is its table: zero for that of hcreate. */
static const struct rgn_retainer entries = {"libc, in a table of hsearch", is_still_there, false};

static void retain_entry(uintptr_t table, const ENTRY *entry) {
    uintptr_t places[] = {(uintptr_t)&entry->key, (uintptr_t)&entry->data};
    for (size_t i = 0; i < 2; i++)
        rgn_retain((struct rgn_retained){.retainer = &entries,
                                         .key = table,
                                         .value = rgn_load_slot(places[i]),
                                         .witness = places[i]});
}

/* The part of hcreate's table that the program has been shown, and so may have stored in. */
static struct rgn_range shown;

void __rc_after_hsearch(struct __rc_call *call) {
    if (!call->result)
        return;
#ifdef __GLIBC__
    shown.start = shown.end ? min_size(shown.start, call->result) : call->result;
    shown.end = max_size(shown.end, call->result + sizeof(ENTRY));
#endif
    if (call->arguments[1] == ENTER)
        retain_entry(0, (const ENTRY *)call->result);
}

void __rc_before_hdestroy(struct __rc_call *call) {
    (void)call;
    rgn_let_go(&entries, 0, 0);
    if (shown.end)
        rgn_release(shown.start, shown.end - shown.start);
    shown = (struct rgn_range){0, 0};
}

/* A struct hsearch_data may be copied. It starts with a pointer to the table itself. */
void __rc_after_hsearch_r(struct __rc_call *call) {
    if (call->result && call->arguments[1] == ENTER)
        retain_entry(peek(call->arguments[3]), *(const ENTRY **)call->arguments[2]);
}

void __rc_before_hdestroy_r(struct __rc_call *call) {
    uintptr_t table = peek(call->arguments[0]);
    if (!table)
        return;
    rgn_let_go(&entries, table, 0);
    rgn_release(table, malloc_usable_size((void *)table));
}

/* A node starts with its pointer, which is also its key here. */
static const struct rgn_retainer nodes = {"libc, in a tree of tsearch", is_still_there, false};

static void retain_node(uintptr_t node) {
    uintptr_t value = rgn_load_slot(node);
    rgn_let_go(&nodes, value, node);
    rgn_retain(
        (struct rgn_retained){.retainer = &nodes, .key = value, .value = value, .witness = node});
}

void __rc_after_tsearch(struct __rc_call *call) {
    if (call->result && rgn_load_slot(call->result) == call->arguments[0])
        retain_node(call->result);
}

static uintptr_t find_node(const struct __rc_call *call, uintptr_t value) {
    return (uintptr_t)tfind((void *)value, (void **)call->arguments[1],
                            (int (*)(const void *, const void *))call->arguments[2]);
}

static void let_go_of(uintptr_t node) {
    rgn_let_go(&nodes, rgn_load_slot(node), node);
    rgn_release(node, WORD);
}

void __rc_before_tdelete(struct __rc_call *call) {
    call->note = find_node(call, call->arguments[0]);
    if (call->note)
        let_go_of(call->note);
}

/* A node with two children stays, and gets the pointer of another, which is freed in its place. */
void __rc_after_tdelete(struct __rc_call *call) {
    if (!call->note)
        return;
    uintptr_t moved = peek(call->note);
    uintptr_t old_node = 0;
    if (!__rc_owner(moved) || find_node(call, moved) != call->note)
        return;
    size_t trees = rgn_count_retained(&nodes, moved, &old_node);
    retain_node(call->note);
    /* If several trees have it, a review will tell which node is gone. */
    if (trees == 1 && old_node != call->note)
        rgn_let_go(&nodes, moved, old_node);
}

static void let_go_of_node(const void *node, VISIT visit, int depth) {
    (void)depth;
    if (visit == postorder || visit == leaf)
        let_go_of((uintptr_t)node);
}

void __rc_before_tdestroy(struct __rc_call *call) {
    twalk((void *)call->arguments[0], let_go_of_node);
}
