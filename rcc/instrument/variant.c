#include "instrument/variant.h"

#include "flow/cells.h"
#include "instrument/discipline.h"
#include "instrument/store.h"
#include "sema/extent.h"
#include "sema/place.h"

/* Whether a bit-field is so small that it may lie in the spare bits of a pointer, and leave that a
 * pointer. One whose type is a word may use those of a page, or those above an address. */
static bool may_be_tag(const Rewriter *w, const Member *member) {
    enum { LOW_BITS = 4, WORD_BITS = 16 };
    bool is_of_word = type_extent(w->target, member->type).size >= w->target->pointer_size;
    return member->width <= (is_of_word ? WORD_BITS : LOW_BITS);
}

/* A bit-field has no address, but what starts where it does may have. */
static void overwrite_with_bit_field(Rewriter *w, Expr *assignment, Expr *place) {
    const Member *member = place->member;
    if (!(member->is_first || member->twin) || place != assignment->left || may_be_tag(w, member))
        return;
    Code *statements = NULL;
    Code *value = bind_value(w, assignment->right, &statements);
    const Code *record = place->kind == EXPR_ARROW
                             ? CODE("(*$c)", bind_value(w, place->left, &statements))
                             : bind_place(w, place->left, assignment->token, &statements).lvalue;
    Code *start =
        member->is_first ? CODE("&$c", record) : CODE("&$c.$s", record, member->twin->text);
    put_statements(w, assignment,
                   ADD(statements, "$c$c.$s = $c; ", barrier_release(w, start, CODE("1")), record,
                       member->name->text, value));
}

/* Whether most of a union's pointer would survive, other than by design: `u.low = u.low | 1`. */
static bool leaves_pointer_bytes(const Rewriter *w, const Expr *assignment) {
    const Member *member = place_member(assignment->left);
    if (!member || !member->replaces_pointer)
        return false;
    for (const Token *token = assignment->right->span.first; token <= assignment->right->span.last;
         token++)
        if (token->name == member->name)
            return false;
    return type_extent(w->target, member->type).size < w->target->pointer_size;
}

/* Writing another member of a union gives up the pointer that shares its storage. */
static void overwrite_variant(Rewriter *w, Expr *assignment) {
    Expr *place = resolved(assignment->left);
    const Expr *container = place_container(place);
    if (place_member(place) && place->member->is_bit_field) {
        overwrite_with_bit_field(w, assignment, place);
    } else if (!container || container->type->kind != TYPE_VECTOR) {
        Code *statements = NULL;
        Code *value = bind_value(w, assignment->right, &statements);
        Object object = bind_place(w, assignment->left, assignment->token, &statements);
        if (place_is_in_memory(place))
            ADD(statements, "$c",
                w->discipline->vacate(w, object, leaves_pointer_bytes(w, assignment)));
        else
            ADD(statements, "__rcc_scrub($c); ", object_address(w, object));
        put_statements(w, assignment, ADD(statements, "$c = $c; ", object.lvalue, value));
    }
}

void instrument_overwrite(Rewriter *w, Expr *assignment) {
    const Expr *place = assignment->left, *root = place_root(place);
    if (assignment->token->kind != '=')
        return;
    if (place_is_in_memory(place)) {
        if (place_is_variant(place) && !updates_in_place(place, assignment->right))
            overwrite_variant(w, assignment);
    } else if (root->kind == EXPR_NAME && leaves_pointer_bytes(w, assignment)) {
        drop_register_keyword(w, root->symbol->local);
        overwrite_variant(w, assignment);
    }
}
