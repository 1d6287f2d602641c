/* Follows `#pragma pack`, under which a member may be misaligned. */
#ifndef RCC_SEMA_PACKING_H
#define RCC_SEMA_PACKING_H

#include "support/token.h"

typedef struct Packing Packing;

Packing *packing_new(region arena, const Token *first);

/* Whether a pack is in force at `token`. Calls come in the order of their tokens. */
bool packing_applies(Packing *packing, const Token *token);

#endif
