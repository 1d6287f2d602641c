/* Threads that each serve the same number of requests from pools of their own. */
#include "../requests/serve.h"

#include <pthread.h>

#ifndef THREADS
#define THREADS 2
#endif

struct job {
    pthread_t thread;
    size_t requests;
    uint64_t checksum;
};

static void *run(void *argument) deletes {
    struct job *job = argument;
    job->checksum = serve(job->requests);
    return NULL;
}

uint64_t workload(size_t size) deletes {
    struct job jobs[THREADS];
    for (struct job *job = jobs; job < jobs + THREADS; job++) {
        job->requests = size * 20000;
        if (pthread_create(&job->thread, NULL, run, job))
            abort();
    }
    for (struct job *job = jobs; job < jobs + THREADS; job++)
        if (pthread_join(job->thread, NULL) || job->checksum != jobs->checksum)
            abort();
    return jobs->checksum;
}
