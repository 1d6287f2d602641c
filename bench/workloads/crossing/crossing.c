/* Every object points into another region, which is no ancestor, and the pointer has no qualifier.
 *
 * As it stands, each batch dies before its pointers need counting. Two variants deny RC that:
 * INTERRUPTED deletes some other region while each batch lives. SCATTERED has had a second thread,
 * so that each store is counted at once, and has more targets than a region keeps totals for. */
#include "../workload.h"

#include <pthread.h>

#ifndef INTERRUPTED
#define INTERRUPTED 0
#endif
#ifndef SCATTERED
#define SCATTERED 0
#endif

enum { TARGET_POOLS = SCATTERED ? 16 : 1 };
enum { PRODUCTS = 4096, ORDERS_PER_BATCH = 20000 };

struct product {
    uint64_t price, weight, stock;
};

struct order {
    struct order *sameregion next;
    struct product *product;
    uint64_t quantity;
};

static struct order *take_orders(pool p, struct product **catalogue, uint64_t seed) {
    struct order *orders = NULL;
    for (size_t i = 0; i < ORDERS_PER_BATCH; i++) {
        struct order *order = NEW(p, struct order);
        order->product = catalogue[draw(&seed, PRODUCTS)];
        order->quantity = i;
        order->next = orders;
        orders = order;
    }
    return orders;
}

static uint64_t settle(struct order *orders) {
    uint64_t total = 0;
    for (struct order *order = orders, *next; order; order = next) {
        next = order->next;
        total += order->quantity * order->product->price;
        DISPOSE(order);
    }
    return total;
}

static void *idle(void *argument) {
    return argument;
}

uint64_t workload(size_t size) deletes {
    pthread_t thread;
    if (SCATTERED && (pthread_create(&thread, NULL, idle, NULL) || pthread_join(thread, NULL)))
        abort();
    pool index = pool_new(NO_POOL), batch = pool_new(NO_POOL), shelves[TARGET_POOLS];
    struct product **catalogue = NEW_ARRAY(index, PRODUCTS, struct product *);
    for (size_t i = 0; i < TARGET_POOLS; i++)
        shelves[i] = pool_new(NO_POOL);
    for (size_t i = 0; i < PRODUCTS; i++) {
        catalogue[i] = NEW(shelves[i % TARGET_POOLS], struct product);
        *catalogue[i] = (struct product){.price = i * 7 + 1};
    }
    uint64_t checksum = 0;
    for (size_t i = 0; i < size * 20; i++) {
        struct order *orders = take_orders(batch, catalogue, i);
        if (INTERRUPTED)
            pool_delete(pool_new(index));
        checksum = mix(checksum, settle(orders));
        batch = POOL_CLEAR(batch, NO_POOL);
    }
    for (size_t i = 0; FREES_OBJECTS && i < PRODUCTS; i++) {
        struct product *product = catalogue[i];
        catalogue[i] = NULL;
        DISPOSE(product);
    }
    DISPOSE(catalogue);
    pool_delete(batch);
    pool_delete(index);
    for (size_t i = 0; i < TARGET_POOLS; i++) {
        pool shelf = shelves[i];
        shelves[i] = NO_POOL;
        pool_delete(shelf);
    }
    return checksum;
}
