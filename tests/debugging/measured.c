/* Statistics and the tree, in plain C. statistics.sh checks what each argument makes it print. */
#include "test.h"

#include <pthread.h>
#include <stdatomic.h>

static region global_handle, deleted_at_exit;
static atomic_bool is_done;

static struct region_stats stats_of(region r) {
    struct region_stats stats;
    region_get_stats(r, &stats);
    return stats;
}

static region named(region parent, const char *name) {
    region r = newsubregion(parent);
    region_set_name(r, name);
    return r;
}

static void figures(void) {
    struct region_stats none = stats_of(traditional_region);
    CHECK(none.regions == 0 && none.bytes == 0);
    region top = named(traditional_region, "top"), first = named(top, "first");
    region second = named(top, "second"), leaf = newsubregion(first);
    struct region_stats empty = stats_of(leaf);
    CHECK(empty.regions == 1 && empty.bytes == empty.own_bytes && empty.bytes > 0);
    CHECK(empty.unused_bytes < empty.bytes && empty.references == 0 && empty.holds == 0);

    rstralloc(leaf, 100000);
    REGION_STORE(global_handle, leaf);
    REGION_STORE(ralloc(second, struct cell)->datum, new_datum(leaf, 1));
    region_hold(leaf);
    struct region_stats full = stats_of(leaf), all = stats_of(top);
    size_t used = full.bytes - full.unused_bytes;
    CHECK(used >= 100000 && used < 150000);
    CHECK(full.regions == 1 && full.references == 2 && full.holds == 1);
    CHECK(all.regions == 4 && all.references == 0);
    CHECK(all.bytes == all.own_bytes + stats_of(first).bytes + stats_of(second).bytes);
    CHECK(stats_of(first).bytes == stats_of(first).own_bytes + full.bytes);

    rstralloc(traditional_region, 50000);
    struct region_stats root = stats_of(traditional_region);
    CHECK(root.regions == 4 && root.own_bytes >= 50000 && root.bytes == root.own_bytes + all.bytes);
    region_print_tree(top);
    deleteregion(second);
    CHECK(stats_of(top).regions == 3 && stats_of(leaf).references == 1);
}

static void delete_at_exit(void) {
    deleteregion(deleted_at_exit);
}

static void survivors(void) {
    atexit(delete_at_exit);
    deleted_at_exit = named(traditional_region, "tidy");
    named(named(traditional_region, "forgotten"), "child");
}

/* Half of them are siblings, and half a chain. */
static void multitude(size_t count) {
    region top = newregion(), last = top;
    for (size_t i = 0; i < count / 2; i++) {
        newsubregion(top);
        last = newsubregion(last);
    }
    CHECK(stats_of(top).regions == count + 1 && stats_of(last).regions == 1);
    region_print_tree(traditional_region);
}

static void *churn(void *parent) {
    while (!is_done) {
        region r = named(parent, "passing"), inner = newsubregion(r);
        memset(rstralloc(inner, 20000), 0xff, 20000);
        deleteregion(inner);
        region_reset(&r);
        deleteregion(r);
    }
    return NULL;
}

static void among_threads(void) {
    region top = named(traditional_region, "top");
    named(top, "steady");
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        CHECK(pthread_create(&threads[i], NULL, churn, top) == 0);
    for (int i = 0; i < 2000; i++) {
        CHECK(stats_of(top).regions >= 2);
        if (i % 20 == 0)
            region_print_tree(top);
    }
    is_done = 1;
    for (int i = 0; i < 2; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
    CHECK(stats_of(top).regions == 2);
}

int main(int argc, char **argv) {
    CHECK(argc > 1);
    if (strcmp(argv[1], "figures") == 0)
        figures();
    else if (strcmp(argv[1], "survivors") == 0)
        survivors();
    else if (strcmp(argv[1], "threads") == 0)
        among_threads();
    else if (strcmp(argv[1], "tidy") == 0)
        deleteregion(newregion());
    else
        multitude(strtoul(argv[1], NULL, 10));
    return 0;
}
