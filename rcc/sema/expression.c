#include "sema/expression.h"

#include "sema/annotation.h"
#include "sema/arithmetic.h"
#include "sema/builtin.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/declaration.h"
#include "sema/declared_type.h"
#include "sema/deletion.h"
#include "sema/function.h"
#include "sema/indexing.h"
#include "sema/initializer.h"
#include "sema/library.h"
#include "sema/literal.h"
#include "sema/operator.h"
#include "sema/place.h"
#include "sema/query.h"

#include <string.h>

/* Reports a fault with an operand, unless the operand's own fault has been reported. */
static const Type *bad_operand(Checker *c, const Expr *expr, const Type *operand,
                               const char *message) {
    if (operand->kind != TYPE_ERROR)
        error_at(c->diagnostics, expr->token, "%s", message);
    return type_basic(TYPE_ERROR);
}

static const Type *check_name(Checker *c, Expr *expr) {
    const Name *name = expr->token->name;
    Symbol *symbol = expr->symbol = scope_find(c->symbols, name);
    if (!symbol && after_prefix(name->text, "__builtin_"))
        symbol = expr->symbol = declare_implicitly(c, expr->token);
    if (!symbol) {
        if (!c->had_syntax_errors)
            error_at(c->diagnostics, expr->token, "'%s' is not declared", name->text);
        return type_basic(TYPE_ERROR);
    }
    if (symbol->is_automatic)
        VECTOR_PUSH(c->arena, symbol->mentions, expr->token);
    symbol->mention_count++;
    expr->is_lvalue = symbol->kind == SYMBOL_OBJECT;
    expr->constancy = symbol->constancy;
    expr->value = symbol->value;
    return symbol->type;
}

static const Type *check_type_name(Checker *c, Expr *expr) {
    ExprVector *outer = c->sizes;
    c->sizes = expr->sizes = ralloc(c->arena, ExprVector);
    const Type *type = named_type(c, expr->type_name);
    c->sizes = outer;
    return type;
}

static const Type *check_literal(Checker *c, Expr *expr) {
    expr->is_lvalue = true;
    expr->type = check_initializer(c, check_type_name(c, expr), expr->initializer);
    if (expr->type->kind == TYPE_ARRAY)
        note_address_taken(c, expr);
    return expr->type;
}

static const Type *check_statements(Checker *c, Expr *expr) {
    if (!c->function) {
        error_at(c->diagnostics, expr->token, "a statement expression must be inside a function");
        return type_basic(TYPE_ERROR);
    }
    check_statement(c, expr->body);
    c->effects |= EFFECT_WRITES;
    const Stmt *result = block_result(expr->body);
    return result ? type_decayed(c->arena, result->value->type) : type_basic(TYPE_VOID);
}

static const Type *check_index(Checker *c, Expr *expr) {
    check_expression(c, expr->left);
    if (type_pointee(check_expression(c, expr->right))) {
        Expr *index = expr->left;
        expr->left = expr->right;
        expr->right = index;
    }
    const Type *base = expr->left->type;
    expr->is_lvalue = true;
    if (base->kind == TYPE_VECTOR)
        return base->base;
    if (base->kind == TYPE_NUMBER || base->kind == TYPE_VA_LIST)
        return base;
    if (!type_pointee(base))
        return bad_operand(c, expr, base, "only an array, a pointer or a vector has elements");
    return type_pointee(base);
}

const Member *check_field(Checker *c, const Type *record, const Token *name) {
    const Member *field = type_find_field(record, name->name);
    if (!field && !c->had_syntax_errors)
        error_at(c->diagnostics, name,
                 record->tag->is_complete ? "there is no member named '%s'"
                                          : "member '%s' is taken from an incomplete type",
                 name->name->text);
    return field;
}

static const Type *check_member(Checker *c, Expr *expr) {
    expr->left->is_lent = expr->kind == EXPR_ARROW && expr->left->kind == EXPR_ADDRESS;
    const Type *operand = check_expression(c, expr->left);
    const Type *record = expr->kind == EXPR_ARROW ? type_pointee(operand) : operand;
    expr->is_lvalue = expr->kind == EXPR_ARROW || expr->left->is_lvalue;
    if (operand->kind == TYPE_VA_LIST)
        return bad_operand(c, expr, operand, "rcc does not support the members of a va_list");
    if (!record)
        return bad_operand(c, expr, operand, "the left side of '->' is not a pointer");
    if (record->kind == TYPE_VECTOR) /* clang's v.xy */
        return type_basic(TYPE_NUMBER);
    if (record->kind != TYPE_RECORD)
        return bad_operand(c, expr, record, "only a struct or a union has members");
    expr->member = check_field(c, record, expr->token);
    if (!expr->member)
        return type_basic(TYPE_ERROR);
    return type_qualified(c->arena, expr->member->type, record->qualifiers & ~QUALIFIER_ATOMIC);
}

