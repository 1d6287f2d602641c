/* What the names of a program stand for: the checker's result, beside the types in the tree. */
#ifndef RCC_SEMA_SYMBOL_H
#define RCC_SEMA_SYMBOL_H

#include "libc/table.h"
#include "sema/type.h"
#include "syntax/ast.h"

typedef enum { SYMBOL_OBJECT, SYMBOL_FUNCTION, SYMBOL_TYPEDEF, SYMBOL_ENUMERATOR } SymbolKind;

/* How sure it is that a number is an index, and no difference of addresses. */
typedef enum {
    INDEX_SURE,   /* it is made of constants and counters */
    INDEX_LIKELY, /* and of parameters and globals that the file gives no such difference */
    INDEX_UNKNOWN,
} Indexing;

/* All declarations of a name with linkage share one symbol. */
typedef struct Symbol {
    SymbolKind kind;
    const Name *name;
    const Token *token; /* where it was first declared */
    const Type *type;
    Constancy constancy;
    uint64_t value;
    bool is_external; /* linkage */
    bool is_global_register;
    bool holds_distance;  /* it is given a difference of addresses somewhere */
    Indexing indexing;    /* of the values that it is given; of a function, of its arguments */
    bool has_other_names; /* or may be reached by the linker, through an attribute */

    /* Functions */
    const LibcRow *namesake; /* the row for its name, if any; libc_row says whether it applies */
    bool is_undeclared;      /* a builtin, or declared implicitly */
    bool is_system;          /* a system header declares it */
    bool is_protected;       /* by its visibility, from being replaced at run time */
    bool never_returns, returns_twice, is_weak, is_pure;
    size_t mention_count, call_count;      /* a mention that is no call takes its address */
    VECTOR(const Declarator *) prototypes; /* NULL for a declaration that has no parameter list */
    struct Function *definition;

    /* Variables of automatic storage */
    bool is_automatic, is_parameter;
    bool is_addressed;     /* its address is taken, other than to reach a part of it */
    bool is_reinterpreted; /* and converted, so that it might be given a pointer to hold */
    bool is_hidden;        /* somewhere, by an inner declaration */
    VECTOR(const Token *) mentions;
    const Token *register_keyword;
    const Token *cleanup_attribute;
    struct Symbol *cleanup;
    bool has_deleting_cleanup;
    struct Local *local; /* flow */
    const char *alias;   /* instrument: reaches it where it is hidden */
} Symbol;

typedef struct Label {
    const Token *first_mention;
    Stmt *sameregion stmt;
    bool is_addressed;
} Label;

typedef struct Function {
    Symbol *sameregion symbol;
    Stmt *sameregion body;
    VECTOR(Symbol *) parameters;
    VECTOR(Label *) addressed_labels;
    bool is_inline_only; /* `extern inline`: the real definition is elsewhere */
    bool is_inline;
    bool has_constructs; /* of OpenMP */
    bool has_deleting_call, has_deleting_cleanup;
    struct Call *sameregion callers; /* deletion.c */
    const struct Call *sameregion first_deleting_call;
    struct Frame *sameregion frame;     /* flow */
    struct Routine *sameregion routine; /* rlang */
    bool has_guards; /* rlang: it has checks that only some of its callers need */
} Function;

typedef struct Unit {
    Declaration *sameregion declarations;
    bool distrusts_qualifiers;        /* some file may store to a slot past its qualifier */
    bool has_constructs;              /* of OpenMP */
    bool exposes_variant_slots;       /* it makes a pointer to an annotated slot in a union */
    struct Scopes *sameregion linked; /* the symbols with linkage, by name */
    VECTOR(const Symbol *) namesakes; /* those that have a row in libc/table.h */
    VECTOR(struct Call *) calls;      /* deletion.c */
    VECTOR(struct Forbidden *) forbidden;
    VECTOR(const Token *) hiding_casts; /* that drop `deletes` from a function's type */
    const Token *hiding_switch;         /* a swapcontext in a function that lacks `deletes` */
    VECTOR(const Name *) deprecated_members;
} Unit;

#endif
