/* The grammar's builders for declarations. They also tell the parser which names are types. */
#ifndef RCC_SYNTAX_BUILD_DECLARATION_H
#define RCC_SYNTAX_BUILD_DECLARATION_H

#include "syntax/parser.h"

void build_external(Parser *p, Declaration *declaration);
Declaration *build_function_head(Parser *p, Specifier *specifiers, Span span,
                                 Declarator *declarator, Declaration *old_style_parameters);
Declaration *build_function(Span span, Declaration *head, Stmt *body);

Declaration *build_declaration(Parser *p, Span span, Specifier *specifiers);
Declaration *build_declared(Parser *p, Specifier *specifiers, Span span, Declarator *declarator);
Declaration *build_also_declared(Parser *p, Declaration *declaration, Span span,
                                 Declarator *declarator);
Declaration *build_initialized(Declaration *declaration, Initializer *initializer);
Declaration *build_assertion(Parser *p, Span span, Expr *assertion);
Declaration *build_parameter(Parser *p, Specifier *specifiers, Span span, Declarator *declarator);
InitDeclarator *build_member(Parser *p, Span span, Declarator *declarator, Expr *width);
InitDeclarator *build_enumerator(Parser *p, const Token *name, Expr *value);
TypeName *build_type_name(Parser *p, Span span, Specifier *specifiers, Declarator *declarator);

Specifier *build_specifier(Parser *p, Span span, Expr *operand, TypeName *type_name);
Specifier *build_tagged(Parser *p, Span span, const Token *tag);
Specifier *build_record(Parser *p, Span span, const Token *tag, Declaration *members);
Specifier *build_enum_head(Parser *p, Span span, const Token *tag, Specifier *base);
Specifier *build_enumeration(Specifier *head, Span span, InitDeclarator *enumerators);

Declarator *build_declarator(Parser *p, DeclaratorKind kind, const Token *token);
Declarator *build_pointer(Parser *p, const Token *star, Specifier *qualifiers);
Declarator *build_array(Parser *p, const Token *bracket, Specifier *qualifiers, Expr *length);
Declarator *build_parameter_list(Parser *p, Declaration *parameters, bool is_variadic);
Declarator *build_prototype(Declarator *parameter_list, Span span);
Declarator *build_identifier_list(Parser *p, Span span, Declaration *identifiers);
Declarator *declarator_around(Declarator *outer, Declarator *inner);

Initializer *build_initializer(Parser *p, Span span, Expr *value, Initializer *items);
Designator *build_designator(Parser *p, const Token *member, Expr *index, Expr *last_index);

Declaration *declaration_append(Declaration *declaration, InitDeclarator *declarator);
DeclarationList declarations_append(DeclarationList list, Declaration *declaration);
DeclarationList parameters_append(Parser *p, DeclarationList list, Declaration *parameter);
DesignatorList designators_append(DesignatorList list, Designator *designator);
InitDeclaratorList enumerators_append(InitDeclaratorList list, InitDeclarator *enumerator);
InitializerList initializers_append(InitializerList list, Initializer *initializer);
SpecifierList specifiers_append(SpecifierList list, Specifier *specifier);

#endif
