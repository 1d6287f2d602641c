#include "sema/type.h"

#include <stdlib.h>

#define BASIC(type_kind) [type_kind] = {.kind = (type_kind)}

const Type *type_basic(TypeKind kind) {
    static const Type types[] = {
        BASIC(TYPE_ERROR),   BASIC(TYPE_VOID),   BASIC(TYPE_BOOL),    BASIC(TYPE_CHAR),
        BASIC(TYPE_SCHAR),   BASIC(TYPE_UCHAR),  BASIC(TYPE_SHORT),   BASIC(TYPE_USHORT),
        BASIC(TYPE_INT),     BASIC(TYPE_UINT),   BASIC(TYPE_LONG),    BASIC(TYPE_ULONG),
        BASIC(TYPE_LLONG),   BASIC(TYPE_ULLONG), BASIC(TYPE_INT128),  BASIC(TYPE_UINT128),
        BASIC(TYPE_FLOAT),   BASIC(TYPE_DOUBLE), BASIC(TYPE_LDOUBLE), BASIC(TYPE_NUMBER),
        BASIC(TYPE_VA_LIST),
    };
    return &types[kind];
}

Type *type_new(region arena, TypeKind kind, const Type *base) {
    Type *type = ralloc(arena, Type);
    type->kind = kind;
    type->base = base;
    if (base)
        type->depth = (kind == TYPE_POINTER ? base->depth : type_depth(base)) + 1;
    return type;
}

Type *type_copy(region arena, const Type *type) {
    Type *copy = ralloc(arena, Type);
    *copy = *type;
    return copy;
}

const Type *type_pointer_to(region arena, const Type *pointee) {
    return type_new(arena, TYPE_POINTER, pointee);
}

const Type *type_array_of(region arena, const Type *element, int64_t length) {
    Type *array = type_new(arena, TYPE_ARRAY, element);
    array->length = length;
    return array;
}

const Type *type_qualified(region arena, const Type *type, unsigned qualifiers) {
    if ((type->qualifiers & qualifiers) == qualifiers)
        return type;
    Type *copy = type_copy(arena, type);
    if (type->kind == TYPE_ARRAY)
        copy->base = type_qualified(arena, type->base, qualifiers);
    else
        copy->qualifiers |= qualifiers;
    return copy;
}

const Type *type_unqualified(region arena, const Type *type) {
    if (type->kind == TYPE_ARRAY)
        return type_array_of(arena, type_unqualified(arena, type->base), type->length);
    if (!type->qualifiers && !type->annotation && !type->is_norefcount)
        return type;
    Type *copy = type_copy(arena, type);
    copy->qualifiers = 0;
    copy->annotation = ANNOTATION_NONE;
    copy->is_norefcount = false;
    return copy;
}

const Type *type_decayed(region arena, const Type *type) {
    if (type->kind == TYPE_ARRAY || type->kind == TYPE_FUNCTION)
        return type_pointer_to(arena, type_pointee(type));
    return type_unqualified(arena, type);
}

unsigned type_depth(const Type *type) {
    return type->kind == TYPE_RECORD ? type->tag->depth : type->depth;
}

bool type_is_integer(const Type *type) {
    return type->kind >= TYPE_BOOL && type->kind <= TYPE_ENUM;
}

bool type_is_character(const Type *type) {
    return type->kind >= TYPE_CHAR && type->kind <= TYPE_UCHAR;
}

bool type_is_aggregate(const Type *type) {
    return type->kind == TYPE_ARRAY || type->kind == TYPE_RECORD;
}

bool type_is_variably_modified(const Type *type) {
    for (; type; type = type->base)
        if (type->kind == TYPE_ARRAY && type->length == LENGTH_VARIABLE)
            return true;
    return false;
}

const Type *type_pointee(const Type *type) {
    if (type->kind == TYPE_FUNCTION)
        return type;
    return type->kind == TYPE_POINTER || type->kind == TYPE_ARRAY ? type->base : NULL;
}

const Type *type_callee(const Type *type) {
    const Type *pointee = type_pointee(type);
    return pointee && pointee->kind == TYPE_FUNCTION ? pointee : NULL;
}

const Type *type_element(const Type *type) {
    while (type->kind == TYPE_ARRAY)
        type = type->base;
    return type;
}

static int compare_fields(const void *a, const void *b) {
    size_t first = (*(const Member *const *)a)->name->index;
    size_t second = (*(const Member *const *)b)->name->index;
    return (first > second) - (first < second);
}

void tag_sort_fields(Tag *record) {
    if (record->fields.count)
        qsort(record->fields.items, record->fields.count, sizeof(Member *), compare_fields);
}

const Member *type_find_field(const Type *record, const Name *name) {
    const Tag *tag = record->tag;
    if (!tag->fields.count)
        return NULL;
    const Member wanted = {.name = name}, *key = &wanted;
    Member *const *found =
        bsearch(&key, tag->fields.items, tag->fields.count, sizeof(Member *), compare_fields);
    return found ? *found : NULL;
}

const char *annotation_name(Annotation annotation) {
    static const char *const names[] = {"unannotated", "sameregion", "parentptr", "traditional"};
    return names[annotation];
}

bool type_is_handle(const Type *type) {
    return type->kind == TYPE_POINTER && type->base->tag &&
           name_is(type->base->tag->name, "__rc_region");
}
