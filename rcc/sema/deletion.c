#include "sema/deletion.h"

#include "sema/harmless.h"
#include "sema/library.h"
#include "sema/place.h"

typedef struct Call {
    Function *sameregion caller; /* NULL if the call is not evaluated in a function's body */
    Expr *sameregion expr;       /* or else it calls the cleanup function of... */
    Symbol *sameregion variable;
    const Expr *sameregion promised; /* or it stands for all calls of a function, by this pointer */
    bool breaks_promise;
    struct Call *sameregion next; /* with the same callee */
} Call;

typedef struct Forbidden {
    const Expr *sameregion expr;
    const char *where;
} Forbidden;

static Call *add_call(Checker *c) {
    Call *call = ralloc(c->arena, Call);
    call->caller = is_evaluated(c) ? c->function : NULL;
    VECTOR_PUSH(c->arena, c->unit->calls, call);
    return call;
}

void note_call(Checker *c, Expr *call) {
    add_call(c)->expr = call;
}

void note_cleanup(Checker *c, Symbol *variable) {
    add_call(c)->variable = variable;
}

void note_promise(Checker *c, const Expr *name) {
    Call *call = add_call(c);
    call->caller = NULL;
    call->promised = name;
}

void forbid_deleting(Checker *c, const Expr *expr, const char *where) {
    Forbidden *forbidden = ralloc(c->arena, Forbidden);
    forbidden->expr = expr;
    forbidden->where = where;
    VECTOR_PUSH(c->arena, c->unit->forbidden, forbidden);
}

static const Symbol *callee_of(const Call *call) {
    if (call->promised)
        return call->promised->symbol;
    return call->expr ? called_function(call->expr) : call->variable->cleanup;
}

static const Type *type_called(const Call *call) {
    return callee_of(call) ? callee_of(call)->type : type_callee(call->expr->left->type);
}

static bool is_deleting(const Call *call) {
    if (call->promised)
        return call->breaks_promise;
    return call->expr ? call->expr->is_deleting : call->variable->has_deleting_cleanup;
}

/* The body that a call of `function` is certain to run, if this file has it. */
static Function *certain_body(const Target *target, const Symbol *function) {
    Function *body = function ? function->definition : NULL;
    if (!body || function->is_weak)
        return NULL;
    /* An inline definition stands for one in another file, which may differ. */
    bool may_be_replaced = body->is_inline || (target->interposable && !function->is_protected);
    return function->is_external && may_be_replaced ? NULL : body;
}

typedef struct Search {
    region sameregion arena;
    VECTOR(Function *) pending; /* they delete, and their callers do not know yet */
} Search;

static void mark(Search *search, Call *call) {
    if (call->promised)
        call->breaks_promise = true;
    else if (call->expr)
        call->expr->is_deleting = true;
    else
        call->variable->has_deleting_cleanup = call->caller->has_deleting_cleanup = true;
    for (Expr *expr = call->expr; expr && !(expr->effects & EFFECT_DELETES); expr = expr->enclosing)
        expr->effects |= EFFECT_DELETES;
    if (!call->caller || call->caller->first_deleting_call)
        return;
    call->caller->has_deleting_call = true;
    call->caller->first_deleting_call = call;
    VECTOR_PUSH(search->arena, search->pending, call->caller);
}

static bool is_promised_harmless(const Call *call) {
    const Symbol *callee = callee_of(call);
    return type_called(call)->is_nofree || (callee && function_returns_twice(callee));
}

static void spread(Context *context, const Target *target, const Unit *unit, unsigned sought) {
    Search *search = ralloc(context->arena, Search);
    search->arena = context->arena;
    const Harmless *harmless = harmless_new(context, unit, sought & DELETES_BLOCKS);
    for (size_t i = 0; i < unit->calls.count; i++) {
        Call *call = unit->calls.items[i];
        Function *body = certain_body(target, callee_of(call));
        if (!is_deleting(call) && is_promised_harmless(call))
            continue;
        if (is_deleting(call) || (!body && !is_harmless(harmless, callee_of(call), call->expr))) {
            mark(search, call);
        } else if (body) {
            call->next = body->callers;
            body->callers = call;
        }
    }
    /* Oldest first, so that each function's first deleting call starts a shortest chain. */
    for (size_t i = 0; i < search->pending.count; i++)
        FOR_EACH (call, search->pending.items[i]->callers)
            mark(search, call);
}

