#include "sema/annotation.h"

#include "sema/builtin.h"
#include "sema/deletion.h"
#include "sema/nofree.h"
#include "sema/place.h"

/* Why a value of one type must not be used as another. */
typedef struct Mismatch {
    Annotation from, to;
    bool loses_deletes, gains_nofree, differs_in_norefcount;
} Mismatch;

static bool is_mismatch(Mismatch mismatch) {
    return mismatch.from != mismatch.to || mismatch.loses_deletes || mismatch.gains_nofree ||
           mismatch.differs_in_norefcount;
}

static const char *keyword_at_issue(Mismatch mismatch) {
    if (mismatch.loses_deletes)
        return "deletes";
    if (mismatch.gains_nofree)
        return "nofree";
    if (mismatch.differs_in_norefcount)
        return "norefcount";
    return annotation_name(mismatch.from ? mismatch.from : mismatch.to);
}

static Mismatch value_mismatch(const Type *from, const Type *to);

static Mismatch function_mismatch(const Type *from, const Type *to) {
    if (from->is_deleting && !to->is_deleting)
        return (Mismatch){.loses_deletes = true};
    if (to->is_nofree && !from->is_nofree)
        return (Mismatch){.gains_nofree = true};
    Mismatch mismatch = value_mismatch(from->base, to->base);
    /* Arguments travel the other way: from the caller, who sees `to`. */
    for (size_t i = 0; i < from->parameter_count && i < to->parameter_count; i++)
        if (!is_mismatch(mismatch))
            mismatch = value_mismatch(to->parameters[i], from->parameters[i]);
    return mismatch;
}

/* A slot is both read and written, so its values must convert both ways. */
static Mismatch slot_mismatch(const Type *from, const Type *to) {
    for (;; from = from->base, to = to->base) {
        from = type_element(from);
        to = type_element(to);
        if (from->annotation != to->annotation)
            return (Mismatch){.from = from->annotation, .to = to->annotation};
        if (from->is_norefcount != to->is_norefcount)
            return (Mismatch){.differs_in_norefcount = true};
        if (from->kind != TYPE_POINTER || to->kind != TYPE_POINTER)
            return (Mismatch){0};
        if (type_callee(from) || type_callee(to))
            break;
    }
    Mismatch mismatch = value_mismatch(from, to);
    bool is_read_only = to->qualifiers & QUALIFIER_CONST;
    return is_mismatch(mismatch) || is_read_only ? mismatch : value_mismatch(to, from);
}

static Mismatch value_mismatch(const Type *from, const Type *to) {
    const Type *source = type_pointee(from), *target = type_pointee(to);
    if (!source || !target || source == target || source->kind == TYPE_ERROR ||
        target->kind == TYPE_ERROR)
        return (Mismatch){0};
    if (source->kind == TYPE_FUNCTION && target->kind == TYPE_FUNCTION)
        return function_mismatch(source, target);
    if (source->kind == TYPE_FUNCTION)
        return (Mismatch){.loses_deletes = source->is_deleting};
    if (source->kind == TYPE_VOID || target->kind == TYPE_VOID)
        return (Mismatch){0};
    return slot_mismatch(source, target);
}

void check_type_conversion(Checker *c, const Token *at, const Type *from, const Type *to) {
    Mismatch mismatch = value_mismatch(from, to);
    if (mismatch.loses_deletes && type_callee(from) && type_callee(from)->is_plain_main) {
        VECTOR_PUSH(c->arena, c->plain_uses_of_main, at);
    } else if (mismatch.loses_deletes) {
        error_at(c->diagnostics, at, "this conversion drops 'deletes' from a function's type");
        note_at(c->diagnostics, at,
                "add 'deletes' after the parameter list of the function pointer");
    } else if (mismatch.gains_nofree) {
        error_at(c->diagnostics, at, "this conversion adds 'nofree' to a function's type");
        note_at(c->diagnostics, at, "give both function pointers 'nofree' or neither, or cast");
    } else if (is_mismatch(mismatch)) {
        if (mismatch.differs_in_norefcount)
            error_at(c->diagnostics, at,
                     "pointers to norefcount slots and to others do not convert");
        else
            error_at(c->diagnostics, at,
                     "a pointer to %s slots does not convert to a pointer to %s slots",
                     annotation_name(mismatch.from), annotation_name(mismatch.to));
        note_at(c->diagnostics, at, "give both the same qualifier, as in 'T *%s *', or cast",
                keyword_at_issue(mismatch));
    }
}

