#include "sema/tag.h"

#include "sema/arithmetic.h"
#include "sema/contents.h"
#include "sema/declaration.h"
#include "sema/declared_type.h"
#include "sema/expression.h"
#include "sema/extent.h"
#include "sema/packing.h"
#include "syntax/aside.h"
#include "syntax/declarator.h"
#include "syntax/grammar.h"

/* Records */

static bool is_incomplete_record(const Type *type) {
    return type->kind == TYPE_RECORD && !type->tag->is_complete;
}

static Member *add_member(Checker *c, Tag *record, const Token *at, const Type *type) {
    if (is_incomplete_record(type_element(type))) {
        error_at(c->diagnostics, at, "this member has an incomplete type");
        type = type_basic(TYPE_ERROR);
    } else if (type_is_variably_modified(type) && type_holds_pointers(type)) {
        error_at(c->diagnostics, at,
                 "rcc does not support a member of variable size that holds pointers");
    }
    Member *member = ralloc(c->arena, Member);
    member->type = within_depth_limit(c, at, type);
    if (type_depth(member->type) >= record->depth)
        record->depth = type_depth(member->type) + 1;
    member->token = at;
    member->is_first = record->is_union || !record->members.first;
    if (type->kind == TYPE_RECORD && !record->is_union && member->is_first)
        type->tag->is_header = true;
    LIST_APPEND(record->members, member);
    return member;
}

/* For a declaration of a record type that has no declarator. */
static bool declares_anonymous_member(const Checker *c, const Declaration *declaration,
                                      const Type *type) {
    return c->target->embedded_records ||
           (!type->tag->name && !specifier_find(declaration->specifiers, TOKEN_IDENTIFIER));
}

static void declare_members(Checker *c, Tag *record, const Declaration *declaration) {
    const Type *base = specified_type(c, declaration->specifiers);
    if (!declaration->declarators.first && base->kind == TYPE_RECORD &&
        declares_anonymous_member(c, declaration, base)) {
        const InitDeclarator nothing = {0};
        Member *member = add_member(c, record, declaration->span.first,
                                    declared_type(c, base, declaration, &nothing));
        member->is_packed = declared_attribute(declaration, &nothing, "packed") != NULL;
    }
    FOR_EACH (declared, declaration->declarators.first) {
        const Token *name = declarator_name(declared->declarator);
        Member *member = add_member(c, record, declared->span.first,
                                    declared_type(c, base, declaration, declared));
        member->name = name ? name->name : NULL;
        member->is_packed = declared_attribute(declaration, declared, "packed") != NULL;
        member->is_bit_field = declared->width != NULL;
        if (name && declared_attribute(declaration, declared, "deprecated"))
            VECTOR_PUSH(c->arena, c->unit->deprecated_members, name->name);
        if (declared->width) {
            check_unevaluated(c, declared->width);
            bool is_known = declared->width->constancy == CONSTANT_KNOWN;
            member->width = is_known ? (int64_t)declared->width->value : LENGTH_UNKNOWN;
        }
    }
}

static void summarize_variants(Tag *record) {
    bool has_own_pointer = false;
    record->contents |= CONTAINS_VARIANTS;
    FOR_EACH (member, record->members.first) {
        has_own_pointer |= type_is_data_pointer(member->type);
        if (type_is_aggregate(member->type) && type_holds_pointers(member->type))
            record->contents |= CONTAINS_NESTED_VARIANTS;
    }
    bool is_one_pointer = !(record->contents & CONTAINS_NESTED_VARIANTS);
    if (is_one_pointer)
        record->pointer_count = 1;
    FOR_EACH (member, record->members.first) {
        member->replaces_pointer = has_own_pointer && !member->is_bit_field &&
                                   !type_is_aggregate(member->type) &&
                                   !type_is_data_pointer(member->type);
        if (is_one_pointer)
            member->first_pointer = 0;
    }
}

