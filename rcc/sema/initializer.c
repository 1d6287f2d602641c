#include "sema/initializer.h"

#include "sema/annotation.h"
#include "sema/compatibility.h"
#include "sema/contents.h"
#include "sema/expression.h"
#include "sema/place.h"

/* A position within one aggregate. Elided braces and designators lead to inner ones. */
typedef struct Cursor {
    const Type *type;
    const Member *sameregion member;
    int64_t index;
    struct Cursor *sameregion outer;
} Cursor;

/* One list in braces. */
typedef struct Braces {
    Cursor *top, *current;
    int64_t length;
    bool is_lost;       /* the position rests on a constant that rcc does not know */
    bool was_ever_lost; /* and so does the length */
} Braces;

static bool has_parts(const Type *type) {
    return type_is_aggregate(type) || type->kind == TYPE_VECTOR;
}

static const Member *skip_padding(const Member *member) {
    while (member && !member->name && member->is_bit_field)
        member = member->next;
    return member;
}

static Cursor *descend(Checker *c, Cursor *outer, const Type *type) {
    Cursor *cursor = ralloc(c->arena, Cursor);
    cursor->type = type;
    cursor->outer = outer;
    if (type->kind == TYPE_RECORD)
        cursor->member = skip_padding(type->tag->members.first);
    return cursor;
}

/* NULL past the end. */
static const Type *type_at(const Cursor *cursor) {
    const Type *type = cursor->type;
    if (type->kind == TYPE_RECORD)
        return cursor->member ? cursor->member->type : NULL;
    if (!has_parts(type))
        return cursor->index == 0 ? type : NULL;
    return type->length < 0 || cursor->index < type->length ? type->base : NULL;
}

static void advance(Braces *braces) {
    for (;; braces->current = braces->current->outer) {
        Cursor *cursor = braces->current;
        cursor->index++;
        if (cursor->member)
            cursor->member =
                cursor->type->tag->is_union ? NULL : skip_padding(cursor->member->next);
        braces->is_lost |= cursor->outer && cursor->type->length == LENGTH_UNKNOWN;
        if (type_at(cursor) || !cursor->outer)
            return;
    }
}

static bool designate_member(Checker *c, Braces *braces, const Token *name) {
    const Type *record = braces->current->type;
    const Member *field = record->kind == TYPE_RECORD ? check_field(c, record, name) : NULL;
    if (!field)
        return false;
    braces->current->member = field->holder ? field->holder : field;
    if (!field->holder)
        return true;
    braces->current = descend(c, braces->current, field->holder->type);
    return designate_member(c, braces, name);
}

static bool designate_element(Checker *c, Braces *braces, const Designator *designator) {
    Expr *index = designator->last_index ? designator->last_index : designator->index;
    if (designator->last_index)
        check_unevaluated(c, designator->index);
    check_unevaluated(c, index);
    bool is_known = index->constancy == CONSTANT_KNOWN && index->value < INT64_MAX / 2;
    braces->was_ever_lost |= !is_known;
    braces->current->index = is_known ? (int64_t)index->value : 0;
    return braces->current->type->kind == TYPE_ARRAY;
}

static void designate(Checker *c, Braces *braces, const Designator *designators) {
    braces->current = braces->top;
    braces->is_lost = false;
    FOR_EACH (designator, designators) {
        bool is_found = designator->member ? designate_member(c, braces, designator->member)
                                           : designate_element(c, braces, designator);
        if (!is_found || !type_at(braces->current)) {
            braces->is_lost = true;
            return;
        }
        if (designator->next)
            braces->current = descend(c, braces->current, type_at(braces->current));
    }
}

static bool is_string_for(const Type *type, const Expr *value) {
    if (type->kind != TYPE_ARRAY || resolved(value)->kind != EXPR_STRING)
        return false;
    const Type *character = value->type->base;
    return type_is_character(character) ? type_is_character(type->base)
                                        : types_compatible_unqualified(character, type->base) != NO;
}

static bool initializes_whole(const Type *type, const Expr *value) {
    if (!has_parts(type) || is_string_for(type, value))
        return true;
    return type->kind != TYPE_ARRAY && types_compatible_unqualified(type, value->type) != NO;
}

static size_t pointers_before(const Cursor *cursor) {
    size_t count = 0;
    for (; cursor; cursor = cursor->outer) {
        if (cursor->member)
            count += cursor->member->first_pointer;
        else if (cursor->type->kind == TYPE_ARRAY)
            count += (size_t)cursor->index * type_pointer_count(cursor->type->base);
    }
    return count;
}

static bool has_range(const Designator *designators) {
    FOR_EACH (designator, designators)
        if (designator->last_index)
            return true;
    return false;
}

static void check_item(Checker *c, Braces *braces, Initializer *item) {
    if (item->designators)
        designate(c, braces, item->designators);
    const Type *type = braces->is_lost ? NULL : type_at(braces->current);
    braces->was_ever_lost |= braces->is_lost;
    if (braces->top->index >= braces->length)
        braces->length = braces->top->index + 1;
    if (!item->value) {
        check_initializer(c, type ? type : type_basic(TYPE_ERROR), item);
    } else {
        check_value(c, item->value);
        while (type && !initializes_whole(type, item->value)) {
            braces->current = descend(c, braces->current, type);
            type = type_at(braces->current);
        }
        if (type && !has_parts(type))
            check_conversion(c, item->value, type);
    }
    bool is_placed = !braces->was_ever_lost && !has_range(item->designators);
    item->type = is_placed ? type : NULL;
    item->first_pointer = pointers_before(braces->current);
    advance(braces);
}

const Type *check_initializer(Checker *c, const Type *type, Initializer *initializer) {
    Expr *value = initializer->value;
    int64_t length;
    if (value) {
        check_value(c, value);
        if (!has_parts(type))
            check_conversion(c, value, type);
        length = value->type->kind == TYPE_ARRAY ? value->type->length : LENGTH_UNKNOWN;
    } else {
        Braces braces = {.top = descend(c, NULL, type)};
        braces.current = braces.top;
        FOR_EACH (item, initializer->items)
            check_item(c, &braces, item);
        value = initializer->items ? initializer->items->value : NULL;
        length = braces.was_ever_lost ? LENGTH_UNKNOWN : braces.length;
        if (value && is_string_for(type, value))
            length = value->type->length;
    }
    bool lacks_length = type->kind == TYPE_ARRAY && type->length == LENGTH_OMITTED;
    initializer->type = lacks_length ? type_array_of(c->arena, type->base, length) : type;
    return initializer->type;
}
