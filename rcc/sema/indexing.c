#include "sema/indexing.h"

#include "sema/place.h"

static Indexing less_sure(Indexing a, Indexing b) {
    return a > b ? a : b;
}

static Indexing indexing_of_variable(const Symbol *variable) {
    if (variable->is_addressed || !type_is_integer(variable->type))
        return INDEX_UNKNOWN;
    bool is_counter = variable->is_automatic && !variable->is_parameter;
    return less_sure(variable->indexing, is_counter ? INDEX_SURE : INDEX_LIKELY);
}

static Indexing indexing_of_parts(const Expr *number) {
    if (!number || (number = resolved(number))->constancy != VARIABLE)
        return INDEX_SURE;
    switch (number->kind) {
    case EXPR_NAME:
        return number->symbol ? indexing_of_variable(number->symbol) : INDEX_UNKNOWN;
    case EXPR_CAST:
    case EXPR_UNARY:
    case EXPR_BINARY:
    case EXPR_CONDITIONAL:
        if (!number->left || type_pointee(number->left->type))
            return INDEX_UNKNOWN;
        return less_sure(indexing_of_parts(number->left), indexing_of_parts(number->right));
    default:
        return INDEX_UNKNOWN;
    }
}

void note_value_given(Symbol *variable, const Expr *value) {
    variable->holds_distance |= may_be_distance(value);
    if (type_is_integer(variable->type) && value->type->kind != TYPE_ERROR)
        variable->indexing = less_sure(variable->indexing, indexing_of_parts(value));
}

void note_arguments_given(Symbol *function, const Expr *arguments) {
    FOR_EACH (argument, arguments)
        if (function && may_be_distance(argument))
            function->indexing = INDEX_UNKNOWN;
}

Indexing indexing_of(const Function *function, const Expr *number) {
    Indexing indexing = indexing_of_parts(number);
    return indexing == INDEX_LIKELY ? less_sure(indexing, function->symbol->indexing) : indexing;
}
