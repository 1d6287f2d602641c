#include "sema/function.h"

#include "sema/annotation.h"
#include "sema/construct.h"
#include "sema/contents.h"
#include "sema/declaration.h"
#include "sema/declared_type.h"
#include "sema/deletion.h"
#include "sema/expression.h"
#include "sema/place.h"
#include "syntax/declarator.h"
#include "syntax/grammar.h"

/* Labels */

static Label *declare_label(Checker *c, Scopes *scopes, const Token *name) {
    Label *label = ralloc(c->arena, Label);
    scope_bind(scopes, name->name, label);
    VECTOR_PUSH(c->arena, c->labels, label);
    return label;
}

Label *mention_label(Checker *c, const Token *name) {
    Label *label = scope_find(c->local_labels, name->name);
    if (!label)
        label = scope_find(c->function_labels, name->name);
    if (!label)
        label = declare_label(c, c->function_labels, name);
    if (!label->first_mention)
        label->first_mention = name;
    return label;
}

static void define_label(Checker *c, Stmt *stmt) {
    stmt->label = mention_label(c, stmt->token);
    if (stmt->label->stmt)
        error_at(c->diagnostics, stmt->token, "label '%s' is defined twice",
                 stmt->token->name->text);
    stmt->label->stmt = stmt;
}

static void report_missing_labels(Checker *c) {
    for (size_t i = 0; i < c->labels.count && !c->had_syntax_errors; i++) {
        const Token *mention = c->labels.items[i]->first_mention;
        if (mention && !c->labels.items[i]->stmt)
            error_at(c->diagnostics, mention, "label '%s' is not defined", mention->name->text);
    }
    c->labels.count = 0;
}

/* Statements */

static void check_optional(Checker *c, Expr *expr) {
    if (expr)
        check_value(c, expr);
}

static void check_substatement(Checker *c, Stmt *stmt) {
    if (!stmt)
        return;
    open_block_scope(c);
    check_statement(c, stmt);
    close_block_scope(c);
}

static void check_block(Checker *c, Stmt *block) {
    scope_open(c->local_labels);
    FOR_EACH (item, block->items)
        check_statement(c, item);
    scope_close(c->local_labels);
}

static void check_asm(Checker *c, Stmt *stmt) {
    FOR_EACH (output, stmt->outputs) {
        check_expression(c, output);
        check_writable(c, output);
    }
    FOR_EACH (input, stmt->inputs)
        check_value(c, input);
    FOR_EACH (name, stmt->labels)
        name->label = mention_label(c, name->token);
}

static void check_parts(Checker *c, Stmt *stmt) {
    switch (stmt->kind) {
    case STMT_DECLARATION:
        check_declaration(c, stmt->declaration);
        break;
    case STMT_LOCAL_LABELS:
        FOR_EACH (name, stmt->labels)
            declare_label(c, c->local_labels, name->token);
        break;
    case STMT_BLOCK:
        check_block(c, stmt);
        break;
    case STMT_LABEL:
        define_label(c, stmt);
        break;
    case STMT_DO:
        check_substatement(c, stmt->body);
        check_optional(c, stmt->value);
        break;
    case STMT_GOTO:
        check_optional(c, stmt->value);
        stmt->label = stmt->token ? mention_label(c, stmt->token) : NULL;
        break;
    case STMT_RETURN:
        check_optional(c, stmt->value);
        if (stmt->value)
            check_conversion(c, stmt->value, c->function->symbol->type->base);
        break;
    case STMT_ASM:
        check_asm(c, stmt);
        break;
    default:
        if (stmt->init)
            check_statement(c, stmt->init);
        check_optional(c, stmt->value);
        check_optional(c, stmt->step);
        check_substatement(c, stmt->body);
        check_substatement(c, stmt->otherwise);
    }
}

void check_statement(Checker *c, Stmt *stmt) {
    if (!has_room_to_descend(c, stmt->span.first)) {
        stmt->kind = STMT_EMPTY;
        stmt->items = NULL;
        return;
    }
    check_directives(c, stmt);
    bool is_scope = stmt->kind == STMT_BLOCK || stmt->body;
    ExprVector *outer_literals = c->literals;
    Definitions *outer_definitions = c->definitions;
    c->literals = &stmt->literals;
    c->definitions = &stmt->definitions;
    if (is_scope)
        open_block_scope(c);
    c->depth++;
    check_parts(c, stmt);
    c->depth--;
    if (is_scope)
        close_block_scope(c);
    c->literals = outer_literals;
    c->definitions = outer_definitions;
}

