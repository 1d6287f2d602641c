/* Stored pointers count across threads, and any thread may free any block. */
#include "scenarios.h"

#include <pthread.h>
#include <stdatomic.h>

enum { THREADS = 4, ROUNDS = 30000 };

static struct node *global;
static _Thread_local struct node *per_thread;

static void run_threads(int count, void *(*body)(void *), void *argument) {
    pthread_t threads[THREADS];
    for (int i = 0; i < count; i++)
        CHECK(pthread_create(&threads[i], NULL, body, argument) == 0);
    while (count--)
        CHECK(pthread_join(threads[count], NULL) == 0);
}

static void *store_in_global(void *block) {
    global = block;
    return NULL;
}

static void stored_by_another_thread(void) {
    run_threads(1, store_in_global, new_node(NULL, 0));
    free(global);
}

static void *free_what_it_points_to(void *node) {
    free(((struct node *)node)->next);
    return NULL;
}

static void stored_before_there_were_threads(void) {
    run_threads(1, free_what_it_points_to, new_node(new_node(NULL, 0), 0));
}

static void *hold_and_end(void *block) {
    struct node *escaping = per_thread = block;
    use(&escaping);
    pthread_exit(NULL);
}

static void a_thread_that_has_ended_holds_nothing(void) {
    struct node *block = global = new_node(NULL, 0);
    run_threads(THREADS, hold_and_end, block);
    ZFREE(global);
}

static void *share_one_block(void *shared) {
    for (int i = 0; i < ROUNDS; i++)
        free(new_node(shared, i));
    return NULL;
}

/* The site is reported first, so that no recount can cover for a lost update. */
static void counts_stay_exact(void) {
    for (int i = 0; i < 2; i++) {
        global = new_node(NULL, 0);
        run_threads(THREADS, share_one_block, global);
        struct node *block = global;
        global = i ? NULL : block;
        free(block);
    }
}

static _Atomic(struct node *) mailboxes[8];

static void *pass_blocks_around(void *unused) {
    for (size_t i = 0; i < ROUNDS; i++) {
        size_t size = sizeof(struct node) + i % 50 * (i % 1000 ? 20 : 2000);
        struct node *node = malloc(size);
        *node = (struct node){new_node(NULL, (long)i), (long)i};
        node = atomic_exchange(&mailboxes[i % LENGTH(mailboxes)], node);
        if (node) {
            CHECK(node->next->number == node->number);
            ZFREE(node->next);
            free(node);
        }
    }
    return unused;
}

static void freed_by_other_threads(void) {
    run_threads(THREADS, pass_blocks_around, NULL);
    CHECK(peak_megabytes() < 30);
}

static pthread_key_t key;

static void *free_badly_and_end(void *unused) {
    static _Atomic(struct node *) latest __attribute__((used));
    for (size_t size = 100; size < 30000; size *= 2) {
        latest = per_thread = memset(malloc(size), 1, size);
        free(per_thread);
    }
    pthread_setspecific(key, memset(malloc(30000), 1, 30000));
    delayed_free_start();
    free(memset(malloc(30000), 1, 30000));
    return unused;
}

static void threads_leave_no_memory_behind(void) {
    CHECK(pthread_key_create(&key, free) == 0);
    for (int i = 0; i < 300; i++)
        run_threads(THREADS, free_badly_and_end, NULL);
    CHECK(peak_megabytes() < 30);
}

static atomic_bool is_over;

static void *allocate_until_over(void *unused) {
    while (!is_over)
        free(realloc(malloc(40000), 80000));
    return unused;
}

static void fork_among_threads(void) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, allocate_until_over, NULL) == 0);
    for (int i = 0; i < 30; i++) {
        if (fork() == 0) {
            free(realloc(malloc(40000), 80000));
            _exit(0);
        }
        int status;
        CHECK(wait(&status) > 0 && status == 0);
    }
    is_over = true;
    pthread_join(thread, NULL);
}

static void *read_until_over(void *file) {
    while (!is_over) {
        char *line = NULL;
        size_t size = 0;
        rewind(file);
        CHECK(getline(&line, &size, file) > 0);
        free(line);
    }
    return NULL;
}

static void *flush_until_over(void *unused) {
    while (!is_over)
        fflush(NULL);
    return unused;
}

/* fork waits for the flusher, which waits for the reader, which is in realloc. */
static void fork_among_streams(void) {
    FILE *file = tmpfile();
    CHECK(file && fprintf(file, "%200000d", 0) > 0);
    pthread_t reader, flusher;
    CHECK(pthread_create(&reader, NULL, read_until_over, file) == 0);
    CHECK(pthread_create(&flusher, NULL, flush_until_over, NULL) == 0);
    alarm(200);
    for (int i = 0; i < 200; i++) {
        if (fork() == 0)
            _exit(!fopen("/dev/null", "r"));
        int status;
        CHECK(wait(&status) > 0 && status == 0);
    }
    is_over = true;
    CHECK(pthread_join(reader, NULL) == 0 && pthread_join(flusher, NULL) == 0);
}

static void *free_badly(void *unused) {
    free(global = new_node(NULL, 0));
    is_over = true;
    return unused;
}

static void *free_while_cancelled(void *unused) {
    CHECK(pthread_cancel(pthread_self()) == 0);
    return free_badly(unused);
}

static void a_report_is_no_cancellation_point(void) {
    run_threads(1, free_while_cancelled, NULL);
    if (!is_over)
        _exit(EXIT_FAILURE);
}

static void a_report_fits_the_smallest_stack(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    size_t least = (size_t)sysconf(_SC_THREAD_STACK_MIN);
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, least > 16384 ? least : 16384) == 0);
    CHECK(pthread_create(&thread, &attributes, free_badly, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}

RUN_SCENARIOS(GOOD(fork_among_streams), LOGS(a_report_is_no_cancellation_point, "'global'"),
              LOGS(a_report_fits_the_smallest_stack, "'global'"),
              STOPS(stored_by_another_thread, "'global'"),
              GOOD(a_thread_that_has_ended_holds_nothing), LOGS(counts_stay_exact, "1 bad free "),
              GOOD(freed_by_other_threads),
              LOGS(threads_leave_no_memory_behind, "10800 bad frees at 1 site\n"),
              KEEPS(threads_leave_no_memory_behind, "10800 bad frees at 1 site\n"),
              STOPS(stored_before_there_were_threads, "held by the slot"), GOOD(fork_among_threads))
