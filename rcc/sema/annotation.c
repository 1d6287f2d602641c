#include "sema/annotation.h"

#include "sema/constant.h"
#include "sema/deletion.h"
#include "sema/library.h"
#include "sema/nofree.h"
#include "sema/place.h"

/* Why a value of one type must not be used as another. */
typedef struct Mismatch {
    Annotation from, to;
    bool loses_deletes, gains_nofree, differs_in_norefcount;
} Mismatch;

/* Each kind is kept, lest one that is only a warning hide one that is an error. */
static Mismatch combined(Mismatch first, Mismatch second) {
    Mismatch both = first.from != first.to ? first : second;
    both.loses_deletes = first.loses_deletes || second.loses_deletes;
    both.gains_nofree = first.gains_nofree || second.gains_nofree;
    both.differs_in_norefcount = first.differs_in_norefcount || second.differs_in_norefcount;
    return both;
}

static const char *annotation_at_issue(Mismatch mismatch) {
    return annotation_name(mismatch.from ? mismatch.from : mismatch.to);
}

static Mismatch value_mismatch(const Type *from, const Type *to);

static Mismatch function_mismatch(const Type *from, const Type *to) {
    Mismatch mismatch = value_mismatch(from->base, to->base);
    mismatch.loses_deletes |= from->is_deleting && !to->is_deleting;
    mismatch.gains_nofree |= to->is_nofree && !from->is_nofree;
    /* Arguments travel the other way: from the caller, who sees `to`. */
    for (size_t i = 0; i < from->parameter_count && i < to->parameter_count; i++)
        mismatch = combined(mismatch, value_mismatch(to->parameters[i], from->parameters[i]));
    return mismatch;
}

