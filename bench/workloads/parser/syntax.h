/* The syntax tree and its constructors, which allocate in a global pool. Any part may be null. */
#ifndef BENCH_SYNTAX_H
#define BENCH_SYNTAX_H

#include "../workload.h"

struct cell {
    struct cell *next;
    void *item;
};

struct list {
    struct cell *first, *last;
};

/* In each node, `form` is the rule that made it. */
struct expression {
    int form;
    long number;
    char *text;
    struct expression *left, *right;
    struct list *arguments;
    struct query *query;
};

/* An expression with a name: a result, an assignment or a column with its default. */
struct binding {
    char *name;
    struct expression *value;
    long type;
};

struct source {
    char *table, *alias;
    struct query *query;
    struct expression *condition;
};

struct query {
    int form;
    bool is_distinct;
    long limit;
    struct list *results, *sources, *grouping, *order;
    struct expression *condition;
    struct query *previous; /* the left side of a UNION or an EXCEPT */
};

struct statement {
    int form;
    char *table, *index;
    struct list *names, *bindings, *values;
    struct expression *condition;
    struct query *query;
};

extern pool syntax_pool;

/* Makes the list if it is null. */
struct list *append(struct list *list, void *item);

struct expression *new_operation(int form, struct expression *left, struct expression *right);
struct expression *new_leaf(int form, char *text, long number);
struct binding *new_binding(char *name, struct expression *value, long type);
struct source *new_source(char *table, struct query *query, char *alias);
struct query *new_query(int form, struct list *results, struct list *sources,
                        struct expression *condition);
struct statement *new_statement(int form, char *table, struct query *query);

#endif
