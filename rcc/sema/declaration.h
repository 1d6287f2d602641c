/* Declarations and function definitions: the symbols that they bring into scope. */
#ifndef RCC_SEMA_DECLARATION_H
#define RCC_SEMA_DECLARATION_H

#include "sema/checker.h"

void check_declaration(Checker *c, Declaration *declaration);

/* A new symbol without linkage, in the innermost scope. */
Symbol *declare_symbol(Checker *c, SymbolKind kind, const Token *name, const Type *type);
Symbol *declare_automatic(Checker *c, const Declaration *declaration, const Token *name,
                          const Type *type);

/* Gives `function` its parameter types. Each parameter's symbol is left in the tree. */
void declare_prototype_parameters(Checker *c, Type *function, Declarator *declarator);

/* For a call to a name that has no declaration. */
Symbol *declare_implicitly(Checker *c, const Token *name);

#endif
