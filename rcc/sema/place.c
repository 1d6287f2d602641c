#include "sema/place.h"

#include "sema/contents.h"
#include "sema/library.h"
#include "syntax/aside.h"

#include <string.h>

Expr *resolved(const Expr *expr) {
    while ((expr->kind == EXPR_GENERIC || expr->kind == EXPR_CHOOSE) && expr->chosen)
        expr = expr->chosen;
    return (Expr *)expr;
}

Expr *without_pointer_casts(const Expr *expr) {
    Expr *bare = resolved(expr);
    while (bare->kind == EXPR_CAST && type_pointee(bare->type) && type_pointee(bare->left->type))
        bare = resolved(bare->left);
    return bare;
}

Expr *place_container(const Expr *place) {
    place = resolved(place);
    switch (place->kind) {
    case EXPR_MEMBER:
    case EXPR_COMPLEX_PART:
        return resolved(place->left);
    case EXPR_INDEX:
    case EXPR_ARROW:
    case EXPR_DEREFERENCE: {
        if (place->left->is_lent)
            return resolved(place->left->left);
        TypeKind kind = place->left->type->kind;
        return kind == TYPE_ARRAY || kind == TYPE_VECTOR ? resolved(place->left) : NULL;
    }
    default:
        return NULL;
    }
}

Expr *place_root(const Expr *place) {
    for (const Expr *container; (container = place_container(place));)
        place = container;
    return resolved(place);
}

const Member *place_member(const Expr *place) {
    place = resolved(place);
    return place->kind == EXPR_MEMBER || place->kind == EXPR_ARROW ? place->member : NULL;
}

const Member *place_innermost_member(const Expr *place) {
    while (place && !place_member(place))
        place = place_container(place);
    return place ? place_member(place) : NULL;
}

bool place_is_variant(const Expr *place) {
    for (; place; place = place_container(place))
        if (place_member(place) && place_member(place)->is_variant)
            return true;
    return false;
}

bool place_is_packed(const Expr *place) {
    for (; place; place = place_container(place))
        if (place_member(place) && place_member(place)->is_packed)
            return true;
    return false;
}

Symbol *called_function(const Expr *call) {
    const Expr *callee = resolved(call->left);
    while (callee->kind == EXPR_DEREFERENCE || callee->kind == EXPR_ADDRESS)
        callee = resolved(callee->left);
    bool is_named = callee->kind == EXPR_NAME && callee->symbol;
    return is_named && callee->symbol->kind == SYMBOL_FUNCTION ? callee->symbol : NULL;
}

static void expose_variants(const Type *type) {
    type = type_element(type);
    for (size_t i = 0; type->kind == TYPE_RECORD && i < type->tag->fields.count; i++) {
        Member *field = type->tag->fields.items[i];
        if (!field->is_exposed_variant)
            expose_variants(field->type);
        field->is_exposed_variant = true;
    }
}

/* A pointer to a member no longer says that it is one, nor that it is in a union. */
static void note_member_exposed(Checker *c, const Expr *place) {
    Member *member = (Member *)place_innermost_member(place);
    if (member)
        member->is_exposed = true;
    if (!place_is_variant(place) || !(type_contents(place->type) & CONTAINS_ANNOTATIONS))
        return;
    expose_variants(place->type);
    c->unit->exposes_variant_slots = true;
}

void note_address_taken(Checker *c, const Expr *place) {
    note_member_exposed(c, place);
    Expr *root = place_root(place);
    if (root->kind == EXPR_NAME && root->symbol && (is_evaluated(c) || !root->symbol->is_automatic))
        root->symbol->is_addressed = true;
    if (!is_evaluated(c) || root->is_addressed)
        return;
    root->is_addressed =
        root->kind == EXPR_LITERAL || (!root->is_lvalue && root->type->kind == TYPE_RECORD);
    if (root->is_addressed)
        VECTOR_PUSH(c->arena, *c->literals, root);
}

static bool is_one(const Expr *count) {
    return count->kind == EXPR_CONSTANT && count->token->length == 1 &&
           count->token->text[0] == '1';
}

