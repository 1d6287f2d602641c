/* Each thread starts with no state of its own. */
#include "ccount/thread.h"

struct cct_thread cct_nobody;
__RC_THREAD_LOCAL struct cct_thread *cct_self = &cct_nobody;
