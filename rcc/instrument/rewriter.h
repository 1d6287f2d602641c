/* The state that the parts of the instrumenter share, and the names in generated code. */
#ifndef RCC_INSTRUMENT_REWRITER_H
#define RCC_INSTRUMENT_REWRITER_H

#include "flow/frame.h"
#include "instrument/code.h"
#include "instrument/instrument.h"

typedef struct Totals {
    size_t checks, removed, guarded;
    size_t stores, uncounted, plain;
} Totals;

/* What heat.c goes by. */
typedef struct Weight {
    size_t stores, calls, returns, escaping_locals;
    bool is_recursive;
} Weight;

/* The function's frame and its table, which grow as its body is instrumented. */
typedef struct FramePlan {
    bool has_frame, pushes_on_entry;
    size_t strays, pin_count;
    Code *sameregion pin_names;
    Code *sameregion live; /* the table of live pins, less the zero that opens it */
    size_t live_count;
    const CallSite *last_call; /* that added to it */
    size_t last_number;
} FramePlan;

typedef struct Rewriter {
    region sameregion arena;
    Context *sameregion context;
    const InstrumentOptions *options;
    const struct Discipline *discipline;
    const Target *target;
    const Unit *sameregion unit;
    Edits *sameregion edits;
    VECTOR(const Symbol *) addressed_writers; /* of the C library, which may be called indirectly */
    bool uses_regions;
    size_t name_count;
    Totals totals;
    Code *sameregion type_constants;

    const Frame *sameregion frame;
    FramePlan *sameregion plan;
    Weight weight;
    size_t loop_depth;
    const struct Construct *construct; /* the outlined one that has the frame in use, if any */
    size_t outer_locals;               /* the escaping ones in scope that are not in that frame */
    Code *sameregion frame_variables;  /* to be declared when the function starts */
    const ExprVector *sameregion literals; /* of the innermost statement or declarator */
    VECTOR(const Token *) fallthroughs;    /* attributes since the latest label */
} Rewriter;

#define CODE(...) code_new(w->edits, __VA_ARGS__)
#define ADD(code, ...) ((code) = code_add(w->edits, code, __VA_ARGS__))

const char *fresh_name(Rewriter *w, const char *stem);

/* The variable that holds the value of `expr` while it waits. */
const char *temporary_name(Rewriter *w, const Expr *expr);

/* The variable that houses a compound literal. */
const char *home_name(Rewriter *w, const Expr *literal);

/* An lvalue that reaches the local wherever it is in scope. One that is ever hidden, and has no
 * alias, is renamed. */
const char *local_name(Rewriter *w, const Local *local);

/* A declaration to follow the local's own, which lets it keep the name that debuggers know it by.
 * NULL if it needs no alias or can have none. */
Code *declare_alias(Rewriter *w, const Local *local);

/* For what needs a local's address, although the program never takes it. */
void drop_register_keyword(Rewriter *w, const Local *local);

/* The code of `expr`, fit to be moved into a statement expression. */
Code *take_expr(Rewriter *w, Expr *expr);

/* `__auto_type NAME = VALUE;` where `code` is the code of `value`. */
Code *bind(Rewriter *w, const char *name, const Expr *value, const Code *code);

/* Replaces `expr` by a statement expression. */
void put_statements(Rewriter *w, const Expr *expr, const Code *statements);

/* Runs statements before and after `expr`, and keeps its value. */
void wrap_expr(Rewriter *w, Expr *expr, const Code *before, const Code *after);

/* Statements in the form of a declaration, to stand among others. NULL for NULL. */
Code *as_declaration(Rewriter *w, const Code *statements);

#endif
