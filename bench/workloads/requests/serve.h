/* A server's use of memory: a short-lived pool for each request, and a subpool for its response. */
#ifndef BENCH_SERVE_H
#define BENCH_SERVE_H

#include "../workload.h"

uint64_t serve(size_t requests) deletes;

#endif
