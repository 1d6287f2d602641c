#include "sema/query.h"

#include "sema/annotation.h"
#include "sema/arithmetic.h"
#include "sema/compatibility.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/expression.h"
#include "sema/extent.h"
#include "sema/place.h"
#include "syntax/grammar.h"

static const Type *set_constant(Checker *c, Expr *expr, const Type *type, bool is_known,
                                int64_t value) {
    expr->type = type;
    expr->constancy = CONSTANT_UNKNOWN;
    if (is_known)
        constant_set(c, expr, (uint64_t)value);
    return type;
}

const Type *check_sizeof(Checker *c, Expr *expr, const Type *operand) {
    Extent extent = type_extent(c->target, operand);
    expr->measured = operand;
    /* An object's alignment may exceed its type's. */
    if (expr->token->kind == TOKEN_ALIGNOF)
        return set_constant(c, expr, size_type(c), extent.alignment && !expr->left,
                            extent.alignment);
    for (const Type *array = operand; array->kind == TYPE_ARRAY; array = array->base)
        if (array->length == LENGTH_VARIABLE)
            return size_type(c);
    return set_constant(c, expr, size_type(c), extent_has_size(extent), extent.size);
}

const Type *check_offsetof(Checker *c, Expr *expr, const Type *record) {
    const Type *type = record;
    uint64_t offset = 0;
    bool is_known = true;
    FOR_EACH (designator, expr->designators) {
        if (designator->index) {
            check_value(c, designator->index);
            if (designator->index->constancy == VARIABLE)
                VECTOR_PUSH(c->arena, *expr->sizes, designator->index);
            is_known &= type->kind == TYPE_ARRAY && designator->index->constancy == CONSTANT_KNOWN;
            type = type->kind == TYPE_ARRAY ? type->base : type;
            offset += designator->index->value * (uint64_t)type_extent(c->target, type).size;
            continue;
        }
        const Member *field =
            type->kind == TYPE_RECORD ? check_field(c, type, designator->member) : NULL;
        is_known &= field && extent_has_size(type->tag->extent);
        offset += field ? (uint64_t)field->offset : 0;
        type = field ? field->type : type_basic(TYPE_ERROR);
    }
    if (expr->sizes->count)
        return size_type(c);
    return set_constant(c, expr, size_type(c), is_known, (int64_t)offset);
}

const Type *check_compatible(Checker *c, Expr *expr) {
    const Type *first = check_unevaluated(c, expr->arguments);
    const Type *second = check_unevaluated(c, expr->arguments->next);
    Answer answer = types_compatible_unqualified(first, second);
    if ((first->qualifiers ^ second->qualifiers) & QUALIFIER_ATOMIC)
        answer = MAYBE; /* gcc and clang differ */
    return set_constant(c, expr, type_basic(TYPE_INT), answer != MAYBE, answer == YES);
}

/* Selections */

static const Type *choose(Checker *c, Expr *expr, Expr *chosen) {
    expr->chosen = chosen;
    check_expression(c, chosen);
    expr->is_lvalue = chosen->is_lvalue;
    expr->constancy = chosen->constancy;
    expr->value = chosen->value;
    return chosen->type;
}

static bool is_harmless_function(const Type *type) {
    const Type *function = type_callee(type);
    return function && !function->is_deleting && !type_holds_pointers(function->base);
}

/* A type that can stand for either, or NULL if the difference could matter to rcc. */
static const Type *either_type(Checker *c, const Type *a, const Type *b) {
    if (types_compatible(a, b) == YES)
        return type_composite(c->arena, a, b);
    if (a->kind <= TYPE_VECTOR && b->kind <= TYPE_VECTOR)
        return type_basic(TYPE_NUMBER);
    if (is_harmless_function(a) && is_harmless_function(b))
        return type_pointer_to(c->arena,
                               type_new(c->arena, TYPE_FUNCTION, type_basic(TYPE_NUMBER)));
    return NULL;
}

/* Treats the alternatives as the branches of a conditional. The result is then no lvalue, so no
 * store can pass through it unseen. */
static const Type *choose_any(Checker *c, Expr *expr) {
    const Type *type = NULL;
    expr->constancy = CONSTANT_UNKNOWN;
    FOR_EACH (alternative, expr->arguments) {
        const Type *own = check_value(c, alternative->left);
        if (alternative->left->is_lvalue)
            note_address_taken(c, alternative->left);
        if (alternative->left->constancy == VARIABLE)
            expr->constancy = VARIABLE;
        type = type ? either_type(c, type, own) : own;
        if (!type) {
            error_at(
                c->diagnostics, expr->token,
                "rcc cannot tell which alternative of this %s is chosen, and their types differ",
                expr->token->name->text);
            return type_basic(TYPE_ERROR);
        }
        check_conversion(c, alternative->left, type);
    }
    return type;
}

static Expr *alternative_new(Checker *c, Expr *value, Expr *next) {
    Expr *alternative = ralloc(c->arena, Expr);
    alternative->kind = EXPR_ASSOCIATION;
    alternative->left = value;
    alternative->next = next;
    return alternative;
}

const Type *check_generic(Checker *c, Expr *expr) {
    const Type *control = type_decayed(c->arena, check_unevaluated(c, expr->left));
    if (source_bit_field(expr->left))
        control = type_basic(TYPE_NUMBER); /* gcc and clang differ */

    Expr *certain = NULL, *fallback = NULL, *possible = NULL;
    FOR_EACH (association, expr->arguments) {
        if (!association->type_name) {
            fallback = association;
            continue;
        }
        Answer answer = types_compatible(control, check_unevaluated(c, association));
        if (answer == YES)
            certain = association;
        else if (answer == MAYBE)
            possible = alternative_new(c, association->left, possible);
    }
    if (certain || fallback)
        possible =
            alternative_new(c, (certain ? certain : fallback)->left, certain ? NULL : possible);

    /* The others are checked too, for the names that they mention. */
    FOR_EACH (association, expr->arguments) {
        bool is_possible = false;
        FOR_EACH (alternative, possible)
            is_possible |= alternative->left == association->left;
        if (!is_possible)
            check_unevaluated(c, association->left);
    }
    expr->arguments = possible;
    if (!possible) {
        error_at(c->diagnostics, expr->token, "no association of this _Generic matches");
        return type_basic(TYPE_ERROR);
    }
    return possible->next ? choose_any(c, expr) : choose(c, expr, possible->left);
}

const Type *check_choose(Checker *c, Expr *expr) {
    check_unevaluated(c, expr->condition);
    if (expr->condition->constancy != CONSTANT_KNOWN) {
        expr->arguments = alternative_new(c, expr->left, alternative_new(c, expr->right, NULL));
        return choose_any(c, expr);
    }
    check_unevaluated(c, expr->condition->value ? expr->right : expr->left);
    return choose(c, expr, expr->condition->value ? expr->left : expr->right);
}
