/* Under bad_free=keep, a kept block of one thread leads to blocks that another frees. */
#include "foreign.h"
#include "scenarios.h"

#include <pthread.h>

static struct node *global;

static void in_a_thread(void *(*body)(void *), void *argument) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, body, argument) == 0 && pthread_join(thread, NULL) == 0);
}

static void *free_and_churn(void *hidden) {
    free((void *)~(uintptr_t)hidden);
    churn();
    return NULL;
}

static void free_in_a_thread(uintptr_t block) {
    in_a_thread(free_and_churn, (void *)~block);
}

static void kept_for_a_block_of_another_thread(void) {
    global = new_node(new_node(new_node(NULL, 3), 2), 1);
    free(global);
    free_in_a_thread((uintptr_t)global->next);
    free_in_a_thread((uintptr_t)global->next->next);
    churn();
    CHECK(global->next->number == 2 && global->next->next->number == 3);
}

static void kept_for_a_delayed_block_of_another_thread(void) {
    global = new_node(new_node(NULL, 2), 1);
    delayed_free_start();
    free(global);
    free_in_a_thread((uintptr_t)global->next);
    delayed_free_end();
    CHECK(global->next->number == 2);
}

static void *keep_rings(void *unused) {
    for (int i = 0; i < 50000; i++) {
        struct node *ring = calloc(1, 500);
        ring->next = calloc(1, 500);
        ring->next->next = ring;
        free(ring->next);
        free(ring);
    }
    return unused;
}

static void cycles_go_among_threads(void) {
    in_a_thread(keep_rings, NULL);
    keep_rings(NULL);
    CHECK(peak_megabytes() < 30);
}

static void *free_as_a_library(void *hidden) {
    foreign_free((void *)~(uintptr_t)hidden);
    return NULL;
}

static void kept_for_a_block_that_a_new_thread_freed(void) {
    global = new_node(new_node(NULL, 2), 1);
    in_a_thread(free_as_a_library, (void *)~(uintptr_t)global);
    free(global->next);
    churn();
    CHECK(global->next->number == 2);
}

enum { ITEMS = 100000 };
static uintptr_t hidden_items[ITEMS];
static int are_freed, are_moved;

static void *free_items_and_sweep(void *unused) {
    for (int i = 0; i < ITEMS; i++)
        free((void *)~hidden_items[i]);
    __atomic_store_n(&are_freed, 1, __ATOMIC_RELEASE);
    while (!__atomic_load_n(&are_moved, __ATOMIC_ACQUIRE))
        free(global = malloc(30000));
    return unused;
}

/* One of the two ways is against the order of the search. */
static void move_out_of_a_kept_block(bool is_upward) {
    struct node **arrays[] = {calloc(ITEMS, sizeof(void *)), calloc(ITEMS, sizeof(void *))};
    struct node **stale = arrays[is_upward], **saved = arrays[!is_upward];
    for (int i = 0; i < ITEMS; i++)
        hidden_items[i] = ~(uintptr_t)(stale[i] = new_node(NULL, 7));
    free(stale);
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, free_items_and_sweep, NULL) == 0);
    while (!__atomic_load_n(&are_freed, __ATOMIC_ACQUIRE))
        sched_yield();
    for (int i = 0; i < ITEMS; i++) {
        saved[i] = stale[i];
        stale[i] = NULL;
        for (int pause = 0; pause < 300; pause++)
            use(NULL);
    }
    __atomic_store_n(&are_moved, 1, __ATOMIC_RELEASE);
    CHECK(pthread_join(thread, NULL) == 0);
    for (int i = 0; i < ITEMS; i++)
        CHECK(saved[i]->number == 7);
}

static void kept_while_pointers_move_up(void) {
    move_out_of_a_kept_block(true);
}

static void kept_while_pointers_move_down(void) {
    move_out_of_a_kept_block(false);
}

enum { WORKERS = 3, TURNS = 3000, TURN = 40 };
static pthread_barrier_t turn_ends;
static struct node *tail;

static void take_turns(void (*turn)(size_t worker), size_t worker) {
    for (size_t i = 0; i < TURNS; i++) {
        if (i % WORKERS == worker)
            turn(worker);
        pthread_barrier_wait(&turn_ends);
    }
}

static void run_workers(void *(*body)(void *)) {
    pthread_t threads[WORKERS];
    CHECK(pthread_barrier_init(&turn_ends, NULL, WORKERS) == 0);
    for (size_t i = 0; i < WORKERS; i++)
        CHECK(pthread_create(&threads[i], NULL, body, (void *)i) == 0);
    for (size_t i = 0; i < WORKERS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

static struct node *head;

static void advance_queue(size_t worker) {
    for (int i = 0; i < TURN; i++) {
        tail = tail->next = calloc(1, 500);
        tail->number = (long)worker + 1;
        struct node *first = head;
        head = first->next;
        free(first);
    }
}

static void *work_on_queue(void *worker) {
    take_turns(advance_queue, (size_t)worker);
    return NULL;
}

static void *work_and_forget(void *worker) {
    if (!worker) {
        advance_queue(0);
        global = NULL;
    }
    return work_on_queue(worker);
}

/* After one bad free, each node is kept by the one before it, which another thread may have freed.
 */
static void a_shared_queue_goes(void) {
    global = head = tail = new_node(NULL, 1);
    run_workers(work_and_forget);
    CHECK(peak_megabytes() < 30);
}

static void a_shared_queue_is_kept_whole(void) {
    global = head = tail = new_node(NULL, 1);
    run_workers(work_on_queue);
    churn();
    long count = 0;
    for (struct node *node = global->next; node; node = node->next)
        CHECK(node->number == count++ / TURN % WORKERS + 1);
    CHECK(count == (long)TURNS * TURN);
}

RUN_SCENARIOS(KEEPS(a_shared_queue_goes, "1 bad free "),
              KEEPS(a_shared_queue_is_kept_whole, "1 bad free "),
              KEEPS(kept_for_a_block_of_another_thread, "1 bad free "),
              KEEPS(kept_for_a_delayed_block_of_another_thread, "1 bad free "),
              KEEPS(cycles_go_among_threads, "100000 bad frees"),
              KEEPS(kept_for_a_block_that_a_new_thread_freed, "!libregion"),
              KEEPS(kept_while_pointers_move_up, "bad free"),
              KEEPS(kept_while_pointers_move_down, "bad free"))
