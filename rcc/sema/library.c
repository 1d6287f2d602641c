#include "sema/library.h"

#include "libc/lookup.h"
#include "support/scope.h"

bool may_be_library_function(const Symbol *function) {
    if (!function || function->kind != SYMBOL_FUNCTION || function->definition)
        return false;
    /* The library's inline functions are static if __RC_INLINE says so. */
    if (!function->is_external && !is_of_run_time(function->name))
        return false;
    /* Configure scripts see whether a function links by calling it as `char f()`. */
    return function->type->base->kind != TYPE_CHAR ||
           after_prefix(function->name->text, "__builtin_");
}

const LibcRow *libc_row(const Symbol *function) {
    static const LibcRow unknown;
    return function && function->namesake && may_be_library_function(function) ? function->namesake
                                                                               : &unknown;
}

Expr *argument_among(const Expr *call, Arguments set) {
    Expr *argument = call->arguments;
    for (size_t position = 0; argument && !(set & ARGUMENT(position)); position++)
        argument = argument->next;
    return argument;
}

bool uses_regions(const Context *context, const Unit *unit) {
    return scope_find(unit->linked, name_of(context->names, "__rc_newregion")) != NULL;
}

bool function_never_returns(const Symbol *function) {
    return function->never_returns || libc_row(function)->returns == RETURNS_NEVER;
}

bool function_returns_twice(const Symbol *function) {
    return function->returns_twice || libc_row(function)->returns >= RETURNS_TWICE;
}

bool function_returns_nothing(const Symbol *function) {
    Voidness voidness = libc_row(function)->voidness;
    return voidness == VOID_ALWAYS || (voidness == VOID_IF_UNDECLARED && function->is_undeclared);
}
