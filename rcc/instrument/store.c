/* `L = R` becomes ({ value = R; slot = &L; BARRIER; *slot = value; }). Each side is evaluated
 * once, the right one first, and the C compiler still makes the store itself. */
#include "instrument/store.h"

#include "flow/cells.h"
#include "flow/operands.h"
#include "instrument/barrier.h"
#include "instrument/base.h"
#include "instrument/discipline.h"
#include "instrument/variant.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/extent.h"
#include "sema/place.h"

enum { LARGEST_ATOMIC = 64 };

const char *place_name(const Expr *place) {
    for (place = resolved(place); place->left && !place_member(place);)
        place = resolved(place->left);
    return place_member(place) || place->kind == EXPR_NAME ? place->token->name->text : "?";
}

static bool is_volatile(const Type *type) {
    return type->qualifiers & QUALIFIER_VOLATILE;
}

static bool is_static(const Expr *place) {
    const Expr *root = place_root(place);
    return root->kind == EXPR_NAME && !root->symbol->is_automatic;
}

/* A local itself, or a pointer that is reached as `*result` or `results[1]` would be. */
static bool seems_local(const Expr *place) {
    const Expr *root = place_root(place);
    if (root->kind == EXPR_NAME)
        return root->symbol->is_automatic;
    bool is_bare = root->kind == EXPR_DEREFERENCE ||
                   (root->kind == EXPR_INDEX && root->right->constancy != VARIABLE);
    return is_bare && root == resolved(place) && resolved(root->left)->kind == EXPR_NAME;
}

Object bind_place(Rewriter *w, Expr *place, const Token *site, Code **statements) {
    const char *slot = fresh_name(w, "slot");
    if (place_is_packed(place)) {
        const char *type = fresh_name(w, "unaligned");
        ADD(*statements, "typedef __typeof__($c) __attribute__((__aligned__(1))) $s; ",
            edits_original(w->edits, place->span), type);
        ADD(*statements, "$s *$s = ($s *)(void *)&($c); ", type, slot, type, take_expr(w, place));
    } else {
        ADD(*statements, "__auto_type $s = &($c); ", slot, take_expr(w, place));
    }
    return (Object){.lvalue = CODE("(*$s)", slot),
                    .type = place->type,
                    .name = place_name(place),
                    .site = site,
                    .is_volatile = is_volatile(place->type),
                    .is_packed = place_is_packed(place),
                    .is_variant = place_is_variant(place),
                    .is_static = is_static(place),
                    .seems_local = seems_local(place)};
}

Code *bind_value(Rewriter *w, Expr *value, Code **statements) {
    if (value->constancy != VARIABLE && !value->effects)
        return CODE("($c)", take_expr(w, value));
    const char *name = fresh_name(w, "value");
    ADD(*statements, "$c", bind(w, name, value, take_expr(w, value)));
    return CODE("$s", name);
}

static Code *as_address(Rewriter *w, const Expr *expr, const Code *value) {
    if (is_known_zero(expr))
        return CODE("0");
    bool is_data = expr->type->kind == TYPE_ARRAY || type_is_data_pointer(expr->type);
    return CODE(is_data ? "(__rcc_any)$c" : "(__rcc_any)(__rc_word)$c", value);
}

static Code *release_of(Rewriter *w, Object object) {
    return barrier_release(w, CODE("&$c", object.lvalue), CODE("sizeof $c", object.lvalue));
}

static Code *operator_of(Rewriter *w, const Expr *assignment) {
    return edits_original(w->edits, span_of(assignment->token));
}

/* The store itself, which yields the assignment's value. */
static Code *assign(Rewriter *w, Object object, const Code *value) {
    const Code *lvalue = object.lvalue;
    Code *origin =
        barrier_origin(w, CODE("(__rcc_any)&$c", lvalue), CODE("sizeof $c", lvalue), object.site);
    return origin ? CODE("$c = $c; $c$c; ", lvalue, value, origin, lvalue)
                  : CODE("$c = $c; ", lvalue, value);
}

static void store_atomic(Rewriter *w, Expr *assignment) {
    Extent extent = type_extent(w->target, type_unqualified(w->arena, assignment->left->type));
    if (extent.size > LARGEST_ATOMIC)
        error_at(w->context->diagnostics, assignment->token,
                 "rcc does not support an atomic object of more than %d bytes that holds pointers",
                 LARGEST_ATOMIC);
    Code *statements = NULL;
    Code *value = bind_value(w, assignment->right, &statements);
    Object slot = bind_place(w, assignment->left, assignment->token, &statements);
    const char *result = fresh_name(w, "result");
    put_statements(w, assignment,
                   ADD(statements, "$c({ __auto_type $s = ($c $c $c); $c$s; }); ",
                       barrier_atomic_begin(w, slot), result, slot.lvalue,
                       operator_of(w, assignment), value, barrier_atomic_end(w, slot), result));
}

