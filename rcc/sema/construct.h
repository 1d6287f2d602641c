/* The constructs of OpenMP: a directive, with the statement that it governs. */
#ifndef RCC_SEMA_CONSTRUCT_H
#define RCC_SEMA_CONSTRUCT_H

#include "sema/checker.h"
#include "syntax/directive.h"

typedef struct Construct {
    Directive *sameregion directive;
    Span span;                         /* from the directive to the end of the statement */
    struct Construct *sameregion next; /* an inner one, with the same statement */

    /* flow, for one that is outlined */
    struct Construct *sameregion outer;
    struct CallSite *sameregion across; /* has the cells that are live, and unchanged, after it */
    struct CallSite *sameregion entry;  /* of a task: has those that are live as it starts */
    bool deletes_regions, needs_frame;
} Construct;

/* Reads the directives before a statement, before that is checked. */
void check_directives(Checker *c, Stmt *stmt);

Roles construct_roles(const Construct *construct, const Symbol *variable);

/* Whether a variable is declared within a construct; and whether it is named there. */
bool construct_declares(const Construct *construct, const Symbol *variable);
bool construct_mentions(const Construct *construct, const Symbol *variable);

/* Whether an outer variable is the same object within the construct, and not a copy. */
bool construct_shares(const Construct *construct, const Symbol *variable);

/* Whether the statement is in parts, so that no code may come between it and the directive. */
static inline bool construct_has_parts(const Construct *construct) {
    return construct->directive->loops || construct->directive->is_sections;
}

#endif