/* `*(array + i)` lets the array's address escape no more than `array[i]` does. */
static bool is_subscript(const Checker *c, const Expr *sum) {
    if (sum->kind != EXPR_BINARY || sum->token->kind != '+' || sum->left->kind != EXPR_NAME)
        return false;
    const Symbol *symbol = scope_find(c->symbols, sum->left->token->name);
    return symbol && symbol->type->kind == TYPE_ARRAY;
}

static const Type *check_dereference(Checker *c, Expr *expr) {
    if (is_subscript(c, expr->left)) {
        expr->kind = EXPR_INDEX;
        expr->right = expr->left->right;
        expr->left = expr->left->left;
        return check_index(c, expr);
    }
    expr->left->is_lent = expr->left->kind == EXPR_ADDRESS;
    const Type *operand = check_expression(c, expr->left);
    /* Where a va_list is an array, old code copies one as `*to = *from`. */
    const Type *pointee = operand->kind == TYPE_VA_LIST ? operand : type_pointee(operand);
    if (!pointee)
        return bad_operand(c, expr, operand, "only a pointer can be dereferenced");
    expr->is_lvalue = pointee->kind != TYPE_FUNCTION;
    return pointee;
}

static const Type *check_complex_part(Checker *c, Expr *expr) {
    const Type *operand = check_expression(c, expr->left);
    expr->is_lvalue = expr->left->is_lvalue;
    return operand->kind == TYPE_COMPLEX ? operand->base : operand;
}

static const Type *check_call(Checker *c, Expr *expr) {
    Expr *callee = expr->left;
    if (callee->kind == EXPR_NAME && !scope_find(c->symbols, callee->token->name)) {
        callee->symbol = declare_implicitly(c, callee->token);
        callee->symbol->mention_count++;
        callee->type = callee->symbol->type;
    } else {
        check_value(c, callee);
    }
    Symbol *named = called_function(expr);
    if (named)
        named->call_count += is_evaluated(c);
    /* It changes the thread's roots, as a statement expression's locals do. */
    if (libc_row(named)->quirk == ALLOCATES_ON_STACK)
        c->effects |= EFFECT_WRITES;
    if (named && named->is_undeclared)
        return check_builtin_call(c, expr);

    Expr *lent = lend_argument(c, expr);
    FOR_EACH (argument, expr->arguments)
        check_value(c, argument);
    if (lent)
        check_lent(c, lent);
    const Type *function = type_callee(callee->type);
    if (!function)
        return bad_operand(c, expr, callee->type, "only a function can be called");
    check_arguments(c, expr, function);
    note_arguments_given(named, expr->arguments);
    c->effects |= EFFECT_CALLS;
    expr->is_deleting = function->is_deleting;
    if (libc_row(named)->quirk == SWITCHES_STACK && is_evaluated(c)) {
        expr->is_deleting = c->function->symbol->type->is_deleting;
        if (!expr->is_deleting && !c->unit->hiding_switch)
            c->unit->hiding_switch = callee->span.first;
    }
    if (expr->is_deleting)
        check_deleting_call(c, expr->token, function);
    note_call(c, expr);
    return function_returns_nothing(named) ? type_basic(TYPE_VOID)
                                           : type_unqualified(c->arena, function->base);
}

static const Type *check_address(Checker *c, Expr *expr) {
    const Type *type = check_expression(c, expr->left);
    if (!expr->is_lent)
        note_address_taken(c, expr->left);
    return type->kind == TYPE_ERROR ? type : type_pointer_to(c->arena, type);
}

static const Type *check_label_address(Checker *c, Expr *expr) {
    if (!c->function) {
        error_at(c->diagnostics, expr->token, "a label's address must be taken inside a function");
        return type_basic(TYPE_ERROR);
    }
    expr->label = mention_label(c, expr->token);
    if (!expr->label->is_addressed)
        VECTOR_PUSH(c->arena, c->function->addressed_labels, expr->label);
    expr->label->is_addressed = true;
    return type_pointer_to(c->arena, type_basic(TYPE_VOID));
}

