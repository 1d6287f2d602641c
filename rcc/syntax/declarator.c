#include "syntax/declarator.h"

#include "syntax/grammar.h"

const Token *declarator_name(const Declarator *declarator) {
    while (declarator && declarator->kind != DECLARATOR_NAME)
        declarator = declarator->inner;
    return declarator ? declarator->token : NULL;
}

const Declarator *declarator_nearest(const Declarator *declarator) {
    const Declarator *nearest = NULL;
    for (; declarator && declarator->kind != DECLARATOR_NAME; declarator = declarator->inner)
        nearest = declarator;
    return nearest;
}

const Specifier *specifier_find(const Specifier *specifiers, int token_kind) {
    FOR_EACH (specifier, specifiers)
        if (specifier->span.first->kind == token_kind)
            return specifier;
    return NULL;
}

bool specifier_names_type(const Specifier *specifier) {
    int kind = specifier->span.first->kind;
    if (kind == TOKEN_ATOMIC)
        return specifier->type_name != NULL;
    return kind == TOKEN_IDENTIFIER || (kind >= TOKEN_VOID && kind <= TOKEN_AUTO_TYPE);
}
