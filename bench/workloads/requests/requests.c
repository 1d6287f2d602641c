#include "serve.h"

uint64_t workload(size_t size) deletes {
    return serve(size * 20000);
}
