/* Carries out a plan. */
#ifndef RCC_DRIVER_BUILD_H
#define RCC_DRIVER_BUILD_H

#include "driver/complain.h"
#include "driver/plan.h"

/* `program` is argv[0]. Temporary files remain until cleanup_finish. */
Status build_run(const Plan *plan, const char *program) deletes;

#endif
