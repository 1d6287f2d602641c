#include "flow/cells.h"

#include "sema/contents.h"
#include "sema/place.h"

bool place_is_in_memory(const Expr *place) {
    const Expr *root = place_root(place);
    switch (root->kind) {
    case EXPR_NAME:
        return !root->symbol->is_automatic || root->symbol->is_addressed;
    case EXPR_LITERAL:
        return root->is_addressed;
    default:
        return root->is_lvalue;
    }
}

static Value root_value(const Expr *root) {
    if (root->kind == EXPR_NAME)
        return root->symbol->local ? root->symbol->local->value : (Value){0};
    return root->cells ? *root->cells : (Value){0};
}

bool place_first_pointer(const Expr *place, size_t *first) {
    *first = place_member(place) ? place_member(place)->first_pointer : 0;
    if (place->kind == EXPR_INDEX) {
        const Expr *index = place->right;
        if (index->constancy != CONSTANT_KNOWN ||
            index->value >= (uint64_t)place->left->type->length)
            return false;
        *first = (size_t)index->value * type_pointer_count(place->type);
    }
    return true;
}

Coverage place_coverage(const Expr *place) {
    place = resolved(place);
    const Expr *container = place_container(place);
    if (!container)
        return (Coverage){root_value(place), true};
    if (!type_holds_pointers(place->type))
        return (Coverage){{0}, true};
    Coverage outer = place_coverage(container);
    size_t first, count = type_pointer_count(place->type);
    if (!outer.is_exact || !type_splits(container->type) || !place_first_pointer(place, &first) ||
        first + count > outer.value.count)
        return (Coverage){outer.value, false};
    return (Coverage){{outer.value.cells + first, count}, true};
}
