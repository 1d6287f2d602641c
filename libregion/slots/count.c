#include "slots/count.h"

__RC_THREAD_LOCAL region rgn_fallen;
