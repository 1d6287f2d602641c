/* From specifiers and declarators to types. */
#ifndef RCC_SEMA_DECLARED_TYPE_H
#define RCC_SEMA_DECLARED_TYPE_H

#include "sema/checker.h"

const Type *specified_type(Checker *c, const Specifier *specifiers);

/* Applies the qualifiers and annotations among `specifiers`. */
const Type *apply_qualifiers(Checker *c, const Type *type, const Specifier *specifiers);

/* `base` is the declaration's specified type. */
const Type *declared_type(Checker *c, const Type *base, const Declaration *declaration,
                          const InitDeclarator *declared);

/* The same for a parameter, whose array and function types become pointers. */
const Type *parameter_type(Checker *c, const Type *base, const Declaration *declaration,
                           const InitDeclarator *declared);

const Type *named_type(Checker *c, const TypeName *type_name);

/* An attribute of what is declared, whether it stands with the specifiers or the declarator. */
const Token *declared_attribute(const Declaration *declaration, const InitDeclarator *declared,
                                const char *name);

#endif
