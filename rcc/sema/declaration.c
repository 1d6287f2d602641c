#include "sema/declaration.h"

#include "sema/annotation.h"
#include "sema/builtin.h"
#include "sema/compatibility.h"
#include "sema/constant.h"
#include "sema/declared_type.h"
#include "sema/deletion.h"
#include "sema/expression.h"
#include "sema/function.h"
#include "sema/indexing.h"
#include "sema/initializer.h"
#include "sema/nofree.h"
#include "sema/place.h"
#include "syntax/aside.h"
#include "syntax/declarator.h"
#include "syntax/grammar.h"

static Symbol *new_symbol(Checker *c, SymbolKind kind, const Token *name, const Type *type) {
    Symbol *symbol = ralloc(c->arena, Symbol);
    symbol->kind = kind;
    symbol->name = name->name;
    symbol->token = name;
    symbol->type = type;
    return symbol;
}

static Symbol *bring_into_scope(Checker *c, Symbol *symbol) {
    Symbol *hidden = scope_find(c->symbols, symbol->name);
    if (hidden && !c->prototypes)
        hidden->is_hidden = true;
    scope_bind(c->symbols, symbol->name, symbol);
    return symbol;
}

Symbol *declare_symbol(Checker *c, SymbolKind kind, const Token *name, const Type *type) {
    return bring_into_scope(c, new_symbol(c, kind, name, type));
}

static bool has_specifier(const Declaration *declaration, int keyword) {
    return specifier_find(declaration->specifiers, keyword) != NULL;
}

Symbol *declare_automatic(Checker *c, const Declaration *declaration, const Token *name,
                          const Type *type) {
    Symbol *symbol = declare_symbol(c, SYMBOL_OBJECT, name, type);
    const Specifier *register_keyword = specifier_find(declaration->specifiers, TOKEN_REGISTER);
    symbol->is_automatic = true;
    symbol->register_keyword = register_keyword ? register_keyword->span.first : NULL;
    VECTOR_PUSH(c->arena, symbol->mentions, name);
    return symbol;
}

void declare_prototype_parameters(Checker *c, Type *function, Declarator *declarator) {
    VECTOR(const Type *) types = {0};
    open_block_scope(c);
    c->prototypes++;
    c->unevaluated++;
    FOR_EACH (parameter, declarator->parameters) {
        InitDeclarator *declared = parameter->declarators.first;
        const Type *type =
            parameter_type(c, specified_type(c, parameter->specifiers), parameter, declared);
        const Token *name = declarator_name(declared->declarator);
        if (name)
            declared->symbol = declare_automatic(c, parameter, name, type);
        if (type->depth >= function->depth)
            function->depth = type->depth + 1;
        if (type->kind != TYPE_VOID)
            VECTOR_PUSH(c->arena, types, type);
    }
    c->unevaluated--;
    c->prototypes--;
    declarator->symbols = scope_save(c->symbols);
    declarator->tags = scope_save(c->tags);
    close_block_scope(c);
    function->parameters = types.items;
    function->parameter_count = types.count;
}

static void link_symbol(Checker *c, Symbol *symbol) {
    scope_bind(c->linked, symbol->name, symbol);
    if (symbol->kind == SYMBOL_FUNCTION)
        symbol->namesake = libc_find(c->libc, symbol->name);
    if (symbol->namesake)
        VECTOR_PUSH(c->arena, c->unit->namesakes, symbol);
}

Symbol *declare_implicitly(Checker *c, const Token *name) {
    Symbol *symbol = scope_find(c->linked, name->name);
    if (!symbol) {
        symbol = new_symbol(c, SYMBOL_FUNCTION, name,
                            type_new(c->arena, TYPE_FUNCTION, type_basic(TYPE_INT)));
        symbol->is_external = symbol->is_undeclared = true;
        link_symbol(c, symbol);
    }
    return symbol;
}

