/* Reads what rcc must know of an OpenMP directive. The C compiler finds any fault in it. */
#ifndef RCC_SYNTAX_DIRECTIVE_H
#define RCC_SYNTAX_DIRECTIVE_H

#include "support/collections.h"
#include "support/context.h"
#include "support/token.h"

/* What a clause does with a variable that it names. A set of these is a `Roles`. */
enum {
    ROLE_READ = 1,
    ROLE_SHARED = 2,
    ROLE_PRIVATE = 4,    /* the construct works on a copy */
    ROLE_COPIED_OUT = 8, /* the C compiler writes the variable itself */
};

typedef unsigned Roles;

typedef struct Clause {
    const Name *name;
    Roles roles;
    struct Symbol *symbol; /* sema: the variable, if it is one */
} Clause;

typedef struct Directive {
    const Token *pragma;
    VECTOR(Clause) clauses; /* one for each name in them */
    size_t loops;           /* how many nested ones it governs */
    bool stands_alone;      /* it governs no statement */
    bool is_outlined;       /* other threads may run its statement */
    bool is_task;           /* one, which may outlast the statement */
    bool is_unawaited;      /* it makes others that may */
    bool takes_shared;      /* as a clause */
    bool is_sections, is_section, is_offloaded, scans, cancels;
    bool is_atomic, only_reads, captures;
} Directive;

/* NULL for any other pragma. */
Directive *directive_read(Context *context, const Token *pragma);

/* Whether there is one of OpenMP or OpenACC in a span, even if the flags may have it ignored. */
bool has_directives(Context *context, Span span);

#endif
