#include "rlang/infer.h"

#include "rlang/decide.h"
#include "rlang/fresh.h"
#include "rlang/print.h"
#include "rlang/reasons.h"
#include "rlang/routines.h"
#include "rlang/solver.h"
#include "rlang/suggest.h"
#include "rlang/translate.h"
#include "rlang/verify.h"
#include "sema/library.h"

/* A guard that no call proves is not worth its parameter. */
static void publish_guards(const Routine *routine) {
    FOR_EACH_STATEMENT (statement, routine) {
        Verdict *verdict = statement->verdict;
        if (statement->kind == CALL)
            ((Expr *)statement->step->expr)->proved_guards = statement->proved_guards;
        if (!verdict || !verdict->is_guarded)
            continue;
        verdict->is_guarded = routine->guards.items[verdict->guard].proving_calls > 0;
        routine->function->has_guards |= verdict->is_guarded;
    }
}

static void have_verified(Context *context, const Program *program) {
    Objection objection = verify(context->arena, program);
    if (!objection.reason)
        return;
    const Token *function = objection.routine->function->body->span.first;
    warning_at(context->diagnostics, function, "fault in rcc: %s", objection.reason);
    note_at(context->diagnostics, function, "every check in this file is kept; please report this");
    withdraw_verdicts(program);
}

void infer(Context *context, const InferOptions *options, const Unit *unit) {
    /* Without region.h there are no annotations, and its functions' names may mean anything. */
    if (!uses_regions(context, unit))
        return;
    /* Under OpenMP, even a local may change in another thread, or be a copy. */
    if (unit->has_constructs)
        return;
    region arena = context->arena;
    Program *program = program_new(arena, unit);
    for (size_t i = 0; i < program->routines.count; i++)
        translate_routine(arena, unit, program, program->routines.items[i]);
    solve(arena, program);
    decide(context, program);
    have_verified(context, program);
    if (options->explains)
        give_reasons(context, program);
    for (size_t i = 0; i < program->routines.count; i++) {
        publish_guards(program->routines.items[i]);
        find_unmarked_slots(arena, program->routines.items[i]);
    }
    if (options->listing)
        print_program(arena, options->listing, program);
    if (options->suggests)
        suggest_qualifiers(context, program);
}