/* A slot is both read and written, so its values must convert both ways. */
static Mismatch slot_mismatch(const Type *from, const Type *to) {
    Mismatch mismatch = {0};
    for (;; from = from->base, to = to->base) {
        from = type_element(from);
        to = type_element(to);
        mismatch = combined(mismatch, (Mismatch){.from = from->annotation, .to = to->annotation});
        mismatch.differs_in_norefcount |= from->is_norefcount != to->is_norefcount;
        if (from->kind != TYPE_POINTER || to->kind != TYPE_POINTER)
            return mismatch;
        if (type_callee(from) || type_callee(to))
            break;
    }
    mismatch = combined(mismatch, value_mismatch(from, to));
    bool is_read_only = to->qualifiers & QUALIFIER_CONST;
    return is_read_only ? mismatch : combined(mismatch, value_mismatch(to, from));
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

static void suggest_same_qualifier(Checker *c, const Token *at, const char *qualifier) {
    note_at(c->diagnostics, at, "give both the same qualifier, as in 'T *%s *', or cast",
            qualifier);
}

void check_type_conversion(Checker *c, const Token *at, const Type *from, const Type *to) {
    Mismatch mismatch = value_mismatch(from, to);
    mismatch.loses_deletes &= !c->diagnostics->levels.allows_callbacks;
    if (mismatch.loses_deletes && type_callee(from) && type_callee(from)->is_plain_main) {
        VECTOR_PUSH(c->arena, c->plain_uses_of_main, at);
    } else if (mismatch.loses_deletes) {
        violation_at(c->diagnostics, RULE_DELETES, at,
                     "this conversion drops 'deletes' from a function's type");
        note_at(c->diagnostics, at,
                "add 'deletes' after the parameter list of the function pointer; if that is a "
                "library's, build the program with --callbacks");
    }
    if (mismatch.gains_nofree) {
        error_at(c->diagnostics, at, "this conversion adds 'nofree' to a function's type");
        note_at(c->diagnostics, at, "give both function pointers 'nofree' or neither, or cast");
    }
    if (mismatch.from != mismatch.to) {
        violation_at(c->diagnostics, RULE_CONVERSION, at,
                     "a pointer to %s slots does not convert to a pointer to %s slots",
                     annotation_name(mismatch.from), annotation_name(mismatch.to));
        suggest_same_qualifier(c, at, annotation_at_issue(mismatch));
    }
    if (mismatch.differs_in_norefcount) {
        error_at(c->diagnostics, at, "pointers to norefcount slots and to others do not convert");
        suggest_same_qualifier(c, at, "norefcount");
    }
}

void note_cast(Checker *c, const Expr *cast) {
    const Type *function = type_callee(cast->left->type);
    if (c->unevaluated || (function && function->is_plain_main))
        return;
    if (value_mismatch(cast->left->type, cast->type).loses_deletes ||
        (function && function->is_deleting && type_is_integer(cast->type)))
        VECTOR_PUSH(c->arena, c->unit->hiding_casts, cast->span.first);
}

static void excuse_casts(Checker *c, Span span) {
    Unit *unit = c->unit;
    size_t kept = unit->hiding_casts.count;
    while (kept && unit->hiding_casts.items[kept - 1] >= span.first)
        kept--;
    for (size_t i = kept; i < unit->hiding_casts.count; i++)
        if (!span_contains(span, unit->hiding_casts.items[i]))
            unit->hiding_casts.items[kept++] = unit->hiding_casts.items[i];
    unit->hiding_casts.count = kept;
}

static const Expr *function_named(const Expr *value) {
    value = resolved(value);
    if (value->kind == EXPR_ADDRESS)
        value = resolved(value->left);
    return value->kind == EXPR_NAME && value->type->kind == TYPE_FUNCTION ? value : NULL;
}

/* A function that is named may turn out to be `nofree` without saying so. Returns whether `value`
 * is sure to be `nofree` if each function that it names does. */
static bool promise_nofree(Checker *c, const Expr *value) {
    value = resolved(value);
    const Type *function = type_callee(value->type);
    if (!function || function->is_deleting)
        return is_known_zero(value);
    if (value->kind == EXPR_CONDITIONAL)
        return promise_nofree(c, value->left ? value->left : value->condition) &&
               promise_nofree(c, value->right);
    const Expr *name = function_named(value);
    if (name)
        note_promise(c, name);
    return name || function->is_nofree || is_known_zero(value);
}

static void check_value_conversion(Checker *c, const Expr *value, const Type *to) {
    const Type *from = value->type;
    if (type_callee(to) && type_callee(to)->is_nofree && type_callee(from) &&
        promise_nofree(c, value))
        from = type_with_nofree(c->arena, from);
    check_type_conversion(c, value->span.first, from, to);
}

void check_conversion(Checker *c, Expr *value, const Type *to) {
    note_reinterpretation(value, to);
    check_value_conversion(c, value, to);
}

/* These run their argument with no caller's locals at stake, so it may delete. */
static bool starts_fresh_stack(const Symbol *callee, size_t position) {
    return callee && callee->is_external && callee->namesake &&
           callee->namesake->runs_apart & ARGUMENT(position);
}

/* memcpy(&word, &pointer, n) hides a pointer in a number; into anything larger, it is counted. */
static bool copies_to_aggregate(const Symbol *callee, const Expr *target) {
    target = without_pointer_casts(target);
    Bulk bulk = libc_row(callee)->bulk;
    return (bulk == COPIES || bulk == COPIES_TO_END) &&
           type_is_aggregate((target->kind == EXPR_ADDRESS ? target->left : target)->type);
}

void note_unmatched_argument(Checker *c, const Expr *argument) {
    for (const Type *slot = type_pointee(argument->type); slot && slot->kind != TYPE_FUNCTION;
         slot = type_pointee(slot))
        c->unit->distrusts_qualifiers |= is_evaluated(c) && slot->annotation;
}

void check_arguments(Checker *c, const Expr *call, const Type *function) {
    const Symbol *callee = called_function(call);
    bool is_foreign = callee && callee->token->origin->is_system;
    size_t position = 0;
    for (Expr *argument = call->arguments; argument; argument = argument->next, position++) {
        if (position >= function->parameter_count) {
            if (!function->has_prototype)
                note_unmatched_argument(c, argument);
            continue;
        }
        const Type *parameter = function->parameters[position];
        if (type_callee(parameter) && starts_fresh_stack(callee, position)) {
            excuse_casts(c, argument->span);
            continue;
        }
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
        violation_at(c->diagnostics, RULE_DELETES, at,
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
        violation_at(c->diagnostics, RULE_DELETES, c->plain_uses_of_main.items[i],
                     "'main' may delete a region, so using it here needs 'deletes'");
}

#define DISAGREEMENT "the declarations of '%s' disagree about '%s'"

static void note_earlier(Checker *c, const Symbol *earlier) {
    note_at(c->diagnostics, earlier->token, "'%s' was first declared here", earlier->name->text);
}

void check_redeclaration(Checker *c, const Symbol *earlier, const Token *name, const Type *type) {
    const char *text = name->name->text;
    Mismatch mismatch = type->kind == TYPE_FUNCTION
                            ? combined(function_mismatch(earlier->type, type),
                                       function_mismatch(type, earlier->type))
                            : slot_mismatch(earlier->type, type);
    if (mismatch.loses_deletes) {
        violation_at(c->diagnostics, RULE_DELETES, name, DISAGREEMENT, text, "deletes");
        note_earlier(c, earlier);
    }
    if (mismatch.gains_nofree || mismatch.differs_in_norefcount) {
        error_at(c->diagnostics, name, DISAGREEMENT, text,
                 mismatch.gains_nofree ? "nofree" : "norefcount");
        note_earlier(c, earlier);
    }
    if (mismatch.from != mismatch.to) {
        violation_at(c->diagnostics, RULE_REDECLARATION, name, DISAGREEMENT, text,
                     annotation_at_issue(mismatch));
        note_earlier(c, earlier);
    }
}