static void summarize_pointers(Tag *record) {
    FOR_EACH (member, record->members.first) {
        member->first_pointer = record->pointer_count;
        record->pointer_count += type_pointer_count(member->type);
        record->contents |= type_contents(member->type);
    }
    if (record->pointer_count > MANY_POINTERS)
        record->pointer_count = MANY_POINTERS;
    if (record->is_union && (record->contents & CONTAINS_POINTERS))
        summarize_variants(record);
}

/* Lets the fields of an anonymous member be found as the record's own. */
static void adopt_fields(Checker *c, Tag *record, const Member *anonymous) {
    const Tag *inner = anonymous->type->tag;
    for (size_t i = 0; i < inner->fields.count; i++) {
        Member *field = ralloc(c->arena, Member);
        *field = *inner->fields.items[i];
        field->type = type_qualified(c->arena, field->type, anonymous->type->qualifiers);
        field->holder = anonymous;
        field->offset += anonymous->offset;
        field->first_pointer += anonymous->first_pointer;
        field->is_first &= anonymous->is_first;
        field->is_variant |= anonymous->is_variant;
        field->is_packed |= anonymous->is_packed;
        VECTOR_PUSH(c->arena, record->fields, field);
    }
}

static void find_twins(Tag *record) {
    const Name *twin = NULL;
    for (size_t i = 0; i < record->fields.count; i++)
        if (record->fields.items[i]->is_first && !record->fields.items[i]->is_bit_field)
            twin = record->fields.items[i]->name;
    for (size_t i = 0; i < record->fields.count; i++)
        if (record->fields.items[i]->is_first && record->fields.items[i]->is_bit_field)
            record->fields.items[i]->twin = twin;
}

static void define_record(Checker *c, Tag *record, const Specifier *specifier) {
    /* clang heeds the #pragma pack at a record's start, and gcc the one at its end. */
    bool is_packed = packing_applies(c->packing, specifier->span.first);
    c->records++;
    FOR_EACH (declaration, specifier->members) {
        if (declaration->assertion)
            check_declaration(c, declaration);
        else
            declare_members(c, record, declaration);
    }
    c->records--;
    summarize_pointers(record);
    /* Its other members have no address at which to release the pointer. */
    const Token *order = attribute_find(specifier->span, "scalar_storage_order");
    if (order && record->is_union && (record->contents & CONTAINS_POINTERS))
        error_at(c->diagnostics, order,
                 "rcc does not support 'scalar_storage_order' on a union that holds pointers");

    is_packed |= packing_applies(c->packing, specifier->span.last) || record->is_packed ||
                 c->target->packed_records;
    bool is_plain = !is_packed && !record->has_odd_layout;
    FOR_EACH (member, record->members.first)
        is_plain &= !member->is_bit_field && !member->is_packed;
    if (is_plain)
        record_lay_out(c->target, record);

    FOR_EACH (member, record->members.first) {
        member->is_packed |= is_packed;
        member->is_variant = record->is_union && (record->contents & CONTAINS_POINTERS);
        if (member->name)
            VECTOR_PUSH(c->arena, record->fields, member);
        else if (member->type->kind == TYPE_RECORD)
            adopt_fields(c, record, member);
    }
    if (record->is_union)
        find_twins(record);
    tag_sort_fields(record);
}

/* Enums */

static void define_enum(Checker *c, const Type *type, const Specifier *specifier) {
    uint64_t value = 0;
    bool is_known = true, has_int_type = true, all_fit_int = true, any_negative = false;
    FOR_EACH (declared, specifier->enumerators) {
        bool is_signed = true;
        if (declared->width) {
            check_unevaluated(c, declared->width);
            is_known = declared->width->constancy == CONSTANT_KNOWN;
            is_signed = type_is_signed(c->target, declared->width->type);
            has_int_type = promoted_type(c, declared->width)->kind == TYPE_INT;
            value = declared->width->value;
        }
        bool fits_int = is_signed ? (int64_t)value == (int32_t)value : value <= INT32_MAX;
        /* The type of a larger one depends on the compiler and on the enumerators to come. */
        has_int_type = is_known ? fits_int : has_int_type;
        const Type *own_type = type_basic(has_int_type ? TYPE_INT : TYPE_NUMBER);
        Symbol *symbol = declare_symbol(c, SYMBOL_ENUMERATOR, declared->declarator->token,
                                        specifier->type_name ? type : own_type);
        is_known &= fits_int;
        symbol->constancy = is_known ? CONSTANT_KNOWN : CONSTANT_UNKNOWN;
        symbol->value = value;
        all_fit_int &= is_known;
        any_negative |= (int64_t)value++ < 0;
    }
    if (!specifier->type_name && all_fit_int && !c->target->short_enums && !type->tag->is_packed &&
        !type->tag->has_odd_layout)
        type->tag->underlying = type_basic(any_negative ? TYPE_INT : TYPE_UINT);
}

