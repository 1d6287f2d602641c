#include "sema/compatibility.h"

#include <string.h>

static Answer answer(bool truth) {
    return truth ? YES : NO;
}

static Answer both(Answer a, Answer b) {
    return a < b ? a : b;
}

static Answer lengths_compatible(int64_t a, int64_t b) {
    if (a >= 0 && b >= 0)
        return answer(a == b);
    bool is_free =
        a == LENGTH_OMITTED || a == LENGTH_VARIABLE || b == LENGTH_OMITTED || b == LENGTH_VARIABLE;
    return is_free ? YES : MAYBE;
}

/* A call without a prototype can only pass types that promotion leaves alone. */
static bool callable_without_prototype(const Type *function) {
    for (size_t i = 0; function->has_prototype && i < function->parameter_count; i++) {
        TypeKind kind = function->parameters[i]->kind;
        if (kind < TYPE_INT || kind == TYPE_FLOAT)
            return false;
    }
    return !function->is_variadic;
}

static Answer functions_compatible(const Type *a, const Type *b) {
    Answer result = types_compatible_unqualified(a->base, b->base);
    if (!a->has_prototype || !b->has_prototype)
        return both(result, answer(callable_without_prototype(a) && callable_without_prototype(b)));
    if (a->parameter_count != b->parameter_count || a->is_variadic != b->is_variadic)
        return NO;
    for (size_t i = 0; i < a->parameter_count; i++)
        result = both(result, types_compatible_unqualified(a->parameters[i], b->parameters[i]));
    return result;
}

static bool is_opaque(const Type *type) {
    return type->kind == TYPE_ERROR || (type->kind == TYPE_NUMBER && !type->name);
}

static Answer different_kinds_compatible(const Type *a, const Type *b) {
    if (a->kind == TYPE_ENUM && type_is_integer(b))
        return types_compatible_unqualified(a->tag->underlying, b);
    if (b->kind == TYPE_ENUM && type_is_integer(a))
        return types_compatible_unqualified(a, b->tag->underlying);
    return NO;
}

Answer types_compatible_unqualified(const Type *a, const Type *b) {
    if (a == b && !is_opaque(a))
        return YES;
    if (a->kind == TYPE_ERROR || b->kind == TYPE_ERROR)
        return MAYBE;
    /* A va_list is a pointer, an array or a record, as the target has it. */
    if ((a->kind == TYPE_VA_LIST) != (b->kind == TYPE_VA_LIST))
        return a->kind == TYPE_POINTER || b->kind == TYPE_POINTER ? MAYBE : NO;
    if (is_opaque(a) || is_opaque(b))
        return a->kind <= TYPE_VECTOR && b->kind <= TYPE_VECTOR ? MAYBE : NO;
    if (a->kind != b->kind)
        return different_kinds_compatible(a, b);
    switch (a->kind) {
    case TYPE_ENUM:
    case TYPE_RECORD:
        return answer(a->tag == b->tag);
    case TYPE_NUMBER:
        return answer(strcmp(a->name, b->name) == 0);
    case TYPE_COMPLEX:
    case TYPE_POINTER:
        return types_compatible(a->base, b->base);
    case TYPE_VECTOR:
    case TYPE_ARRAY:
        return both(lengths_compatible(a->length, b->length),
                    types_compatible_unqualified(a->base, b->base));
    case TYPE_FUNCTION:
        return functions_compatible(a, b);
    default:
        return YES;
    }
}

Answer types_compatible(const Type *a, const Type *b) {
    if (type_element(a)->qualifiers != type_element(b)->qualifiers)
        return NO;
    return types_compatible_unqualified(a, b);
}

const Type *type_composite(region arena, const Type *earlier, const Type *later) {
    if (earlier == later || earlier->kind != later->kind || !later->base)
        return later;
    bool earlier_says_more =
        (later->kind == TYPE_ARRAY && later->length < 0 && earlier->length != LENGTH_OMITTED) ||
        (later->kind == TYPE_FUNCTION && !later->has_prototype &&
         (earlier->has_prototype || later->parameter_count == 0));
    Type *composite = type_copy(arena, earlier_says_more ? earlier : later);
    composite->base = type_composite(arena, earlier->base, later->base);
    composite->is_deleting = earlier->is_deleting || later->is_deleting;
    composite->is_nofree = earlier->is_nofree && later->is_nofree;
    return composite;
}
