/* The type checker. It resolves every name, types every expression and enforces the dialect's
 * rules. Most faults of plain C are left for the C compiler to report. */
#ifndef RCC_SEMA_CHECK_H
#define RCC_SEMA_CHECK_H

#include "sema/symbol.h"
#include "support/context.h"
#include "syntax/target.h"

Unit *check_file(Context *context, const Target *target, Declaration *declarations);

#endif
