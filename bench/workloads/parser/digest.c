/* Each node is copied and disposed of before its children, so that none is freed while another
 * points to it. */
#include "digest.h"

static uint64_t digest_query(struct query *query);

static uint64_t digest_list(struct list *list, uint64_t (*digest_item)(void *)) {
    if (!list)
        return 0;
    struct cell *cell = list->first;
    DISPOSE(list);
    uint64_t hash = 1;
    while (cell) {
        struct cell copy = *cell;
        DISPOSE(cell);
        hash = mix(hash, digest_item(copy.item));
        cell = copy.next;
    }
    return hash;
}

static uint64_t digest_text(void *text) {
    if (!text)
        return 0;
    uint64_t hash = hash_text(text, strlen(text));
    DISPOSE(text);
    return hash;
}

static uint64_t digest_expression(void *expression) {
    if (!expression)
        return 0;
    struct expression copy = *(struct expression *)expression;
    DISPOSE(expression);
    uint64_t hash = mix(copy.form, copy.number);
    hash = mix(hash, digest_text(copy.text));
    hash = mix(hash, digest_expression(copy.left));
    hash = mix(hash, digest_expression(copy.right));
    hash = mix(hash, digest_list(copy.arguments, digest_expression));
    return mix(hash, digest_query(copy.query));
}

static uint64_t digest_binding(void *binding) {
    struct binding copy = *(struct binding *)binding;
    DISPOSE(binding);
    uint64_t hash = mix(copy.type, digest_text(copy.name));
    return mix(hash, digest_expression(copy.value));
}

static uint64_t digest_source(void *source) {
    struct source copy = *(struct source *)source;
    DISPOSE(source);
    uint64_t hash = digest_text(copy.table);
    hash = mix(hash, digest_text(copy.alias));
    hash = mix(hash, digest_query(copy.query));
    return mix(hash, digest_expression(copy.condition));
}

static uint64_t digest_query(struct query *query) {
    if (!query)
        return 0;
    struct query copy = *query;
    DISPOSE(query);
    uint64_t hash = mix(mix(copy.form, copy.limit), copy.is_distinct);
    hash = mix(hash, digest_list(copy.results, digest_binding));
    hash = mix(hash, digest_list(copy.sources, digest_source));
    hash = mix(hash, digest_list(copy.grouping, digest_expression));
    hash = mix(hash, digest_list(copy.order, digest_expression));
    hash = mix(hash, digest_expression(copy.condition));
    return mix(hash, digest_query(copy.previous));
}

static uint64_t digest_statement(void *statement) {
    struct statement copy = *(struct statement *)statement;
    DISPOSE(statement);
    uint64_t hash = mix(copy.form, digest_text(copy.table));
    hash = mix(hash, digest_text(copy.index));
    hash = mix(hash, digest_list(copy.names, digest_text));
    hash = mix(hash, digest_list(copy.bindings, digest_binding));
    hash = mix(hash, digest_list(copy.values, digest_expression));
    hash = mix(hash, digest_expression(copy.condition));
    return mix(hash, digest_query(copy.query));
}

uint64_t digest_script(struct list *statements) {
    return digest_list(statements, digest_statement);
}