/* Tags */

static Type *declare_tag(Checker *c, const Specifier *specifier) {
    int keyword = specifier->span.first->kind;
    Type *type = type_new(c->arena, keyword == TOKEN_ENUM ? TYPE_ENUM : TYPE_RECORD, NULL);
    type->tag = ralloc(c->arena, Tag);
    type->tag->keyword = keyword;
    type->tag->is_union = keyword == TOKEN_UNION;
    type->tag->underlying = type_basic(TYPE_NUMBER);
    if (specifier->tag) {
        type->tag->name = specifier->tag->name;
        scope_bind(c->tags, specifier->tag->name, type);
    }
    return type;
}

/* `struct s;` declares a new tag, where `const struct s;` does so only for clang. */
static bool stands_alone(const Checker *c, const Specifier *specifier) {
    int before = token_before(specifier->span.first)->kind;
    return token_after(specifier->span.last)->kind == ';' && !c->records &&
           (c->target->clang || before < TOKEN_TYPEDEF || before > TOKEN_ATOMIC);
}

static const Type *find_tag(Checker *c, const Specifier *specifier) {
    if (!specifier->tag)
        return NULL;
    bool declares = specifier->has_body || stands_alone(c, specifier);
    const Name *name = specifier->tag->name;
    const Type *type = declares ? scope_find_innermost(c->tags, name) : scope_find(c->tags, name);
    if (type && type->tag->keyword != specifier->span.first->kind) {
        error_at(c->diagnostics, specifier->tag, "'%s' was declared as another kind of tag",
                 name->text);
        return NULL;
    }
    if (type && type->tag->is_defined && specifier->has_body) {
        if (c->target->standard <= 201710)
            error_at(c->diagnostics, specifier->tag, "'%s' is defined twice", name->text);
        return NULL;
    }
    return type;
}

/* clang also takes them from the declarations before the definition. */
static void read_layout_attributes(Tag *tag, Span span) {
    static const char *const names[] = {
        "aligned", "mode", "copy", "ms_struct", "scalar_storage_order", "randomize_layout"};
    tag->is_packed |= attribute_find(span, "packed") || attribute_find(span, "copy");
    for (size_t i = 0; i < LENGTH_OF(names); i++)
        tag->has_odd_layout |= attribute_find(span, names[i]) != NULL;
}

const Type *tagged_type(Checker *c, const Specifier *specifier) {
    const Type *type = find_tag(c, specifier);
    if (!type)
        type = declare_tag(c, specifier);
    if (specifier->type_name) {
        const Type *underlying = named_type(c, specifier->type_name);
        if (type_is_integer(underlying) && underlying->kind != TYPE_ENUM)
            type->tag->underlying = underlying;
    }
    if (!type->tag->is_defined)
        read_layout_attributes(type->tag, specifier->span);
    if (!specifier->has_body)
        return type;
    type->tag->is_defined = true;
    Definitions *definitions = c->definitions;
    size_t variable_lengths = c->variable_lengths;
    c->definitions = NULL;
    if (type->kind == TYPE_ENUM)
        define_enum(c, type, specifier);
    else
        define_record(c, type->tag, specifier);
    c->definitions = definitions;
    if (definitions && !c->prototypes)
        VECTOR_PUSH(c->arena, *definitions,
                    ((Definition){specifier, c->variable_lengths > variable_lengths}));
    type->tag->is_complete = true;
    return type;
}
