#include "sema/declared_type.h"

#include "sema/declaration.h"
#include "sema/expression.h"
#include "sema/nofree.h"
#include "sema/tag.h"
#include "syntax/aside.h"
#include "syntax/clash.h"
#include "syntax/declarator.h"
#include "syntax/grammar.h"

/* Adds the annotation, or else `norefcount`, which goes with any. */
static const Type *with_annotation(Checker *c, const Type *type, Annotation annotation) {
    Type *copy = type_copy(c->arena, type);
    if (type->kind == TYPE_ARRAY)
        copy->base = with_annotation(c, type->base, annotation);
    else if (annotation)
        copy->annotation = annotation;
    else
        copy->is_norefcount = true;
    return copy;
}

static const Type *annotate(Checker *c, const Type *type, const Token *keyword) {
    Annotation annotation = keyword->kind == TOKEN_NOREFCOUNT
                                ? ANNOTATION_NONE
                                : ANNOTATION_SAMEREGION + (keyword->kind - TOKEN_SAMEREGION);
    const char *name = annotation ? annotation_name(annotation) : "norefcount";
    const Type *element = type_element(type);
    if (element->kind == TYPE_ERROR)
        return type;
    if (element->kind != TYPE_POINTER) {
        violation_at(c->diagnostics, RULE_PLACEMENT, keyword, "'%s' applies only to a pointer type",
                     name);
        note_at(c->diagnostics, keyword, "it goes after the star, as in 'T *%s p'", name);
        note_clash(c->diagnostics, keyword);
        return type;
    }
    if (annotation && element->annotation && element->annotation != annotation) {
        violation_at(c->diagnostics, RULE_PLACEMENT, keyword,
                     "a pointer cannot be both '%s' and '%s'", annotation_name(element->annotation),
                     name);
        return type;
    }
    return with_annotation(c, type, annotation);
}

const Type *apply_qualifiers(Checker *c, const Type *type, const Specifier *specifiers) {
    FOR_EACH (specifier, specifiers) {
        const Token *keyword = specifier->span.first;
        if (keyword->kind >= TOKEN_CONST && keyword->kind <= TOKEN_ATOMIC)
            type = type_qualified(c->arena, type, 1U << (keyword->kind - TOKEN_CONST));
        else if (keyword->kind >= TOKEN_SAMEREGION && keyword->kind <= TOKEN_NOREFCOUNT)
            type = annotate(c, type, keyword);
    }
    return type;
}

static const Type *typeof_type(Checker *c, const Specifier *specifier) {
    const Type *type = specifier->type_name ? named_type(c, specifier->type_name)
                                            : check_type_operand(c, specifier->operand);
    return specifier->span.first->kind == TOKEN_TYPEOF_UNQUAL ? type_unqualified(c->arena, type)
                                                              : type;
}

static const Type *typedef_type(Checker *c, const Token *name) {
    const Symbol *symbol = scope_find(c->symbols, name->name);
    if (symbol && symbol->kind == SYMBOL_TYPEDEF)
        return symbol->type;
    if (!c->had_syntax_errors)
        error_at(c->diagnostics, name, "unknown type name '%s'", name->name->text);
    return type_basic(TYPE_ERROR);
}

/* The type that one specifier names without help from others, or NULL. */
static const Type *whole_type(Checker *c, const Specifier *specifier) {
    const Token *token = specifier->span.first;
    switch (token->kind) {
    case TOKEN_IDENTIFIER:
        return typedef_type(c, token);
    case TOKEN_STRUCT:
    case TOKEN_UNION:
    case TOKEN_ENUM:
        return tagged_type(c, specifier);
    case TOKEN_TYPEOF:
    case TOKEN_TYPEOF_UNQUAL:
        return typeof_type(c, specifier);
    case TOKEN_ATOMIC:
        return specifier->type_name ? named_type(c, specifier->type_name) : NULL;
    case TOKEN_BITINT:
        return type_basic(TYPE_NUMBER);
    case TOKEN_EXTENDED_FLOAT: {
        Type *type = type_new(c->arena, TYPE_NUMBER, NULL);
        type->name = token->name->text;
        return type;
    }
    default:
        return NULL;
    }
}

