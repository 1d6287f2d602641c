/* The state and the primitives that lowering a function to its graph uses. */
#ifndef RCC_FLOW_BUILDER_H
#define RCC_FLOW_BUILDER_H

#include "flow/graph.h"
#include "support/context.h"
#include "syntax/target.h"

typedef struct Switch {
    const Stmt *sameregion stmt;
    Block *sameregion dispatch;
    Local *sameregion scope;
    Point *sameregion fallback;
    bool is_decided; /* a constant has matched one of its cases */
} Switch;

typedef struct Builder {
    region sameregion arena;
    Context *sameregion context;
    const Target *target;
    Frame *sameregion frame;
    unsigned call_depth; /* callers whose own lowering waits for this one */

    Block *sameregion block;
    Local *sameregion scope;
    Span enclosing_block;
    Point *sameregion break_target, *sameregion continue_target;
    Switch *sameregion innermost_switch;
    size_t race_depth; /* the FORKs that are open */
    size_t loop_depth;
    struct Construct *sameregion construct; /* the innermost that is outlined */
    bool is_before_first_case;
    const Expr *sameregion tested_setjmp; /* whose second return is one edge of a branch */
    VECTOR(Jump *) jumps;
    VECTOR(Jump *) computed_gotos;
} Builder;

Step *add_step(Builder *b, StepKind kind, Cell *target, Cell *source);
Block *add_block(Builder *b);

/* Ends the current block with an edge to `next`, and goes on there. */
void continue_in(Builder *b, Block *next);

/* Goes on in a block that nothing leads to yet. */
void end_path(Builder *b);

/* Cells for a local or, if that is NULL, for the value of `origin`. */
Value value_new(Builder *b, const Type *type, Local *local, const Expr *origin);
Value temporary_for(Builder *b, const Expr *expr);

void use_value(Builder *b, Value value);
void set_each(Builder *b, StepKind kind, Value target);

/* Cell by cell if the two have one shape. */
void copy_value(Builder *b, Value target, Value source);

CallSite *call_site_new(Builder *b, const Token *token);

#endif