static Expr *without_casts(Expr *expr) {
    while (expr && expr->kind == EXPR_CAST)
        expr = expr->left;
    return expr;
}

Expr *lend_argument(const Checker *c, Expr *call) {
    const Symbol *callee = called_function(call);
    const LibcRow *row = libc_row(callee);
    Expr *argument = without_casts(argument_among(call, row->borrows));
    if (!argument || argument->kind != EXPR_ADDRESS ||
        (row->quirk == BORROWS_IF_ONE && !is_one(call->arguments)))
        return NULL;
    /* Unmodified C frees what a function of libc gave it, and leaves the variable set. */
    if (!is_of_run_time(callee->name) && !(c->target->checks_free && callee->is_system))
        return NULL;
    argument->is_lent = true;
    argument->is_write_only = row->only_sets_borrowed;
    return argument;
}

Expr *lent_argument(const Expr *call) {
    FOR_EACH (argument, call->arguments)
        if (without_casts(argument)->is_lent)
            return without_casts(argument);
    return NULL;
}

void check_lent(Checker *c, Expr *address) {
    const Expr *root = address->left;
    while (root->kind == EXPR_MEMBER && root->member && !root->member->is_variant)
        root = root->left;
    address->is_lent = root->kind == EXPR_NAME && root->symbol && root->symbol->is_automatic &&
                       type_splits(root->type);
    c->effects |= EFFECT_WRITES;
    if (!address->is_lent)
        note_address_taken(c, address->left);
}

void note_reinterpretation(const Expr *value, const Type *to) {
    const Type *target = type_pointee(to);
    if (!target ||
        !(target->kind == TYPE_VOID || type_is_character(target) || type_holds_pointers(target)))
        return;
    const Expr *place = without_pointer_casts(value);
    while (place->kind == EXPR_BINARY && type_pointee(place->left->type))
        place = without_pointer_casts(place->left);
    if (place->kind == EXPR_ADDRESS)
        place = place->left;
    else if (place->type->kind != TYPE_ARRAY)
        return;
    const Expr *root = place_root(place);
    if (root->kind == EXPR_NAME && root->symbol)
        root->symbol->is_reinterpreted = true;
}

void check_writable(Checker *c, const Expr *place) {
    const Expr *root = place_root(place);
    c->effects |= EFFECT_WRITES;
    if (place->type->kind == TYPE_ERROR)
        return;
    if (place->type->kind == TYPE_VOID || (!place->is_lvalue && place->type->kind != TYPE_NUMBER)) {
        error_at(c->diagnostics, place->span.first, "this expression cannot be assigned to");
        return;
    }
    if (type_contents(place->type) & CONTAINS_CONSTANTS)
        error_at(c->diagnostics, place->span.first, "this object is read-only");
    if (!type_holds_pointers(place->type))
        return;
    if (root->kind == EXPR_LITERAL)
        note_address_taken(c, place);
    if (root->kind == EXPR_NAME && root->symbol->is_global_register)
        error_at(c->diagnostics, place->span.first,
                 "rcc does not support storing a pointer in a global register variable");
}

bool updates_in_place(const Expr *place, const Expr *value) {
    value = resolved(value);
    if (value->kind == EXPR_BINARY || value->kind == EXPR_CAST)
        return updates_in_place(place, value->left) ||
               (value->right && updates_in_place(place, value->right));
    return !place->effects && is_spelled_alike(place->span, value->span);
}

bool may_be_distance(const Expr *offset) {
    offset = resolved(offset);
    if (offset->kind == EXPR_NAME)
        return offset->symbol && offset->symbol->holds_distance;
    if (offset->kind == EXPR_CAST || offset->kind == EXPR_UNARY)
        return type_pointee(offset->left->type) || may_be_distance(offset->left);
    if (offset->kind != EXPR_BINARY ||
        !(offset->token->length == 1 && strchr("+-*/", offset->token->kind)))
        return false;
    return type_pointee(offset->left->type) || may_be_distance(offset->left) ||
           may_be_distance(offset->right);
}
