/* What pthread_exit and cancellation abandon holds nothing in cleanup handlers and destructors. */
#ifndef ABANDONED_LOCALS_H
#define ABANDONED_LOCALS_H

#include "test.h"

#include <pthread.h>

enum ending { RETURNS, EXITS, IS_CANCELLED, ENDINGS };

static pthread_key_t key;
static enum ending ending;
static int finished;

static void finish(void *own) deletes {
    deleteregion((region)own);
    finished++;
}

static void fill(struct datum **out, region r) {
    *out = new_datum(r, 1);
}

static long innermost(region inner, region last) deletes {
    struct datum *escaping, *pinned = new_datum(last, 1);
    fill(&escaping, inner);
    deleteregion(newregion());
    if (ending == EXITS)
        pthread_exit(NULL);
    if (ending == IS_CANCELLED)
        pthread_cancel(pthread_self());
    pthread_testcancel();
    return escaping->number + pinned->number;
}

static void with_handler(region inner, region last) deletes {
    pthread_cleanup_push(finish, inner);
    CHECK(innermost(inner, last) == 2);
    pthread_cleanup_pop(1);
}

static void caller(region last) deletes {
    region inner = newregion();
    struct datum *datum = new_datum(inner, 1), *escaping;
    fill(&escaping, last);
    if (ending == RETURNS)
        datum = escaping;
    with_handler(inner, last);
    CHECK(datum->number == 1);
}

static void *work(void *unused) deletes {
    region last = newregion();
    pthread_setspecific(key, last);
    caller(last);
    return unused;
}

static void end_in_each_way(void) {
    CHECK(pthread_key_create(&key, finish) == 0);
    for (ending = RETURNS; ending < ENDINGS; ending++) {
        pthread_t thread;
        finished = 0;
        CHECK(pthread_create(&thread, NULL, work, NULL) == 0 && pthread_join(thread, NULL) == 0);
        CHECK(finished == 2);
    }
}

#endif
