/* Which cells a place covers. */
#ifndef RCC_FLOW_CELLS_H
#define RCC_FLOW_CELLS_H

#include "flow/frame.h"
#include "sema/contents.h"

static inline bool cell_is_pointer(const Cell *cell) {
    return cell->type->kind == TYPE_POINTER;
}

/* NULL unless the value is one pointer. */
static inline Cell *only_pointer(Value value) {
    return value.count == 1 && cell_is_pointer(value.cells[0]) ? value.cells[0] : NULL;
}

/* Whether a place is reached through a pointer, or is part of something that can be. */
bool place_is_in_memory(const Expr *place);

/* How many pointers come before a member or element in what it is selected from; false if that is
 * not a constant. */
bool place_first_pointer(const Expr *place, size_t *first);

typedef struct Coverage {
    Value value;
    bool is_exact; /* if not, the place is somewhere among these */
} Coverage;

/* For a place that is not in memory. */
Coverage place_coverage(const Expr *place);

#endif