static Symbol *declare_linked(Checker *c, const Declaration *declaration, const Token *name,
                              const Type *type) {
    SymbolKind kind = type->kind == TYPE_FUNCTION ? SYMBOL_FUNCTION : SYMBOL_OBJECT;
    if (kind == SYMBOL_FUNCTION && name_is(name->name, "main")) {
        Type *deleting = type_copy(c->arena, type);
        deleting->is_plain_main = !type->is_deleting;
        deleting->is_deleting = true;
        type = deleting;
    }
    Symbol *symbol = scope_find(c->linked, name->name);
    if (symbol && symbol->kind == kind) {
        /* One declaration's promise holds for all, so that a library's can be given one. */
        if (symbol->type->is_nofree != type->is_nofree) {
            symbol->type = type_with_nofree(c->arena, symbol->type);
            type = type_with_nofree(c->arena, type);
        }
        check_redeclaration(c, symbol, name, type);
        symbol->type = symbol->is_undeclared ? type : type_composite(c->arena, symbol->type, type);
        symbol->is_undeclared = false;
    } else {
        symbol = new_symbol(c, kind, name, type);
        symbol->is_external = !has_specifier(declaration, TOKEN_STATIC);
        symbol->is_global_register = has_specifier(declaration, TOKEN_REGISTER);
        link_symbol(c, symbol);
    }
    return bring_into_scope(c, symbol);
}

/* Some attributes let a symbol be reached without a mention that rcc would see. */
static void read_linker_attributes(Checker *c, Symbol *symbol, const Declaration *declaration,
                                   const InitDeclarator *declared) {
    static const char *const names[] = {"used",  "constructor", "destructor",
                                        "alias", "ifunc",       "weakref"};
    for (size_t i = 0; i < LENGTH_OF(names); i++) {
        const Token *attribute = declared_attribute(declaration, declared, names[i]);
        if (!attribute)
            continue;
        VECTOR_PUSH(c->arena, c->aliased, symbol->name);
        if (attribute[1].kind != '(' || attribute[2].kind != TOKEN_STRING)
            continue;
        const Name *target =
            name_intern(c->context->names, attribute[2].text + 1, attribute[2].length - 2);
        VECTOR_PUSH(c->arena, c->aliased, target);
        if (is_among(names[i], "alias weakref"))
            VECTOR_PUSH(c->arena, c->aliases, ((Alias){symbol, target, attribute}));
    }
}

static void read_function_attributes(Checker *c, Symbol *function, const Declaration *declaration,
                                     const InitDeclarator *declared) {
    function->never_returns |= has_specifier(declaration, TOKEN_NORETURN) ||
                               declared_attribute(declaration, declared, "noreturn");
    function->returns_twice |= declared_attribute(declaration, declared, "returns_twice") != NULL;
    function->is_weak |= declared_attribute(declaration, declared, "weak") != NULL;
    function->is_pure |= declared_attribute(declaration, declared, "pure") ||
                         declared_attribute(declaration, declared, "const");
    const Token *visibility = declared_attribute(declaration, declared, "visibility");
    function->is_protected |= visibility && visibility[1].kind == '(' &&
                              visibility[2].kind == TOKEN_STRING &&
                              !after_prefix(visibility[2].text, "\"default");
    function->is_system |= declared->span.first->origin->is_system;
    const Token *overloadable = declared_attribute(declaration, declared, "overloadable");
    if (overloadable)
        check_overload(c, function, overloadable);
}

static void read_cleanup(Checker *c, Symbol *variable, const Token *attribute) {
    if (!attribute || attribute[1].kind != '(' || !attribute[2].name)
        return;
    Symbol *cleanup = scope_find(c->symbols, attribute[2].name);
    if (!cleanup || cleanup->kind != SYMBOL_FUNCTION)
        return;
    variable->cleanup_attribute = attribute;
    variable->cleanup = cleanup;
    cleanup->mention_count++;
    variable->is_addressed = true;
    if (cleanup->type->parameter_count)
        check_type_conversion(c, &attribute[2], type_pointer_to(c->arena, variable->type),
                              cleanup->type->parameters[0]);
    if (!is_evaluated(c))
        return;
    if (cleanup->type->is_deleting) {
        check_deleting_call(c, &attribute[2], cleanup->type);
        variable->has_deleting_cleanup = c->function->has_deleting_cleanup = true;
    }
    note_cleanup(c, variable);
}

