/* The control-flow graph. Its steps keep only what a function does with pointers, with every
 * intermediate value in a cell. */
#ifndef RCC_FLOW_GRAPH_H
#define RCC_FLOW_GRAPH_H

#include "flow/frame.h"
#include "sema/contents.h"

/* A step reads `source`, `address` and `arguments`, then writes `target`. Any may be absent. */
typedef enum {
    STEP_COPY, /* the same object, at any offset */
    STEP_NULL,
    STEP_STATIC,   /* an address outside every region: a variable's, a literal's, a label's */
    STEP_UNKNOWN,  /* any value; with no target, just a use of the source */
    STEP_ALTER,    /* a write that may leave the target as it was */
    STEP_UNDEFINE, /* a declaration is reached or passed over, so no value survives */
    STEP_LOAD,     /* from the place `expr`, which lies in the object at `address` */
    STEP_STORE,    /* by the assignment `expr` */
    STEP_CALL,     /* `expr`, or a cleanup function if that is NULL */
    STEP_RETURN,
    STEP_IS_NULL, /* what a branch has found out about `source` */
    STEP_IS_NOT_NULL,
    STEP_IS_EQUAL, /* to `address` */
    STEP_BARRIER,  /* asm, or an atomic or volatile access: any memory may have changed */
    STEP_LANDING,  /* setjmp returns, maybe for a second time */
    /* The operands from FORK to JOIN, parted by NEXT, run in an order that C leaves open. */
    STEP_FORK,
    STEP_NEXT,
    STEP_JOIN,
} StepKind;

typedef struct Step {
    StepKind kind;
    size_t order;    /* among the frame's steps */
    size_t position; /* among those of its reachable blocks, counted from 1 */
    struct Block *sameregion block;
    Cell *sameregion target, *sameregion source, *sameregion address;
    Value arguments; /* one for each of the call's; NULL where that is not one pointer */
    const Expr *sameregion expr;
    const Slot *moved; /* by a load or store; NULL unless that is one pointer */
    size_t slot;       /* which of the place's pointers that is */
    CallSite *sameregion site;
    bool may_abandon_roots; /* a call in which foreign code may catch a longjmp */
    bool enters_local;      /* an escaping one, which drops any such roots */
} Step;

typedef struct Block {
    size_t index;
    VECTOR(Step *) steps;
    VECTOR(struct Block *) successors, predecessors;
    bool is_reachable;
    size_t rank; /* among the reachable */
} Block;

Block *block_new(region arena, Frame *frame);
void block_link(region arena, Block *from, Block *to);

/* Finds the reachable blocks, puts them in order and numbers their steps. */
void graph_order(region arena, Frame *frame);

static inline Cell *step_argument(const Step *step, size_t position) {
    return position < step->arguments.count ? step->arguments.cells[position] : NULL;
}

/* The pointer that a step works through: an access's address, or a call's first argument. */
static inline Cell *step_base(const Step *step) {
    return step->kind == STEP_CALL ? step_argument(step, 0) : step->address;
}

enum { STEP_SOURCE, STEP_ADDRESS, STEP_FIRST_ARGUMENT };

/* The cells that a step reads, numbered from 0 to step_read_count. Any may be NULL. */
static inline size_t step_read_count(const Step *step) {
    return STEP_FIRST_ARGUMENT + step->arguments.count;
}

static inline Cell *step_read(const Step *step, size_t i) {
    if (i >= STEP_FIRST_ARGUMENT)
        return step->arguments.cells[i - STEP_FIRST_ARGUMENT];
    return i == STEP_ADDRESS ? step->address : step->source;
}

#endif