/* A function that is named may turn out to be `nofree` without saying so. */
static void check_value_conversion(Checker *c, const Expr *value, const Type *to) {
    const Type *from = value->type;
    const Expr *name =
        resolved(value)->kind == EXPR_ADDRESS ? resolved(resolved(value)->left) : resolved(value);
    if (type_callee(to) && type_callee(to)->is_nofree && name->kind == EXPR_NAME &&
        name->type->kind == TYPE_FUNCTION && !name->type->is_deleting) {
        note_promise(c, name);
        from = type_with_nofree(c->arena, from);
    }
    check_type_conversion(c, value->span.first, from, to);
}

void check_conversion(Checker *c, Expr *value, const Type *to) {
    note_reinterpretation(value, to);
    check_value_conversion(c, value, to);
}

/* These run their argument with no caller's locals at stake, so it may delete. */
static bool starts_fresh_stack(const Symbol *callee, size_t position) {
    static const struct {
        const char *name;
        size_t position;
    } starters[] = {
        {"pthread_create", 2}, {"thrd_create", 1}, {"atexit", 0},
        {"at_quick_exit", 0},  {"on_exit", 0},
    };
    for (size_t i = 0; callee && callee->is_external && i < LENGTH_OF(starters); i++)
        if (starters[i].position == position && name_is(callee->name, starters[i].name))
            return true;
    return false;
}

/* memcpy(&word, &pointer, n) hides a pointer in a number; into anything larger, it is counted. */
static bool copies_to_aggregate(const Symbol *callee, const Expr *target) {
    target = without_pointer_casts(target);
    return is_among(library_name(callee), "memcpy memmove mempcpy") &&
           type_is_aggregate((target->kind == EXPR_ADDRESS ? target->left : target)->type);
}

void check_arguments(Checker *c, const Expr *call, const Type *function) {
    const Symbol *callee = called_function(call);
    bool is_foreign = callee && callee->token->origin->is_system;
    size_t position = 0;
    for (Expr *argument = call->arguments; argument && position < function->parameter_count;
         argument = argument->next, position++) {
        const Type *parameter = function->parameters[position];
        if (type_callee(parameter) && starts_fresh_stack(callee, position))
            continue;
        if (!is_foreign || (position == 0 && copies_to_aggregate(callee, argument)))
            note_reinterpretation(argument, parameter);
        check_value_conversion(c, argument, parameter);
    }
}

void check_deleting_call(Checker *c, const Token *at, const Type *callee) {
    c->effects |= EFFECT_DELETES;
    if (!is_evaluated(c))
        return;
    const Symbol *caller = c->function->symbol;
    c->function->has_deleting_call = true;
    c->main_deletes |= name_is(caller->name, "main") && !callee->is_plain_main;
    if (!caller->type->is_deleting && callee->is_plain_main) {
        VECTOR_PUSH(c->arena, c->plain_uses_of_main, at);
    } else if (!caller->type->is_deleting) {
        error_at(c->diagnostics, at,
                 "this call may delete a region, but '%s' is not declared 'deletes'",
                 caller->name->text);
        note_at(c->diagnostics, caller->token, "add 'deletes' after its parameter list");
    }
}

void check_aliases(Checker *c) {
    for (size_t i = 0; i < c->aliases.count; i++) {
        const Alias *alias = &c->aliases.items[i];
        const Symbol *target = scope_find(c->linked, alias->target);
        if (target)
            check_type_conversion(c, alias->attribute, type_pointer_to(c->arena, target->type),
                                  type_pointer_to(c->arena, alias->symbol->type));
    }
}

void check_uses_of_main(Checker *c) {
    for (size_t i = 0; c->main_deletes && i < c->plain_uses_of_main.count; i++)
        error_at(c->diagnostics, c->plain_uses_of_main.items[i],
                 "'main' may delete a region, so using it here needs 'deletes'");
}

void check_redeclaration(Checker *c, const Symbol *earlier, const Token *name, const Type *type) {
    const char *text = name->name->text;
    Mismatch mismatch;
    if (type->kind == TYPE_FUNCTION) {
        mismatch = function_mismatch(earlier->type, type);
        if (!is_mismatch(mismatch))
            mismatch = function_mismatch(type, earlier->type);
    } else {
        mismatch = slot_mismatch(earlier->type, type);
    }
    if (!is_mismatch(mismatch))
        return;
    error_at(c->diagnostics, name, "the declarations of '%s' disagree about '%s'", text,
             keyword_at_issue(mismatch));
    note_at(c->diagnostics, earlier->token, "'%s' was first declared here", text);
}
