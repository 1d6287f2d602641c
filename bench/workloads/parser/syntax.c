#include "syntax.h"

pool syntax_pool;

#define MAKE(T) NEW_ZEROED(syntax_pool, 1, T)

struct list *append(struct list *list, void *item) {
    struct cell *cell = MAKE(struct cell);
    cell->item = item;
    if (list) {
        list->last->next = cell;
    } else {
        list = MAKE(struct list);
        list->first = cell;
    }
    list->last = cell;
    return list;
}

struct expression *new_operation(int form, struct expression *left, struct expression *right) {
    struct expression *expression = MAKE(struct expression);
    expression->form = form;
    expression->left = left;
    expression->right = right;
    return expression;
}

struct expression *new_leaf(int form, char *text, long number) {
    struct expression *expression = MAKE(struct expression);
    expression->form = form;
    expression->text = text;
    expression->number = number;
    return expression;
}

struct binding *new_binding(char *name, struct expression *value, long type) {
    struct binding *binding = MAKE(struct binding);
    binding->name = name;
    binding->value = value;
    binding->type = type;
    return binding;
}

struct source *new_source(char *table, struct query *query, char *alias) {
    struct source *source = MAKE(struct source);
    source->table = table;
    source->query = query;
    source->alias = alias;
    return source;
}

struct query *new_query(int form, struct list *results, struct list *sources,
                        struct expression *condition) {
    struct query *query = MAKE(struct query);
    query->form = form;
    query->results = results;
    query->sources = sources;
    query->condition = condition;
    return query;
}

struct statement *new_statement(int form, char *table, struct query *query) {
    struct statement *statement = MAKE(struct statement);
    statement->form = form;
    statement->table = table;
    statement->query = query;
    return statement;
}