static const Token *token_of(const Call *call) {
    if (call->promised)
        return call->promised->token;
    return call->expr ? call->expr->span.first : &call->variable->cleanup_attribute[2];
}

static void explain_freeing(Diagnostics *diagnostics, const Target *target, const Call *call) {
    const Symbol *callee = callee_of(call);
    const Function *body = certain_body(target, callee);
    const Token *at = token_of(call);
    if (type_called(call)->is_deleting)
        note_at(diagnostics, at, "deleting a region runs its cleanups, which may free");
    else if (!callee)
        note_at(diagnostics, at, "add 'nofree' after the parameter list of the function pointer");
    else if (body)
        note_at(diagnostics, token_of(body->first_deleting_call), "'%s' may free by this call",
                callee->name->text);
    else if (callee->is_undeclared || callee->is_system)
        note_at(diagnostics, at, "'%s' may free a block, or call a function that does",
                callee->name->text);
    else
        note_at(diagnostics, callee->token,
                "rcc cannot be sure of the body of '%s'; if it never frees, declare it 'nofree'",
                callee->name->text);
}

static void check_nofree_functions(Diagnostics *diagnostics, const Target *target,
                                   const Unit *unit) {
    for (size_t i = 0; i < unit->calls.count; i++) {
        const Call *call = unit->calls.items[i];
        if (call->breaks_promise)
            error_at(diagnostics, token_of(call),
                     "'%s' may free, but the pointer to it is 'nofree'",
                     callee_of(call)->name->text);
        else if (call->caller && call->caller->symbol->type->is_nofree && is_deleting(call))
            error_at(diagnostics, token_of(call),
                     "this call may free, but '%s' is declared 'nofree'",
                     call->caller->symbol->name->text);
        else
            continue;
        explain_freeing(diagnostics, target, call);
    }
}

bool has_hidden_deletions(Context *context, const Unit *unit) {
    Diagnostics *diagnostics = context->diagnostics;
    if (diagnostics->levels.of[RULE_DELETES] != LEVEL_ERROR || diagnostics->levels.allows_callbacks)
        return true;
    if (unit->hiding_casts.count) {
        const Token *cast = unit->hiding_casts.items[0];
        warning_at(diagnostics, cast,
                   "this cast drops 'deletes', so other files cannot tell which calls may delete");
        note_at(diagnostics, cast, "build every file with --callbacks, which needs no cast");
    }
    if (unit->hiding_switch && uses_regions(context, unit)) {
        warning_at(diagnostics, unit->hiding_switch,
                   "a region may be deleted while this context is suspended, which other files "
                   "cannot tell");
        note_at(diagnostics, unit->hiding_switch,
                "declare this function 'deletes', or build every file with --callbacks");
    }
    return unit->hiding_casts.count || unit->hiding_switch;
}

void find_deleting_calls(Context *context, const Target *target, const Unit *unit,
                         unsigned sought) {
    spread(context, target, unit, sought);
    check_nofree_functions(context->diagnostics, target, unit);
    for (size_t i = 0; i < unit->forbidden.count; i++) {
        const Forbidden *forbidden = unit->forbidden.items[i];
        if (!(forbidden->expr->effects & EFFECT_DELETES))
            continue;
        error_at(context->diagnostics, forbidden->expr->span.first,
                 "rcc does not support a call that may delete or free in %s", forbidden->where);
        note_at(context->diagnostics, forbidden->expr->span.first,
                "compute the length in a variable first");
    }
}