/* The type that keywords such as `unsigned long` name together. */
static TypeKind keyword_kind(const Specifier *specifiers) {
    int counts[TOKEN_COMPLEX - TOKEN_VOID + 1] = {0};
#define COUNT(keyword) counts[(keyword)-TOKEN_VOID]
    FOR_EACH (specifier, specifiers) {
        int kind = specifier->span.first->kind;
        if (kind >= TOKEN_VOID && kind <= TOKEN_COMPLEX)
            COUNT(kind)++;
    }
    int is_unsigned = COUNT(TOKEN_UNSIGNED) > 0;
    if (COUNT(TOKEN_VOID))
        return TYPE_VOID;
    if (COUNT(TOKEN_BOOL))
        return TYPE_BOOL;
    if (COUNT(TOKEN_FLOAT))
        return TYPE_FLOAT;
    if (COUNT(TOKEN_DOUBLE))
        return COUNT(TOKEN_LONG) ? TYPE_LDOUBLE : TYPE_DOUBLE;
    if (COUNT(TOKEN_CHAR))
        return COUNT(TOKEN_SIGNED) || is_unsigned ? TYPE_SCHAR + is_unsigned : TYPE_CHAR;
    if (COUNT(TOKEN_SHORT))
        return TYPE_SHORT + is_unsigned;
    if (COUNT(TOKEN_INT128))
        return TYPE_INT128 + is_unsigned;
    if (COUNT(TOKEN_LONG))
        return (COUNT(TOKEN_LONG) > 1 ? TYPE_LLONG : TYPE_LONG) + is_unsigned;
    if (COUNT(TOKEN_COMPLEX) && !COUNT(TOKEN_INT) && !is_unsigned)
        return TYPE_DOUBLE;
    return TYPE_INT + is_unsigned;
#undef COUNT
}

/* Its operand may declare a tag, or mention a local that rcc renames. */
static void check_alignment(Checker *c, const Specifier *specifier) {
    if (specifier->operand)
        check_unevaluated(c, specifier->operand);
    else
        named_type(c, specifier->type_name);
}

const Type *specified_type(Checker *c, const Specifier *specifiers) {
    const Type *type = NULL;
    FOR_EACH (specifier, specifiers) {
        if (specifier->span.first->kind == TOKEN_ALIGNAS)
            check_alignment(c, specifier);
        else if (!type)
            type = whole_type(c, specifier);
    }
    if (!type)
        type = type_basic(keyword_kind(specifiers));
    if (specifier_find(specifiers, TOKEN_COMPLEX))
        type = type_new(c->arena, TYPE_COMPLEX, type);
    return apply_qualifiers(c, type, specifiers);
}

static int64_t array_length(Checker *c, Expr *length) {
    if (!length)
        return LENGTH_OMITTED;
    check_value(c, length);
    if (length->constancy == CONSTANT_KNOWN && (int64_t)length->value >= 0)
        return (int64_t)length->value;
    if (length->constancy != VARIABLE || !(c->function || c->prototypes))
        return LENGTH_UNKNOWN;
    if (length->effects & EFFECT_DELETES && c->function) {
        error_at(c->diagnostics, length->span.first,
                 "rcc does not support a deleting call in an array's length");
        note_at(c->diagnostics, length->span.first, "compute the length in a variable first");
    }
    if (c->sizes && is_evaluated(c))
        VECTOR_PUSH(c->arena, *c->sizes, length);
    c->variable_lengths++;
    return LENGTH_VARIABLE;
}

