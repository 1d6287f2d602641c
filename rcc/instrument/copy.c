#include "instrument/copy.h"

#include "instrument/barrier.h"
#include "instrument/explain.h"
#include "instrument/layout.h"
#include "instrument/store.h"
#include "sema/compatibility.h"
#include "sema/contents.h"
#include "sema/place.h"
#include "syntax/grammar.h"

/* Bytes, or a type that says nothing of what is there. */
static bool is_raw(const Type *type) {
    type = type_element(type);
    return type->kind == TYPE_VOID || type_is_character(type) ||
           (type->kind == TYPE_RECORD && !type->tag->is_complete);
}

const Expr *typed_operand(const Expr *pointer) {
    pointer = resolved(pointer);
    while (pointer->kind == EXPR_CAST && type_pointee(pointer->type) &&
           is_raw(pointer->type->base) && type_pointee(pointer->left->type))
        pointer = resolved(pointer->left);
    return pointer;
}

/* Whether a size is visibly that of so many elements of this type. */
static bool counts_elements(const Expr *size, const Type *type) {
    size = resolved(size);
    if (size->kind == EXPR_BINARY && size->token->kind == '*')
        return counts_elements(size->left, type) || counts_elements(size->right, type);
    if (size->kind == EXPR_CAST)
        return counts_elements(size->left, type);
    return size->kind == EXPR_SIZEOF && size->token->kind == TOKEN_SIZEOF &&
           types_compatible_unqualified(type_element(size->measured), type_element(type)) == YES;
}

static bool mentions_sizeof(const Expr *size) {
    size = resolved(size);
    if (size->kind == EXPR_BINARY)
        return mentions_sizeof(size->left) || mentions_sizeof(size->right);
    return size->kind == EXPR_CAST ? mentions_sizeof(size->left)
                                   : size->kind == EXPR_SIZEOF || size->kind == EXPR_OFFSETOF;
}

/* The place that a pointer was made from, by `&` or by decay; otherwise NULL. */
static const Expr *pointed_place(const Expr *pointer) {
    if (pointer->kind == EXPR_ADDRESS)
        return resolved(pointer->left);
    return pointer->type->kind == TYPE_ARRAY ? pointer : NULL;
}

static bool ends_in_array(const Type *type) {
    const Member *last = type->kind == TYPE_RECORD ? type->tag->members.last : NULL;
    return last &&
           (last->type->kind == TYPE_ARRAY ? last->type->length <= 1 : ends_in_array(last->type));
}

/* How much of a range the type of a pointer to its start describes. */
typedef enum {
    FIRST_ELEMENT, /* what follows is a payload, the rest of a larger struct, or other members */
    PROBABLY_ALL,
    ALL,
} Reach;

static Reach reach_of(const Expr *pointer, const Expr *size) {
    const Type *type = type_element(type_pointee(pointer->type));
    const Expr *place = pointed_place(pointer);
    if (place && place->kind == EXPR_NAME)
        return ALL;
    if (place && place_member(place) && place->type->kind != TYPE_ARRAY)
        return resolved(size)->kind == EXPR_SIZEOF && counts_elements(size, type) ? ALL
                                                                                  : FIRST_ELEMENT;
    if (counts_elements(size, type))
        return ALL;
    bool may_be_header = type->kind == TYPE_RECORD && (type->tag->is_header || ends_in_array(type));
    return may_be_header || mentions_sizeof(size) ? FIRST_ELEMENT : PROBABLY_ALL;
}

/* Whether a pointer visibly leads into a literal or a constant table of characters. */
static bool is_constant_text(const Expr *pointer) {
    pointer = resolved(pointer);
    if (pointer->kind == EXPR_BINARY && pointer->token->kind == '+')
        return is_constant_text(type_pointee(pointer->left->type) ? pointer->left : pointer->right);
    if (pointer->kind != EXPR_NAME || pointer->type->kind != TYPE_ARRAY)
        return pointer->kind == EXPR_STRING;
    const Symbol *table = pointer->symbol;
    const Type *element = type_element(table->type);
    return !table->is_automatic && !table->is_external && !table->has_other_names &&
           type_is_character(element) && element->qualifiers == QUALIFIER_CONST;
}

bool is_pointer_free_range(const Expr *pointer, const Expr *size) {
    pointer = typed_operand(pointer);
    const Type *type = type_pointee(pointer->type);
    const Expr *place = pointed_place(pointer);
    if (pointer->kind == EXPR_STRING)
        return true;
    if (!type || is_raw(type) || type_holds_pointers(type) || (place && place_is_variant(place)))
        return false;
    Reach reach = reach_of(pointer, size);
    return reach == ALL || (reach == PROBABLY_ALL && type_element(type)->kind != TYPE_RECORD &&
                            !(place && place_member(place)));
}

/* Whether a size is visibly large enough to leave nothing of a pointer that it starts on. */
static bool covers_a_pointer(const Expr *size) {
    return size->constancy == CONSTANT_KNOWN && size->value >= sizeof(uint64_t);
}

bool copy_is_plain(Copy copy) {
    const Expr *to = typed_operand(copy.to);
    const Type *target = type_pointee(to->type),
               *source = type_pointee(typed_operand(copy.from)->type);
    /* An array of numbers may serve as storage, but one number is where a pointer hides. */
    bool is_one_number = target && to->kind == EXPR_ADDRESS && !type_is_aggregate(target);
    if (is_pointer_free_range(copy.to, copy.size))
        return is_one_number || !source || !type_holds_pointers(source);
    const Expr *place = pointed_place(to);
    if (!target || !type_is_character(type_element(target)) || (place && place_is_variant(place)))
        return false;
    /* Text is written as strcpy would write it, giving up no pointer that it covers. */
    return is_pointer_free_range(copy.from, copy.size) ||
           (is_constant_text(typed_operand(copy.from)) && covers_a_pointer(copy.size));
}

static const char *copy_flags(const Expr *typed, const Expr *size) {
    Reach reach = reach_of(typed, size);
    bool is_certain =
        reach != PROBABLY_ALL && !(type_contents(type_pointee(typed->type)) & CONTAINS_BYTES);
    if (reach == FIRST_ELEMENT)
        return is_certain ? "__RC_FIRST_ONLY" : "__RC_FIRST_ONLY | __RC_SCAN";
    return is_certain ? "0" : "__RC_SCAN";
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

    const char *target = fresh_name(w, "to"), *size = fresh_name(w, "size");
    Code *statements =
        CODE("$cvoid *$s = ($c); ", layout.declaration, target, take_expr(w, copy.to));
    ADD(statements, "__rc_size $s = ($c); ", size, take_expr(w, copy.size));
    ADD(statements, "__rcc_copy($s, $c, $s, ", target, take_expr(w, copy.from), size);
    ADD(statements, "$c, $s, $s, $c); ",
        copy.room ? take_expr(w, copy.room) : CODE("(__rc_size)-1"), layout.name,
        copy_flags(typed, copy.size), site_literal(w, call->token));
    ADD(statements, "$c", barrier_origin(w, CODE("$s", target), CODE("$s", size), call->token));
    if (call->type->kind != TYPE_VOID)
        ADD(statements, "(void *)((char *)$s + $s); ", target, copy.returns_end ? size : "0");
    put_statements(w, call, statements);
    return true;
}