Stmt *block_result(const Stmt *block) {
    Stmt *last = NULL;
    FOR_EACH (item, block->items)
        if (item->kind != STMT_EMPTY)
            last = item;
    return last && last->kind == STMT_EXPRESSION ? last : NULL;
}

/* Definitions */

static void declare_old_style_parameters(Checker *c, const Declaration *definition,
                                         const Declarator *head) {
    c->unevaluated++;
    FOR_EACH (declaration, definition->old_style_parameters) {
        const Type *base = specified_type(c, declaration->specifiers);
        FOR_EACH (declared, declaration->declarators.first)
            declare_automatic(c, declaration, declarator_name(declared->declarator),
                              parameter_type(c, base, declaration, declared));
    }
    c->unevaluated--;

    VECTOR(const Type *) types = {0};
    FOR_EACH (identifier, head->parameters) {
        InitDeclarator *declared = identifier->declarators.first;
        const Token *name = declared->declarator->token;
        declared->symbol = scope_find_innermost(c->symbols, name->name);
        if (!declared->symbol || !declared->symbol->is_automatic)
            declared->symbol = declare_automatic(c, identifier, name, type_basic(TYPE_INT));
        VECTOR_PUSH(c->arena, declared->symbol->mentions, name);
        VECTOR_PUSH(c->arena, types, declared->symbol->type);
    }
    Symbol *symbol = c->function->symbol;
    if (!symbol->type->has_prototype) {
        Type *type = type_copy(c->arena, symbol->type);
        type->parameters = types.items;
        type->parameter_count = types.count;
        symbol->type = type;
    }
}

/* Parameters are evaluated on entry, where rcc can put no code. */
static void refuse_effects_in_lengths(Checker *c, const Declarator *declarator) {
    for (; declarator; declarator = declarator->inner) {
        const Expr *length = declarator->length;
        if (length && (length->effects & (EFFECT_STORES_POINTER | EFFECT_DELETES)))
            error_at(
                c->diagnostics, length->span.first,
                "rcc does not support a pointer store or a deleting call in a parameter's length");
        else if (length)
            forbid_deleting(c, length, "a parameter's length");
    }
}

static void declare_parameters(Checker *c, const Declaration *definition, const Declarator *head) {
    scope_restore(c->symbols, head->symbols);
    scope_restore(c->tags, head->tags);
    if (!head->has_prototype)
        declare_old_style_parameters(c, definition, head);
    FOR_EACH (declaration, definition->old_style_parameters)
        FOR_EACH (declared, declaration->declarators.first)
            refuse_effects_in_lengths(c, declared->declarator);
    FOR_EACH (parameter, head->parameters) {
        const InitDeclarator *declared = parameter->declarators.first;
        refuse_effects_in_lengths(c, declared->declarator);
        if (!declared->symbol)
            continue;
        declared->symbol->is_parameter = true;
        VECTOR_PUSH(c->arena, c->function->parameters, declared->symbol);
    }
}

void check_function(Checker *c, Declaration *definition) {
    const InitDeclarator *declared = definition->declarators.first;
    const Declarator *head = declarator_nearest(declared->declarator);
    if (!head || head->kind != DECLARATOR_FUNCTION || declared->symbol->kind != SYMBOL_FUNCTION) {
        error_at(c->diagnostics, definition->body->span.first, "only a function can have a body");
        return;
    }
    Function *function = c->function = definition->function = ralloc(c->arena, Function);
    function->symbol = declared->symbol;
    function->body = definition->body;
    function->is_inline_only = specifier_find(definition->specifiers, TOKEN_EXTERN) &&
                               declared_attribute(definition, declared, "gnu_inline");
    function->is_inline = specifier_find(definition->specifiers, TOKEN_INLINE) != NULL;
    if (!function->is_inline_only)
        function->symbol->definition = function;

    open_block_scope(c);
    scope_open(c->function_labels);
    declare_parameters(c, definition, head);
    check_statement(c, definition->body);
    report_missing_labels(c);
    scope_close(c->function_labels);
    close_block_scope(c);
    c->function = NULL;
}