static const Type *function_type(Checker *c, const Type *result, Declarator *declarator) {
    Type *function = type_new(c->arena, TYPE_FUNCTION, result);
    function->has_prototype = declarator->has_prototype;
    function->is_variadic = declarator->is_variadic;
    function->is_deleting = declarator->deletes_keyword != NULL;
    function->is_nofree = has_nofree_suffix(c, declarator);
    if (declarator->has_prototype)
        declare_prototype_parameters(c, function, declarator);
    return function;
}

static const Type *derived_type(Checker *c, const Type *type, Declarator *declarator) {
    for (; declarator && declarator->kind != DECLARATOR_NAME; declarator = declarator->inner) {
        if (declarator->kind == DECLARATOR_POINTER)
            type = apply_qualifiers(c, type_pointer_to(c->arena, type), declarator->qualifiers);
        else if (declarator->kind == DECLARATOR_ARRAY)
            type = type_array_of(c->arena, type, array_length(c, declarator->length));
        else
            type = function_type(c, type, declarator);
        if (within_depth_limit(c, declarator->token, type) != type)
            return type_basic(TYPE_ERROR);
    }
    return type;
}

static const Token *attribute_among(const Specifier *specifiers, Span declarator,
                                    const char *name) {
    FOR_EACH (specifier, specifiers) {
        const Token *found = attribute_find(specifier->span, name);
        if (found)
            return found;
    }
    return declarator.first ? attribute_find(declarator, name) : NULL;
}

const Token *declared_attribute(const Declaration *declaration, const InitDeclarator *declared,
                                const char *name) {
    return attribute_among(declaration->specifiers, declared->declarator_span, name);
}

/* Two kinds of attribute replace an arithmetic base type. */
static const Type *attributed_base(Checker *c, const Type *base, const Specifier *specifiers,
                                   Span declarator) {
    if (base->kind <= TYPE_VOID || base->kind >= TYPE_VECTOR)
        return base;
    static const char *const vector_attributes[] = {"vector_size", "ext_vector_type",
                                                    "neon_vector_type", "neon_polyvector_type"};
    for (size_t i = 0; i < LENGTH_OF(vector_attributes); i++) {
        if (attribute_among(specifiers, declarator, vector_attributes[i])) {
            Type *vector = type_new(c->arena, TYPE_VECTOR, type_unqualified(c->arena, base));
            vector->length = LENGTH_UNKNOWN;
            vector->qualifiers = base->qualifiers;
            return vector;
        }
    }
    if (attribute_among(specifiers, declarator, "mode"))
        return type_qualified(c->arena, type_basic(TYPE_NUMBER), base->qualifiers);
    return base;
}

static const Type *attributed_type(Checker *c, const Type *base, const Specifier *specifiers,
                                   Declarator *declarator, Span span) {
    const Type *type = derived_type(c, attributed_base(c, base, specifiers, span), declarator);
    type = apply_leading_nofree(c, type, specifiers, declarator);
    if (!attribute_among(specifiers, span, "aligned") &&
        !attribute_among(specifiers, span, "copy") && !specifier_find(specifiers, TOKEN_ALIGNAS))
        return type;
    Type *realigned = type_copy(c->arena, type);
    realigned->is_realigned = true;
    return realigned;
}

const Type *declared_type(Checker *c, const Type *base, const Declaration *declaration,
                          const InitDeclarator *declared) {
    return attributed_type(c, base, declaration->specifiers, declared->declarator,
                           declared->declarator_span);
}

const Type *parameter_type(Checker *c, const Type *base, const Declaration *declaration,
                           const InitDeclarator *declared) {
    const Type *type = declared_type(c, base, declaration, declared);
    if (type->kind != TYPE_ARRAY && type->kind != TYPE_FUNCTION)
        return type;
    const Declarator *nearest = declarator_nearest(declared->declarator);
    return apply_qualifiers(c, type_decayed(c->arena, type), nearest ? nearest->qualifiers : NULL);
}

const Type *named_type(Checker *c, const TypeName *type_name) {
    return attributed_type(c, specified_type(c, type_name->specifiers), type_name->specifiers,
                           type_name->declarator, type_name->span);
}
