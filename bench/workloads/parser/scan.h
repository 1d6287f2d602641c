/* Splits a script into tokens. */
#ifndef BENCH_SCAN_H
#define BENCH_SCAN_H

#include "syntax.h"

/* The value of a token or of a rule, with a member for each kind, as yacc's %union has. */
union value {
    long number, type;
    bool flag;
    char *name, *string;
    struct expression *expression, *ordering, *arm;
    struct binding *result, *assignment, *column;
    struct source *source;
    struct query *query;
    struct statement *statement;
    struct list *script, *names, *expressions, *orderings, *arms, *results, *assignments, *columns,
        *sources;
};

/* That of the latest name, number or string. It is cleared at the end of the text. */
extern union value token_value;

/* Returns the next token's symbol, and steps over it. */
int scan(const char **text);

#endif
