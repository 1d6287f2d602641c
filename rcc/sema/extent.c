#include "sema/extent.h"

/* Anything larger is beyond any object, and could overflow here. */
static const int64_t largest_size = INT64_MAX / 4;

static int64_t scalar_size(const Target *target, TypeKind kind) {
    const int64_t sizes[TYPE_RECORD + 1] = {
        [TYPE_VOID] = 1,
        [TYPE_BOOL] = 1,
        [TYPE_CHAR] = 1,
        [TYPE_SCHAR] = 1,
        [TYPE_UCHAR] = 1,
        [TYPE_SHORT] = 2,
        [TYPE_USHORT] = 2,
        [TYPE_INT] = 4,
        [TYPE_UINT] = 4,
        [TYPE_LONG] = target->long_size,
        [TYPE_ULONG] = target->long_size,
        [TYPE_LLONG] = 8,
        [TYPE_ULLONG] = 8,
        [TYPE_INT128] = 16,
        [TYPE_UINT128] = 16,
        [TYPE_FLOAT] = 4,
        [TYPE_DOUBLE] = 8,
        [TYPE_LDOUBLE] = target->long_double_size,
        [TYPE_POINTER] = target->pointer_size,
    };
    return sizes[kind];
}

static Extent repeated(Extent element, int64_t count) {
    if (count < 0 || (element.size && count > largest_size / element.size))
        return (Extent){0};
    return (Extent){element.size * count, element.alignment};
}

static Extent natural_extent(const Target *target, const Type *type) {
    switch (type->kind) {
    case TYPE_ENUM:
        return type_extent(target, type->tag->underlying);
    case TYPE_RECORD:
        return type->tag->extent;
    case TYPE_COMPLEX:
        return repeated(type_extent(target, type->base), 2);
    case TYPE_ARRAY:
        return repeated(type_extent(target, type->base), type->length);
    default: {
        /* 32-bit targets disagree on the alignment of wider scalars. */
        int64_t size = scalar_size(target, type->kind);
        return (Extent){size, size <= 4 || target->pointer_size == 8 ? size : 0};
    }
    }
}

Extent type_extent(const Target *target, const Type *type) {
    Extent extent = natural_extent(target, type);
    if (type->is_realigned)
        extent.alignment = 0;
    bool may_be_padded = (type->qualifiers & QUALIFIER_ATOMIC) && type->kind > TYPE_DOUBLE &&
                         type->kind != TYPE_POINTER;
    return may_be_padded ? (Extent){0} : extent;
}

static int64_t round_up(int64_t size, int64_t alignment) {
    return (size + alignment - 1) / alignment * alignment;
}

void record_lay_out(const Target *target, Tag *record) {
    Extent whole = {0, 1};
    FOR_EACH (member, record->members.first) {
        bool is_flexible =
            member->type->kind == TYPE_ARRAY && member->type->length == LENGTH_OMITTED;
        Extent part = is_flexible ? repeated(type_extent(target, member->type->base), 0)
                                  : type_extent(target, member->type);
        if (!part.alignment || whole.size > largest_size)
            return;
        member->offset = record->is_union ? 0 : round_up(whole.size, part.alignment);
        if (member->offset + part.size > whole.size)
            whole.size = member->offset + part.size;
        if (part.alignment > whole.alignment)
            whole.alignment = part.alignment;
    }
    record->extent = (Extent){round_up(whole.size, whole.alignment), whole.alignment};
}
