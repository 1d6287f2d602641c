#include "sema/contents.h"

bool type_is_data_pointer(const Type *type) {
    return type->kind == TYPE_POINTER && type->base->kind != TYPE_FUNCTION;
}

unsigned type_contents(const Type *type) {
    const Type *element = type_element(type);
    unsigned contents = element->qualifiers & QUALIFIER_CONST ? CONTAINS_CONSTANTS : 0;
    if (element->kind == TYPE_RECORD)
        return contents | element->tag->contents;
    if (type_is_data_pointer(element))
        return contents | CONTAINS_POINTERS | (element->annotation ? CONTAINS_ANNOTATIONS : 0) |
               (element->is_norefcount ? CONTAINS_NOREFCOUNT : 0);
    return element != type && type_is_character(element) ? contents | CONTAINS_BYTES : contents;
}

bool type_holds_pointers(const Type *type) {
    return type_contents(type) & CONTAINS_POINTERS;
}

bool value_holds_pointers(const Type *type) {
    return type->kind == TYPE_ARRAY || type_holds_pointers(type);
}

size_t type_pointer_count(const Type *type) {
    if (type->kind == TYPE_RECORD)
        return type->tag->pointer_count;
    if (type->kind != TYPE_ARRAY)
        return type_is_data_pointer(type);
    size_t each = type_pointer_count(type->base);
    if (each == 0 || type->length == LENGTH_OMITTED)
        return 0;
    if (type->length < 0 || type->length >= MANY_POINTERS)
        return MANY_POINTERS;
    size_t count = each * (size_t)type->length;
    return count < MANY_POINTERS ? count : MANY_POINTERS;
}

bool type_splits(const Type *type) {
    return type_pointer_count(type) < MANY_POINTERS &&
           !(type_contents(type) & CONTAINS_NESTED_VARIANTS);
}

bool type_has_plain_slots(const Type *type) {
    return type_splits(type) && !(type_contents(type) & CONTAINS_VARIANTS);
}

/* The first of a union's pointers stands for them all, so it must not be one that holds less. */
static const Member *first_to_collect(const Tag *record) {
    for (const Member *member = record->members.first; member && record->is_union;
         member = member->next)
        if (type_is_data_pointer(member->type) && !member->type->is_norefcount)
            return member;
    return record->members.first;
}

static void collect(region arena, Slots *slots, const Type *type, const char *path,
                    const Member *innermost) {
    if (type_pointer_count(type) == 0)
        return;
    if (type->kind == TYPE_ARRAY) {
        for (int i = 0; i < type->length; i++)
            collect(arena, slots, type->base, rsprintf(arena, "%s[%d]", path, i), innermost);
    } else if (type->kind == TYPE_RECORD) {
        size_t end = slots->count + type->tag->pointer_count;
        for (const Member *member = first_to_collect(type->tag); member && slots->count < end;
             member = member->next)
            collect(arena, slots, member->type,
                    member->name ? rsprintf(arena, "%s.%s", path, member->name->text) : path,
                    member);
    } else {
        VECTOR_PUSH(arena, *slots, ((Slot){path, type, innermost}));
    }
}

Slots type_slots(region arena, const Type *type) {
    Slots slots = {0};
    collect(arena, &slots, type, "", NULL);
    return slots;
}
