#include "instrument/copy.h"

#include "instrument/barrier.h"
#include "instrument/explain.h"
#include "instrument/layout.h"
#include "instrument/store.h"
#include "sema/contents.h"
#include "sema/place.h"
#include "syntax/grammar.h"

/* Bytes, or a type that says nothing of what is there. */
static bool is_raw(const Type *type) {
    type = type_element(type);
    return type->kind == TYPE_VOID || type_is_character(type) ||
           (type->kind == TYPE_RECORD && !type->tag->is_complete);
}

/* The operand that tells most of what a pointer points to: casts to `void *` tell nothing. */
static const Expr *typed_operand(const Expr *pointer) {
    pointer = resolved(pointer);
    while (pointer->kind == EXPR_CAST && type_pointee(pointer->type) &&
           is_raw(pointer->type->base) && type_pointee(pointer->left->type))
        pointer = resolved(pointer->left);
    return pointer;
}

/* Whether a size is a product with a sizeof in it, as opposed to a header plus a payload. */
static bool counts_elements(const Expr *size) {
    size = resolved(size);
    if (size->kind == EXPR_BINARY && size->token->kind == '*')
        return counts_elements(size->left) || counts_elements(size->right);
    return size->kind == EXPR_CAST ? counts_elements(size->left)
                                   : size->token->kind == TOKEN_SIZEOF;
}

static bool is_sum(const Expr *size) {
    size = resolved(size);
    return size->kind == EXPR_BINARY && (size->token->kind == '+' || size->token->kind == '-');
}

/* `&s.member` may be the start of a run of members, of other types. */
static bool is_member_address(const Expr *pointer) {
    return pointer->kind == EXPR_ADDRESS && place_member(pointer->left);
}

static bool sizes_one_object(const Expr *pointer, const Expr *size) {
    size = resolved(size);
    return size->token->kind == TOKEN_SIZEOF &&
           (!size->left || size->left->type->kind == pointer->type->base->kind);
}

bool is_pointer_free_range(const Expr *pointer, const Expr *size) {
    pointer = typed_operand(pointer);
    const Type *type = type_pointee(pointer->type);
    if (pointer->kind == EXPR_STRING)
        return true;
    if (!type || is_raw(type) || type_holds_pointers(type))
        return false;
    if (pointer->kind == EXPR_ADDRESS && resolved(pointer->left)->kind == EXPR_NAME)
        return true;
    const Expr *place = pointer->kind == EXPR_ADDRESS ? pointer->left : pointer;
    if ((pointer->kind == EXPR_ADDRESS || pointer->type->kind == TYPE_ARRAY) &&
        place_is_variant(place))
        return false;
    if (is_member_address(pointer))
        return sizes_one_object(pointer, size);
    return type_element(type)->kind != TYPE_RECORD || counts_elements(size);
}

bool copy_is_plain(Copy copy) {
    if (is_pointer_free_range(copy.to, copy.size))
        return true;
    const Type *target = type_pointee(typed_operand(copy.to)->type);
    return target && type_is_character(type_element(target)) &&
           is_pointer_free_range(copy.from, copy.size);
}

static bool has_layout(const Expr *pointer) {
    const Type *type = type_pointee(pointer->type);
    return type && type_holds_pointers(type) && !type_is_variably_modified(type) &&
           !(type_element(type)->qualifiers & QUALIFIER_ATOMIC &&
             type_element(type)->kind == TYPE_RECORD);
}

bool instrument_typed_copy(Rewriter *w, Expr *call, Copy copy) {
    const Expr *to = typed_operand(copy.to),
               *typed = has_layout(to) ? to : typed_operand(copy.from);
    if (!has_layout(typed))
        return false;
    /* The source's annotations say nothing of where the copy lands, so there all are counted. */
    Code *object = CODE("*($c)", edits_original(w->edits, typed->span));
    Layout layout = layout_of(w, type_pointee(typed->type), object, place_name(typed), typed == to);
    if (typed == to)
        explain_object(w, call->token, type_pointee(to->type), "the object is copied as bytes");
    bool repeats = !is_sum(copy.size) && !is_member_address(typed);

    const char *target = fresh_name(w, "to"), *size = fresh_name(w, "size");
    Code *statements =
        CODE("$cvoid *$s = ($c); ", layout.declaration, target, take_expr(w, copy.to));
    ADD(statements, "__rc_size $s = ($c); ", size, take_expr(w, copy.size));
    ADD(statements, "__rcc_copy($s, $c, $s, ", target, take_expr(w, copy.from), size);
    ADD(statements, "$c, $s, $s, $c); ",
        copy.room ? take_expr(w, copy.room) : CODE("(__rc_size)-1"), layout.name,
        repeats ? "0" : "__RC_FIRST_ONLY", site_literal(w, call->token));
    ADD(statements, "$c", barrier_trace(w, CODE("$s", target), CODE("$s", size), call->token));
    if (call->type->kind != TYPE_VOID)
        ADD(statements, "(void *)((char *)$s + $s); ", target, copy.returns_end ? size : "0");
    put_statements(w, call, statements);
    return true;
}
