#include "rlang/decide.h"

#include "rlang/facts.h"
#include "rlang/handles.h"
#include "rlang/solver.h"

enum { MOST_GUARDS = 32 };

typedef struct Decider {
    Context *context;
    Facts *trial;
    VariableSet handles; /* of the routine at hand */
} Decider;

/* Callers say what they have proved in a parameter that rcc adds to every declaration. */
static bool can_take_guards(const Routine *routine) {
    const Symbol *symbol = routine->function->symbol;
    if (routine->is_open || routine->is_uncalled || routine->guards.count == MOST_GUARDS ||
        symbol->type->is_variadic || symbol->type->parameter_count == 0)
        return false;
    for (size_t i = 0; i < symbol->prototypes.count; i++)
        if (!symbol->prototypes.items[i])
            return false;
    return true;
}

/* The unchanging interface variables that are not null whenever `variable` is not. */
static VariableSet anchors(const Routine *routine, const Facts *facts, Variable variable) {
    VariableSet found = 0;
    for (VariableSet stable = set_below(routine->result) & ~routine->writes & ~set_of(TOP);
         stable;) {
        Variable anchor = set_take(&stable);
        if (facts_have(facts, IMPLIES, variable, anchor) &&
            (anchor == ROOT || facts_have(facts, UNDER, variable, anchor) ||
             facts_have(facts, UNDER, anchor, variable)))
            found |= set_of(anchor);
    }
    return found;
}

static void look_for_guard(Decider *d, Routine *routine, const Statement *check,
                           const Facts *facts) {
    VariableSet bases = anchors(routine, facts, check->base) | set_of(ROOT);
    while (bases) {
        /* The highest first: a parameter is more use than the root. */
        Variable base = (Variable)(MOST_VARIABLES - 1 - __builtin_clzll(bases));
        bases &= ~set_of(base);
        for (VariableSet sources = anchors(routine, facts, check->source); sources;) {
            Guard guard = {check->annotation, base, set_take(&sources), 0, NULL};
            d->trial->count = facts->count;
            facts_copy(d->trial, facts);
            facts_assume_suits(d->trial, guard.annotation, guard.base, guard.source);
            if (facts_show_suits(d->trial, check->annotation, check->base, check->source)) {
                check->verdict->is_guarded = true;
                check->verdict->guard = routine->guards.count;
                VECTOR_PUSH(d->context->arena, routine->guards, guard);
                return;
            }
        }
    }
}

static void decide_check(Decider *d, Routine *routine, const Statement *check, const Facts *facts) {
    if (facts_show_suits(facts, check->annotation, check->base, check->source)) {
        check->verdict->is_removed = true;
        return;
    }
    if (facts_show_unsuited(facts, check->annotation, check->base, check->source))
        warning_at(d->context->diagnostics, check->step->expr->token,
                   "this store fails its '%s' check whenever the value is not null",
                   annotation_name(check->annotation));
    /* In the length of a parameter's array, a later parameter is not in scope. */
    if (check->annotation == ANNOTATION_PARENTPTR &&
        check->step->expr->token > routine->function->body->span.first)
        check->verdict->home = handle_of(routine, d->handles, facts, check->base);
    if (can_take_guards(routine))
        look_for_guard(d, routine, check, facts);
}

/* Where nothing is reached, all facts hold; a check there costs nothing, and stays. */
static void decide_store(void *context, Routine *routine, Statement *statement,
                         const Facts *facts) {
    if (!statement->verdict || facts_are_impossible(facts))
        return;
    if (statement->kind == CHECK)
        decide_check(context, routine, statement, facts);
    else
        statement->verdict->is_uncounted =
            facts_show_suits(facts, ANNOTATION_PARENTPTR, statement->base, statement->source);
}

static void decide_call(void *context, Routine *routine, Statement *call, const Facts *facts) {
    (void)context;
    (void)routine;
    for (size_t i = 0;
         call->callee && i < call->callee->guards.count && !facts_are_impossible(facts); i++) {
        Guard *guard = &call->callee->guards.items[i];
        if (facts_show_suits(facts, guard->annotation, call->arguments[guard->base],
                             call->arguments[guard->source])) {
            call->proved_guards |= (uint32_t)1 << i;
            guard->proving_calls++;
        } else if (!guard->failing_call) {
            guard->failing_call = call->step;
        }
    }
}

void decide(Context *context, Program *program) {
    Decider decider = {context, facts_new(context->arena, MOST_VARIABLES), 0};
    for (size_t i = 0; i < program->routines.count; i++) {
        decider.handles = steady_handles(program->routines.items[i]);
        replay(program->routines.items[i], decide_store, &decider);
    }
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = program->routines.items[i];
        bool calls_guarded = false;
        for (size_t k = 0; k < routine->callees.count; k++)
            calls_guarded |= routine->callees.items[k]->guards.count > 0;
        if (calls_guarded)
            replay(routine, decide_call, NULL);
    }
}

void withdraw_verdicts(const Program *program) {
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = program->routines.items[i];
        routine->guards.count = 0;
        FOR_EACH_STATEMENT (statement, routine) {
            statement->proved_guards = 0;
            if (statement->verdict)
                *statement->verdict = (Verdict){.reason = "rcc could not verify its proofs"};
        }
    }
}
