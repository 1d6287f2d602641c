#include "syntax/build_declaration.h"

#include "syntax/declarator.h"
#include "syntax/grammar.h"

static void declare(Parser *p, const Declarator *declarator, bool is_typedef) {
    const Token *name = declarator_name(declarator);
    if (name)
        parser_declare(p, name->name, is_typedef);
    p->last_declared = name;
}

void build_external(Parser *p, Declaration *declaration) {
    /* Recovery from an error can leave any number of scopes open. */
    while (scope_depth(p->ordinary_names) > 0)
        scope_close(p->ordinary_names);
    if (declaration)
        LIST_APPEND(p->externals, declaration);
}

Declaration *build_function_head(Parser *p, Specifier *specifiers, Span span,
                                 Declarator *declarator, Declaration *old_style_parameters) {
    Declaration *head = build_declared(p, specifiers, span, declarator);
    head->old_style_parameters = old_style_parameters;
    parser_open_scope(p);
    const Declarator *function = declarator_nearest(declarator);
    FOR_EACH (parameter, function ? function->parameters : NULL)
        declare(p, parameter->declarators.first->declarator, false);
    return head;
}

Declaration *build_function(Span span, Declaration *head, Stmt *body) {
    head->span = span;
    head->body = body;
    return head;
}

Declaration *build_declaration(Parser *p, Span span, Specifier *specifiers) {
    Declaration *declaration = ralloc(p->context->arena, Declaration);
    declaration->span = span;
    declaration->specifiers = specifiers;
    return declaration;
}

Declaration *build_declared(Parser *p, Specifier *specifiers, Span span, Declarator *declarator) {
    return build_also_declared(p, build_declaration(p, span, specifiers), span, declarator);
}

Declaration *build_also_declared(Parser *p, Declaration *declaration, Span span,
                                 Declarator *declarator) {
    declare(p, declarator, specifier_find(declaration->specifiers, TOKEN_TYPEDEF) != NULL);
    return declaration_append(declaration, build_member(p, span, declarator, NULL));
}

Declaration *build_initialized(Declaration *declaration, Initializer *initializer) {
    declaration->declarators.last->initializer = initializer;
    declaration->declarators.last->span.last = initializer->span.last;
    return declaration;
}

Declaration *build_assertion(Parser *p, Span span, Expr *assertion) {
    Declaration *declaration = build_declaration(p, span, NULL);
    declaration->assertion = assertion;
    return declaration;
}

Declaration *build_parameter(Parser *p, Specifier *specifiers, Span span, Declarator *declarator) {
    return declaration_append(build_declaration(p, span, specifiers),
                              build_member(p, span, declarator, NULL));
}

InitDeclarator *build_member(Parser *p, Span span, Declarator *declarator, Expr *width) {
    InitDeclarator *member = ralloc(p->context->arena, InitDeclarator);
    member->span = member->declarator_span = span;
    member->declarator = declarator;
    member->width = width;
    return member;
}

InitDeclarator *build_enumerator(Parser *p, const Token *name, Expr *value) {
    parser_declare(p, name->name, false);
    return build_member(p, span_of(name), build_declarator(p, DECLARATOR_NAME, name), value);
}

TypeName *build_type_name(Parser *p, Span span, Specifier *specifiers, Declarator *declarator) {
    TypeName *type_name = ralloc(p->context->arena, TypeName);
    type_name->span = span;
    type_name->specifiers = specifiers;
    type_name->declarator = declarator;
    return type_name;
}

Specifier *build_specifier(Parser *p, Span span, Expr *operand, TypeName *type_name) {
    Specifier *specifier = ralloc(p->context->arena, Specifier);
    specifier->span = span;
    specifier->operand = operand;
    specifier->type_name = type_name;
    return specifier;
}

Specifier *build_tagged(Parser *p, Span span, const Token *tag) {
    Specifier *specifier = build_specifier(p, span, NULL, NULL);
    specifier->tag = tag;
    return specifier;
}

