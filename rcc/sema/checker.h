/* The state that the parts of the type checker share. */
#ifndef RCC_SEMA_CHECKER_H
#define RCC_SEMA_CHECKER_H

#include "libc/lookup.h"
#include "sema/symbol.h"
#include "support/context.h"
#include "support/scope.h"
#include "syntax/target.h"

typedef struct Alias {
    const Symbol *symbol;
    const Name *target;
    const Token *attribute;
} Alias;

typedef struct NofreeKeyword {
    const Token *token;
    bool is_claimed;
} NofreeKeyword;

typedef struct Checker {
    region sameregion arena;
    Context *sameregion context;
    Diagnostics *sameregion diagnostics;
    const Target *target;
    bool had_syntax_errors; /* so a name may be missing through no fault of its use */
    bool was_too_deep;

    Scopes *sameregion symbols, *sameregion tags;
    Scopes *sameregion linked; /* names with linkage, whether or not they are in scope */
    const LibcIndex *sameregion libc;
    Scopes *sameregion function_labels, *sameregion local_labels;
    VECTOR(Label *) labels;
    struct Packing *sameregion packing;
    VECTOR(const Token *) plain_uses_of_main;
    bool main_deletes;
    VECTOR(NofreeKeyword) nofree_keywords; /* in order */

    Unit *sameregion unit;
    VECTOR(const Name *) aliased; /* functions that an attribute gives another name */
    VECTOR(Alias) aliases;
    Function *sameregion function;
    unsigned unevaluated;            /* depth in operands such as sizeof's */
    unsigned prototypes;             /* depth in parameter lists */
    unsigned depth;                  /* in statements and expressions */
    unsigned records;                /* depth in member lists */
    unsigned effects;                /* of the expression being checked, so far */
    Expr *sameregion expression;     /* the innermost being checked */
    ExprVector *sameregion sizes;    /* collects run-time array lengths */
    ExprVector *sameregion literals; /* collects compound literals whose address is taken */
    Definitions *sameregion definitions;
    const Token *directed;   /* the latest statement whose directives have been read */
    size_t variable_lengths; /* how many have been seen */
} Checker;

static inline bool is_evaluated(const Checker *c) {
    return c->function && !c->unevaluated;
}

/* Whether one more level of the tree is within rcc's limit. Reports the first that is not. */
bool has_room_to_descend(Checker *c, const Token *at);

/* `type`, or the error type if it is beyond the limit. */
const Type *within_depth_limit(Checker *c, const Token *at, const Type *type);

static inline void open_block_scope(Checker *c) {
    scope_open(c->symbols);
    scope_open(c->tags);
}

static inline void close_block_scope(Checker *c) {
    scope_close(c->symbols);
    scope_close(c->tags);
}

#endif