static const Type *check_cast(Checker *c, Expr *expr) {
    expr->type = type_unqualified(c->arena, check_type_name(c, expr));
    check_value(c, expr->left);
    if (expr->kind == EXPR_VA_ARG) {
        c->effects |= EFFECT_WRITES;
        return expr->type;
    }
    note_reinterpretation(expr->left, expr->type);
    note_cast(c, expr);
    bool is_scalar = expr->type->kind != TYPE_VOID && expr->type->kind != TYPE_RECORD;
    if (is_scalar && expr->sizes->count == 0)
        constant_convert(c, expr, expr->left);
    return expr->type;
}

static const Type *type_of(Checker *c, Expr *expr) {
    switch (expr->kind) {
    case EXPR_NAME:
        return check_name(c, expr);
    case EXPR_CONSTANT:
        return check_constant(c, expr);
    case EXPR_STRING:
        return check_string(c, expr);
    case EXPR_LITERAL:
        return check_literal(c, expr);
    case EXPR_STATEMENTS:
        return check_statements(c, expr);
    case EXPR_GENERIC:
        return check_generic(c, expr);
    case EXPR_ASSOCIATION:
        return named_type(c, expr->type_name);
    case EXPR_CHOOSE:
        return check_choose(c, expr);
    case EXPR_INDEX:
        return check_index(c, expr);
    case EXPR_MEMBER:
    case EXPR_ARROW:
        return check_member(c, expr);
    case EXPR_DEREFERENCE:
        return check_dereference(c, expr);
    case EXPR_COMPLEX_PART:
        return check_complex_part(c, expr);
    case EXPR_CALL:
        return check_call(c, expr);
    case EXPR_ADDRESS:
        return check_address(c, expr);
    case EXPR_LABEL_ADDRESS:
        return check_label_address(c, expr);
    case EXPR_STEP:
        return check_step(c, expr);
    case EXPR_UNARY:
        return check_unary(c, expr);
    case EXPR_SIZEOF:
        return check_sizeof(
            c, expr, expr->left ? check_type_operand(c, expr->left) : check_type_name(c, expr));
    case EXPR_CAST:
    case EXPR_VA_ARG:
        return check_cast(c, expr);
    case EXPR_OFFSETOF:
        return check_offsetof(c, expr, check_type_name(c, expr));
    case EXPR_COMPATIBLE:
        return check_compatible(c, expr);
    case EXPR_BINARY:
        return check_binary(c, expr);
    case EXPR_LOGICAL:
        return check_logical(c, expr);
    case EXPR_CONDITIONAL:
        return check_conditional(c, expr);
    case EXPR_ASSIGN:
        return check_assignment(c, expr);
    case EXPR_COMMA:
        check_value(c, expr->left);
        return check_value(c, expr->right);
    }
    return type_basic(TYPE_ERROR);
}

const Type *check_expression(Checker *c, Expr *expr) {
    unsigned outer_effects = c->effects;
    c->effects = 0;
    expr->enclosing = c->expression;
    c->expression = expr;
    if (has_room_to_descend(c, expr->token)) {
        c->depth++;
        expr->type = within_depth_limit(c, expr->token, type_of(c, expr));
        c->depth--;
    } else {
        expr->kind = EXPR_CONSTANT; /* so that nothing looks at its unchecked operands */
        expr->type = type_basic(TYPE_ERROR);
    }
    expr->effects = (unsigned char)c->effects;
    c->effects |= outer_effects;
    c->expression = expr->enclosing;
    return expr->type;
}

const Type *check_value(Checker *c, Expr *expr) {
    const Type *type = check_expression(c, expr);
    if (type->kind == TYPE_ARRAY)
        note_address_taken(c, expr);
    return type_decayed(c->arena, type);
}

const Type *check_unevaluated(Checker *c, Expr *expr) {
    unsigned outer_effects = c->effects;
    c->unevaluated++;
    check_expression(c, expr);
    c->unevaluated--;
    c->effects = outer_effects;
    expr->enclosing = NULL;
    return expr->type;
}

const Type *check_type_operand(Checker *c, Expr *expr) {
    const Type *type = check_unevaluated(c, expr);
    if (source_bit_field(expr))
        return type_basic(TYPE_NUMBER); /* gcc gives it a type of its own width */
    if (type_is_variably_modified(type) &&
        (expr->effects & (EFFECT_STORES_POINTER | EFFECT_DELETES)))
        error_at(c->diagnostics, expr->span.first,
                 "rcc does not support a pointer store or a deleting call in an operand of "
                 "variable size");
    else if (type_is_variably_modified(type))
        forbid_deleting(c, expr, "an operand of variable size");
    return type;
}