/* Only a counted slot can record a base. For a check, or an audit of a store that needs no count,
 * the base takes the place of the value. */
static Code *store_derived(Rewriter *w, Object slot, const Code *address, const Code *base,
                           const Verdict *verdict, const Code *store) {
    if (!base)
        return barrier_store(w, slot, address, verdict, store);
    if (slot.type->annotation || (verdict && verdict->is_uncounted))
        return barrier_store(w, slot, CODE("(__rcc_any)__rcc_base_or($c, $c)", base, address),
                             verdict, store);
    return CODE("if (__rc_store_outlier($c, $c, $c)) { $c} else { $c} ", object_address(w, slot),
                address, base, store, barrier_store(w, slot, address, verdict, store));
}

static void store_pointer(Rewriter *w, Expr *assignment) {
    Code *statements = NULL;
    Code *value = bind_value(w, assignment->right, &statements);
    Object slot = bind_place(w, assignment->left, assignment->token, &statements);
    Code *address = as_address(w, assignment->right, value);
    Code *base = base_of_store(w, assignment, slot.lvalue, &statements);
    if (assignment->token->kind != '=') {
        const char *moved = fresh_name(w, "moved");
        ADD(statements, "__auto_type $s = $c $s $c; ", moved, slot.lvalue,
            assignment->token->text[0] == '+' ? "+" : "-", value);
        value = CODE("$s", moved);
        address = CODE("(__rcc_any)$s", moved);
    }
    /* Another member of its union may have been counted. */
    if (slot.type->annotation && place_is_variant(assignment->left))
        ADD(statements, "$c", release_of(w, slot));
    const Verdict *verdict = assignment->verdicts;
    if (slot.is_volatile || w->options->notes_origins)
        ADD(statements, "$c$c", store_derived(w, slot, address, base, verdict, NULL),
            assign(w, slot, value));
    else
        ADD(statements, "$c$c; ",
            store_derived(w, slot, address, base, verdict, assign(w, slot, value)), slot.lvalue);
    put_statements(w, assignment, statements);
}

static void store_each_pointer(Rewriter *w, Expr *assignment) {
    Code *statements = NULL;
    Code *value = bind_value(w, assignment->right, &statements);
    Object object = bind_place(w, assignment->left, assignment->token, &statements);
    Slots slots = type_slots(w->arena, object.type);
    for (size_t i = 0; i < slots.count; i++) {
        const char *path = slots.items[i].path;
        Object slot = object;
        slot.lvalue = CODE("$c$s", object.lvalue, path);
        slot.type = slots.items[i].type;
        slot.name = path + 1;
        slot.is_volatile |= is_volatile(slot.type);
        ADD(statements, "$c",
            barrier_store(w, slot, CODE("(__rcc_any)$c$s", value, path),
                          assignment->verdicts ? &assignment->verdicts[i] : NULL, NULL));
    }
    put_statements(w, assignment, ADD(statements, "$c", assign(w, object, value)));
}

/* Copies from memory where it can, since marks tell which member of a union is in use. The left
 * side might move the source, so it is then evaluated first. */
static void store_whole(Rewriter *w, Expr *assignment) {
    Expr *right = assignment->right;
    bool is_in_memory = is_place(right) && !right->is_hoisted && !resolved(right)->hoisted &&
                        place_is_in_memory(right) &&
                        !(right->type->qualifiers & (QUALIFIER_VOLATILE | QUALIFIER_ATOMIC)) &&
                        !(right->effects && assignment->left->effects);
    Code *first = NULL, *second = NULL;
    Code **reading = is_in_memory && !right->effects ? &second : &first;
    const Code *source = is_in_memory ? bind_place(w, right, assignment->token, reading).lvalue
                                      : bind_value(w, right, reading);
    Object object = bind_place(w, assignment->left, assignment->token, &first);
    object.is_packed |= is_in_memory && place_is_packed(right);
    object.seems_local |= is_in_memory && seems_local(right);
    put_statements(w, assignment,
                   CODE("$c$c$c$c; ", first, second, barrier_copy(w, object, source, !is_in_memory),
                        object.lvalue));
}

void instrument_assignment(Rewriter *w, Expr *assignment) {
    const Expr *place = assignment->left;
    const Type *type = place->type;
    if (!place_is_in_memory(place) || !type_holds_pointers(type)) {
        instrument_overwrite(w, assignment);
    } else if (type->qualifiers & QUALIFIER_ATOMIC) {
        store_atomic(w, assignment);
    } else if (type->kind == TYPE_POINTER) {
        store_pointer(w, assignment);
    } else if (type_has_plain_slots(type) && !place_is_variant(place)) {
        store_each_pointer(w, assignment);
    } else {
        store_whole(w, assignment);
    }
}
