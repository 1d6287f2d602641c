#include "sema/builtin.h"

#include "sema/annotation.h"
#include "sema/arithmetic.h"
#include "sema/compatibility.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/deletion.h"
#include "sema/expression.h"
#include "sema/library.h"
#include "sema/place.h"
#include "syntax/parse.h"

#include <string.h>

static void predeclare(Checker *c, SymbolKind kind, const Name *name, const Type *type) {
    Symbol *symbol = ralloc(c->arena, Symbol);
    symbol->kind = kind;
    symbol->name = name;
    symbol->type = type;
    scope_bind(c->symbols, name, symbol);
}

static TypeKind typedef_kind(const Name *name) {
    if (strstr(name->text, "va_list"))
        return TYPE_VA_LIST;
    if (strstr(name->text, "int128"))
        return name_is(name, "__int128_t") ? TYPE_INT128 : TYPE_UINT128;
    return TYPE_NUMBER;
}

void builtins_declare(Checker *c) {
    NameTable *names = c->context->names;
    for (const char *words = builtin_typedef_names; *words;) {
        const Name *name = name_next_word(names, &words);
        predeclare(c, SYMBOL_TYPEDEF, name, type_basic(typedef_kind(name)));
    }
    const Type *character = type_qualified(c->arena, type_basic(TYPE_CHAR), QUALIFIER_CONST);
    for (const char *words = "__func__ __FUNCTION__ __PRETTY_FUNCTION__"; *words;)
        predeclare(c, SYMBOL_OBJECT, name_next_word(names, &words),
                   type_array_of(c->arena, character, LENGTH_UNKNOWN));
}

static const Type *result_type(Checker *c, Expr *call, Result result) {
    const Type *first = call->arguments ? call->arguments->type : type_basic(TYPE_ERROR);
    switch (result) {
    case RESULT_VOID:
        return type_basic(TYPE_VOID);
    case RESULT_BOOL:
        return type_basic(TYPE_BOOL);
    case RESULT_INT:
    case RESULT_INT_QUERY:
    case RESULT_CONSTANCY:
        return type_basic(TYPE_INT);
    case RESULT_SIZE:
    case RESULT_SIZE_QUERY:
        return size_type(c);
    case RESULT_ADDRESS:
        return type_pointer_to(c->arena, type_basic(TYPE_VOID));
    case RESULT_STRING:
        return type_pointer_to(c->arena, type_basic(TYPE_CHAR));
    case RESULT_WIDE_STRING:
        return type_pointer_to(c->arena, wchar_type(c));
    case RESULT_FIRST:
        return type_decayed(c->arena, first);
    case RESULT_POINTEE:
        return type_unqualified(c->arena, type_pointee(first) ? type_pointee(first) : first);
    case RESULT_HINT:
        call->type = type_basic(TYPE_LONG);
        if (call->arguments)
            constant_convert(c, call, call->arguments);
        return call->type;
    default:
        return type_basic(TYPE_NUMBER);
    }
}

static bool may_store_pointers(const Expr *call) {
    FOR_EACH (argument, call->arguments) {
        const Type *pointee = type_pointee(argument->type);
        if (pointee && type_holds_pointers(pointee) && !(pointee->qualifiers & QUALIFIER_CONST))
            return true;
    }
    return false;
}

/* An atomic builtin converts its value operands as an assignment would. */
static void check_atomic_operands(Checker *c, const Expr *call) {
    const Type *slot = call->arguments ? type_pointee(call->arguments->type) : NULL;
    FOR_EACH (argument, slot ? call->arguments->next : NULL)
        if (type_pointee(slot) && type_pointee(argument->type) &&
            types_compatible_unqualified(type_pointee(slot), type_pointee(argument->type)) == YES)
            check_conversion(c, argument, slot);
}

static const Type *check_query(Checker *c, Expr *call, Result result) {
    FOR_EACH (argument, call->arguments)
        check_unevaluated(c, argument);
    call->type = result_type(c, call, result);
    call->constancy = CONSTANT_UNKNOWN;
    if (result == RESULT_CONSTANCY && call->arguments &&
        call->arguments->constancy == CONSTANT_KNOWN)
        constant_set(c, call, 1);
    return call->type;
}

const Type *check_builtin_call(Checker *c, Expr *call) {
    const Symbol *callee = called_function(call);
    const char *name = callee->name->text;
    bool is_reserved = is_reserved_builtin(callee->name);
    Result result = libc_row(callee)->result;
    /* Without the prefix, only the C library's functions are built in. */
    if (!is_reserved && result != RESULT_ADDRESS && result != RESULT_STRING)
        result = RESULT_UNKNOWN;
    if (result == RESULT_INT_QUERY || result == RESULT_SIZE_QUERY || result == RESULT_CONSTANCY)
        return check_query(c, call, result);

    FOR_EACH (argument, call->arguments) {
        check_value(c, argument);
        if (!result && !is_reserved)
            note_unmatched_argument(c, argument);
    }
    if (result != RESULT_HINT) {
        c->effects |= EFFECT_CALLS;
        note_call(c, call);
    }
    /* Any other that bears a declared function's name does what that function does. */
    const Symbol *declared = scope_find(c->linked, libc_bare_name(c->libc, callee->name));
    bool is_library =
        declared && declared->kind == SYMBOL_FUNCTION && !(is_reserved && declared->is_undeclared);
    if (result ? result == RESULT_REFUSED : !is_library && may_store_pointers(call))
        error_at(c->diagnostics, call->token,
                 "rcc does not support '%s' here: it may move pointers", name);
    if (is_reserved && !after_prefix(name, "__builtin_"))
        check_atomic_operands(c, call);
    if (result)
        return result_type(c, call, result);
    if (function_returns_nothing(callee))
        return type_basic(TYPE_VOID);
    return is_library ? declared->type->base : type_basic(TYPE_NUMBER);
}

void check_overload(Checker *c, Symbol *function, const Token *attribute) {
    const Type *type = function->type;
    bool matters = type->is_deleting || type->base->kind > TYPE_VECTOR;
    for (size_t i = 0; i < type->parameter_count; i++) {
        const Type *pointee = type_pointee(type->parameters[i]);
        matters |= pointee && pointee->annotation;
    }
    if (matters)
        error_at(c->diagnostics, attribute,
                 "rcc supports 'overloadable' only on a function that returns a number or nothing, "
                 "and uses no annotation");
    function->type = type_new(c->arena, TYPE_FUNCTION, type_basic(TYPE_NUMBER));
}