static Symbol *declare(Checker *c, const Declaration *declaration, const InitDeclarator *declared,
                       const Type *type) {
    const Token *name = declarator_name(declared->declarator);
    if (has_specifier(declaration, TOKEN_TYPEDEF))
        return declare_symbol(c, SYMBOL_TYPEDEF, name, type);
    if (type->kind == TYPE_FUNCTION) {
        Symbol *function = declare_linked(c, declaration, name, type);
        const Declarator *nearest = declarator_nearest(declared->declarator);
        VECTOR_PUSH(c->arena, function->prototypes,
                    nearest && nearest->has_prototype ? nearest : NULL);
        read_function_attributes(c, function, declaration, declared);
        return function;
    }
    if (scope_depth(c->symbols) == 0 || has_specifier(declaration, TOKEN_EXTERN))
        return declare_linked(c, declaration, name, type);
    if (has_specifier(declaration, TOKEN_STATIC))
        return declare_symbol(c, SYMBOL_OBJECT, name, type);
    Symbol *variable = declare_automatic(c, declaration, name, type);
    read_cleanup(c, variable, declared_attribute(declaration, declared, "cleanup"));
    return variable;
}

static bool infers_type(const Checker *c, const Declaration *declaration) {
    if (has_specifier(declaration, TOKEN_AUTO_TYPE))
        return true;
    FOR_EACH (specifier, declaration->specifiers)
        if (specifier_names_type(specifier))
            return false;
    return target_has_c23(c->target) && has_specifier(declaration, TOKEN_AUTO);
}

static void check_inferred(Checker *c, const Declaration *declaration, InitDeclarator *declared) {
    const Type *type = type_basic(TYPE_ERROR);
    if (declared->initializer && declared->initializer->value)
        type = check_value(c, declared->initializer->value);
    else
        error_at(c->diagnostics, declared->span.first,
                 "an inferred type needs an expression as initializer");
    /* In clang's `const __auto_type *p`, the specifiers describe what `p` points to. */
    const Declarator *nearest = declarator_nearest(declared->declarator);
    const Specifier *qualifiers = nearest ? nearest->qualifiers : declaration->specifiers;
    declared->symbol = declare(c, declaration, declared, apply_qualifiers(c, type, qualifiers));
}

static void check_declarator(Checker *c, const Type *base, const Declaration *declaration,
                             InitDeclarator *declared) {
    Symbol *symbol = declared->symbol =
        declare(c, declaration, declared, declared_type(c, base, declaration, declared));
    if (symbol->kind != SYMBOL_TYPEDEF && !symbol->is_automatic &&
        !symbol->token->origin->is_system)
        read_linker_attributes(c, symbol, declaration, declared);
    if (!declared->initializer)
        return;
    /* A static initializer is not run: it has no stores, and its literals are static too. */
    c->unevaluated += !symbol->is_automatic;
    symbol->type = check_initializer(c, symbol->type, declared->initializer);
    c->unevaluated -= !symbol->is_automatic;
    if (declared->initializer->value && type_is_integer(symbol->type))
        note_value_given(symbol, declared->initializer->value);
    if (has_specifier(declaration, TOKEN_CONSTEXPR) && type_is_integer(symbol->type))
        symbol->constancy = CONSTANT_UNKNOWN;
}

static void check_declarators(Checker *c, Declaration *declaration) {
    bool is_inferred = infers_type(c, declaration);
    c->sizes = declaration->declarators.first ? &declaration->declarators.first->sizes : NULL;
    c->definitions = NULL;
    const Type *base = is_inferred ? NULL : specified_type(c, declaration->specifiers);
    FOR_EACH (declared, declaration->declarators.first) {
        c->sizes = &declared->sizes;
        c->literals = &declared->literals;
        c->definitions = &declared->definitions;
        if (is_inferred)
            check_inferred(c, declaration, declared);
        else
            check_declarator(c, base, declaration, declared);
    }
}

void check_declaration(Checker *c, Declaration *declaration) {
    ExprVector *outer_sizes = c->sizes, *outer_literals = c->literals;
    Definitions *outer_definitions = c->definitions;
    if (declaration->assertion) {
        check_unevaluated(c, declaration->assertion);
        if (is_known_zero(declaration->assertion))
            error_at(c->diagnostics, declaration->span.first, "static assertion failed");
    } else {
        check_declarators(c, declaration);
    }
    c->sizes = outer_sizes;
    c->literals = outer_literals;
    c->definitions = outer_definitions;
    /* The library's inline functions keep the counts by hand. */
    if (declaration->body && !has_specifier(declaration, TOKEN_TRUSTED))
        check_function(c, declaration);
}
