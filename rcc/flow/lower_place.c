#include "flow/lower_place.h"

#include "flow/cells.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/place.h"

Value converted_operand(Builder *b, const Expr *operand, const Type *type) {
    if (operand->cells->count || !type_is_data_pointer(type))
        return *operand->cells;
    Value pointer = value_new(b, type, NULL, operand);
    set_each(b, is_known_zero(operand) ? STEP_NULL : STEP_UNKNOWN, pointer);
    return pointer;
}

static void use_operands(Builder *b, const Initializer *initializer) {
    if (initializer->value)
        use_value(b, *initializer->value->cells);
    FOR_EACH (item, initializer->items)
        use_operands(b, item);
}

/* False if some part's position is not known. */
static bool initialize_parts(Builder *b, Value target, const Initializer *initializer) {
    if (initializer->value) {
        copy_value(b, target, converted_operand(b, initializer->value, initializer->type));
        return true;
    }
    set_each(b, STEP_NULL, target);
    FOR_EACH (item, initializer->items) {
        size_t count = item->type ? type_pointer_count(item->type) : 0;
        if (!item->type || item->first_pointer + count > target.count)
            return false;
        if (!initialize_parts(b, (Value){target.cells + item->first_pointer, count}, item))
            return false;
    }
    return true;
}

void lower_initialization(Builder *b, Value target, const Initializer *initializer) {
    if (initializer->value) {
        copy_value(
            b, target,
            converted_operand(b, initializer->value,
                              initializer->type ? initializer->type : initializer->value->type));
    } else if (!target.count || !type_splits(initializer->type) ||
               !initialize_parts(b, target, initializer)) {
        use_operands(b, initializer);
        set_each(b, STEP_UNKNOWN, target);
    }
}

/* A compound literal is made when a place within it is evaluated. */
static void make_literal(Builder *b, Expr *root) {
    if (root->kind != EXPR_LITERAL)
        return;
    root->cells = ralloc(b->arena, Value);
    if (!root->is_addressed)
        *root->cells = temporary_for(b, root);
    lower_initialization(b, *root->cells, root->initializer);
}

static Cell *static_address(Builder *b, const Expr *origin) {
    const Type *type = type_pointer_to(b->arena, type_basic(TYPE_VOID));
    Cell *address = value_new(b, type, NULL, origin).cells[0];
    add_step(b, STEP_STATIC, address, NULL);
    return address;
}

/* A pointer into the object that holds a place in memory. */
static Cell *object_address(Builder *b, const Expr *place) {
    const Expr *root = place_root(place);
    bool is_indirect =
        root->kind == EXPR_DEREFERENCE || root->kind == EXPR_ARROW || root->kind == EXPR_INDEX;
    if (!is_indirect)
        return static_address(b, place);
    return root->left->cells->count ? root->left->cells->cells[0] : NULL;
}

Value lower_address(Builder *b, const Expr *expr, Expr *place) {
    Expr *root = place_root(place);
    make_literal(b, root);
    if (root->is_addressed && !root->is_lvalue)
        use_value(b, *root->cells);
    Value address = temporary_for(b, expr);
    if (address.count) {
        Cell *object = object_address(b, place);
        /* &((T *)0)->member is a number. */
        bool is_real = object && !(root->left && root->left->constancy != VARIABLE);
        bool is_moved = root->kind == EXPR_INDEX && may_be_distance(root->right);
        add_step(b, is_real && !is_moved ? STEP_COPY : STEP_UNKNOWN, address.cells[0],
                 is_real ? object : NULL);
    }
    return address;
}

/* One step for each pointer of `value`, or a single one if there is none to follow. */
static void access_memory(Builder *b, StepKind kind, const Expr *expr, const Expr *place,
                          Value value) {
    Cell *address = object_address(b, place);
    Slots slots = {0};
    if (type_has_plain_slots(place->type) && type_pointer_count(place->type) == value.count)
        slots = type_slots(b->arena, place->type);
    for (size_t i = 0; i == 0 || i < value.count; i++) {
        Cell *cell = i < value.count ? value.cells[i] : NULL;
        Step *step =
            add_step(b, kind, kind == STEP_LOAD ? cell : NULL, kind == STEP_STORE ? cell : NULL);
        step->address = address;
        step->expr = expr;
        step->slot = i;
        step->moved = i < slots.count ? &slots.items[i] : NULL;
    }
    if (place->type->qualifiers & (QUALIFIER_ATOMIC | QUALIFIER_VOLATILE))
        add_step(b, STEP_BARRIER, NULL, NULL);
}

Value lower_read(Builder *b, Expr *place) {
    make_literal(b, place_root(place));
    if (place_is_in_memory(place)) {
        Value value = temporary_for(b, place);
        access_memory(b, STEP_LOAD, place, place, value);
        return value;
    }
    Coverage coverage = place_coverage(place);
    if (coverage.is_exact && !(place->type->qualifiers & QUALIFIER_VOLATILE) &&
        !place_is_variant(place))
        return coverage.value;
    Value value = temporary_for(b, place);
    use_value(b, coverage.value);
    set_each(b, STEP_UNKNOWN, value);
    return value;
}

void lower_write(Builder *b, const Expr *writer, Expr *place, Value value) {
    make_literal(b, place_root(place));
    if (place_is_in_memory(place)) {
        access_memory(b, STEP_STORE, writer, place, value);
        return;
    }
    Coverage coverage = place_coverage(place);
    const Member *member = place_member(place);
    if (member && member->replaces_pointer && writer && writer->token->kind == '=' &&
        !updates_in_place(place, writer->right)) {
        Coverage whole = place_coverage(place_container(place));
        if (whole.is_exact && type_splits(place_container(place)->type))
            add_step(b, STEP_UNKNOWN, whole.value.cells[member->first_pointer], NULL);
        else
            set_each(b, STEP_ALTER, whole.value);
    } else if (place_is_variant(place) && !type_holds_pointers(place->type)) {
        /* It may overwrite a pointer, whose pin is then out of date. */
        use_value(b, value);
        set_each(b, STEP_ALTER, place_coverage(place_root(place)).value);
    } else if (coverage.is_exact) {
        copy_value(b, coverage.value, value);
    } else {
        use_value(b, value);
        set_each(b, STEP_ALTER, coverage.value);
    }
}