Specifier *build_record(Parser *p, Span span, const Token *tag, Declaration *members) {
    Specifier *specifier = build_tagged(p, span, tag);
    specifier->has_body = true;
    specifier->members = members;
    return specifier;
}

Specifier *build_enum_head(Parser *p, Span span, const Token *tag, Specifier *base) {
    Specifier *specifier = build_tagged(p, span, tag);
    if (base)
        specifier->type_name = build_type_name(p, base->span, base, NULL);
    return specifier;
}

Specifier *build_enumeration(Specifier *head, Span span, InitDeclarator *enumerators) {
    head->span = span;
    head->has_body = true;
    head->enumerators = enumerators;
    return head;
}

Declarator *build_declarator(Parser *p, DeclaratorKind kind, const Token *token) {
    Declarator *declarator = ralloc(p->context->arena, Declarator);
    declarator->kind = kind;
    declarator->token = token;
    return declarator;
}

Declarator *build_pointer(Parser *p, const Token *star, Specifier *qualifiers) {
    Declarator *pointer = build_declarator(p, DECLARATOR_POINTER, star);
    pointer->qualifiers = qualifiers;
    return pointer;
}

Declarator *build_array(Parser *p, const Token *bracket, Specifier *qualifiers, Expr *length) {
    Declarator *array = build_declarator(p, DECLARATOR_ARRAY, bracket);
    array->qualifiers = qualifiers;
    array->length = length;
    return array;
}

Declarator *build_parameter_list(Parser *p, Declaration *parameters, bool is_variadic) {
    Declarator *function = build_declarator(p, DECLARATOR_FUNCTION, NULL);
    function->parameters = parameters;
    function->is_variadic = is_variadic;
    function->has_prototype = true;
    return function;
}

Declarator *build_prototype(Declarator *parameter_list, Span span) {
    parameter_list->token = span.first;
    if (span.last->kind == TOKEN_DELETES)
        parameter_list->deletes_keyword = span.last;
    return parameter_list;
}

Declarator *build_identifier_list(Parser *p, Span span, Declaration *identifiers) {
    Declarator *function = build_prototype(build_parameter_list(p, identifiers, false), span);
    function->has_prototype = false;
    return function;
}

Declarator *declarator_around(Declarator *outer, Declarator *inner) {
    outer->inner = inner;
    return outer;
}

Initializer *build_initializer(Parser *p, Span span, Expr *value, Initializer *items) {
    Initializer *initializer = ralloc(p->context->arena, Initializer);
    initializer->span = span;
    initializer->value = value;
    initializer->items = items;
    return initializer;
}

Designator *build_designator(Parser *p, const Token *member, Expr *index, Expr *last_index) {
    Designator *designator = ralloc(p->context->arena, Designator);
    designator->member = member;
    designator->index = index;
    designator->last_index = last_index;
    return designator;
}

Declaration *declaration_append(Declaration *declaration, InitDeclarator *declarator) {
    LIST_APPEND(declaration->declarators, declarator);
    return declaration;
}

DeclarationList declarations_append(DeclarationList list, Declaration *declaration) {
    LIST_APPEND(list, declaration);
    return list;
}

DeclarationList parameters_append(Parser *p, DeclarationList list, Declaration *parameter) {
    declare(p, parameter->declarators.first->declarator, false);
    return declarations_append(list, parameter);
}

DesignatorList designators_append(DesignatorList list, Designator *designator) {
    LIST_APPEND(list, designator);
    return list;
}

InitDeclaratorList enumerators_append(InitDeclaratorList list, InitDeclarator *enumerator) {
    LIST_APPEND(list, enumerator);
    return list;
}

InitializerList initializers_append(InitializerList list, Initializer *initializer) {
    LIST_APPEND(list, initializer);
    return list;
}

SpecifierList specifiers_append(SpecifierList list, Specifier *specifier) {
    LIST_APPEND(list, specifier);
    return list;
}
