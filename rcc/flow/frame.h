/* What the flow stage finds out about a function: where its locals keep pointers, which of those
 * are live across each deleting call, and which scopes each jump leaves and enters. */
#ifndef RCC_FLOW_FRAME_H
#define RCC_FLOW_FRAME_H

#include "sema/symbol.h"

/* A pointer that only its own function can reach: a local whose address does not escape, a
 * part of one, or a temporary. An aggregate with many pointers, or a union, is one cell. */
typedef struct Cell {
    size_t index;
    const Type *type;
    const char *path;               /* from the local or temporary: ".next", or "" */
    struct Local *sameregion local; /* NULL for a temporary */
    const Expr *sameregion origin;  /* of a temporary */
    bool is_pinned;                 /* at some deleting call */
    bool is_carried; /* pinned, and its local is revisited: a copy outlasts its scope */
    bool is_raced;   /* some outlined construct that shares it writes it */
    bool is_watched; /* live when a setjmp returns */
    size_t watch;    /* its place among those */
    size_t subject;  /* its number in staleness.c, or zero */
    size_t pin;      /* instrument: its first in the frame, counted from one */
} Cell;

/* The cells of one value, in order. None if its type holds no pointer. */
typedef struct Value {
    Cell **cells;
    size_t count;
} Value;

/* A variable or compound literal that holds pointers or has work to do when its scope ends.
 * Each links to the one declared before it that is still in scope, so a Local names a scope. */
typedef struct Local {
    Symbol *sameregion symbol;
    const Expr *sameregion literal;
    const Type *type;
    Value value;
    bool is_tracked;        /* it lives in memory, where its pointers are counted */
    bool is_wiped;          /* it has only numbers, which start as zero; see locals.c */
    bool has_base;          /* a second variable keeps its base; see bases.h */
    bool is_derived;        /* it may get that from an assignment, and not only by stepping */
    bool is_fresh;          /* it only ever gets new objects, and steps through them */
    bool runs_cleanup;      /* rcc, not the C compiler, calls its cleanup function */
    bool is_revisited;      /* a goto back over its declaration lets it keep its value */
    bool is_jumped_to;      /* some jump passes over its declaration into its scope */
    bool is_under_setjmp;   /* some setjmp is called in its scope */
    bool is_never_declared; /* it stands before the first label of a switch */
    bool may_be_read_unset;
    bool is_initialized; /* by its declaration, or as a parameter */
    Span block;
    struct Local *sameregion outer;
    size_t depth;
    size_t height; /* tracked locals in scope, with this one */
} Local;

typedef struct CallSite {
    const Token *token;
    const Local *sameregion scope;
    VECTOR(Cell *) pinned;
    Cell *sameregion resized;    /* one of those, which is read only if this realloc returns null */
    bool *sameregion is_current; /* for each of those: an earlier call has left its pin right */
    bool has_current_roots;      /* no longjmp can have left roots above the function's own */
    bool has_current_number;     /* the call before it had the same pins, and has left its number */
    bool leaves_number;          /* no call that would misread it can come next */
    bool is_in_loop;
    const struct Construct *construct; /* the innermost around it that is outlined */
} CallSite;

typedef struct Departure {
    const Local *local;
    CallSite *site; /* if its cleanup function deletes */
} Departure;

/* Where a jump can land. */
typedef struct Point {
    struct Block *sameregion block;
    Local *sameregion scope;
    const Stmt *sameregion label;
    const struct Block *sameregion above; /* of a case: the block that falls into it */
    size_t race_depth;
    VECTOR(struct Jump *) arrivals; /* the jumps to here that pass over declarations */
    struct Jump *sameregion onward; /* from where computed gotos meet, to each label */
} Point;

typedef struct Jump {
    size_t index;
    const Stmt *sameregion stmt;
    struct Block *sameregion from;
    Local *sameregion scope;
    Point *sameregion target;
    size_t race_depth;
    VECTOR(Departure) departures; /* innermost first */
    VECTOR(Local *) arrivals;     /* the declarations that it passes over, outermost first */
    struct Jump *sameregion next; /* an asm goto has several */
} Jump;

typedef struct Frame {
    Function *sameregion function;
    VECTOR(struct Block *) blocks; /* the entry first */
    struct Block *sameregion end;  /* at the closing brace */
    struct Block *sameregion exit;
    VECTOR(struct Block *) reachable; /* in reverse postorder */
    VECTOR(struct Step *) steps;      /* in the order of the text */
    VECTOR(Local *) locals;
    VECTOR(Cell *) cells;
    VECTOR(Cell *) watched;
    VECTOR(struct Derivation *) derivations;
    Cell *sameregion variable_arguments; /* stands for them all; any use of a va_list reads it */
    bool lets_va_list_escape;
    bool has_tracked_locals, has_asm, calls_setjmp, calls_alloca;
    bool jumps_out_of_race; /* from an operand whose siblings may or may not have run */
    bool may_abandon_roots; /* one of its steps may */
    bool is_complete;
} Frame;

static inline size_t scope_height(const Local *scope) {
    return scope ? scope->height : 0;
}

#endif
