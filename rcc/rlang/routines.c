#include "rlang/routines.h"

#include "rlang/calls.h"
#include "rlang/globals.h"

static Routine *routine_new(region arena, Function *function) {
    const Symbol *symbol = function->symbol;
    Routine *routine = function->routine = ralloc(arena, Routine);
    routine->function = function;
    routine->is_open = symbol->is_external || symbol->mention_count > symbol->call_count;
    return routine;
}

static void link_calls(region arena, Routine *caller) {
    const Frame *frame = caller->function->frame;
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        Routine *callee = step->kind == STEP_CALL ? called_routine(step) : NULL;
        if (!callee)
            continue;
        /* An operand after one that never returns may yet run before it. */
        callee->is_open |= !step->block->is_reachable;
        callee->call_count++;
        if (!callee->callers.count || VECTOR_LAST(callee->callers) != caller) {
            VECTOR_PUSH(arena, callee->callers, caller);
            VECTOR_PUSH(arena, caller->callees, callee);
        }
    }
}

typedef struct Visit {
    Routine *routine;
    size_t next_callee;
} Visit;

/* Nothing limits the length of a chain of calls, so this does not recurse. */
static void add_after_callees(region arena, Program *program, Routine *first) {
    if (first->is_listed)
        return;
    first->is_listed = true;
    VECTOR(Visit) path = {0};
    VECTOR_PUSH(arena, path, ((Visit){first, 0}));
    while (path.count) {
        Visit *visit = &VECTOR_LAST(path);
        if (visit->next_callee == visit->routine->callees.count) {
            VECTOR_PUSH(arena, program->routines, visit->routine);
            path.count--;
            continue;
        }
        Routine *callee = visit->routine->callees.items[visit->next_callee++];
        if (!callee->is_listed)
            VECTOR_PUSH(arena, path, ((Visit){callee, 0}));
        callee->is_listed = true;
    }
}

/* Without a prototype, an argument need not be what its parameter is. */
static void choose_interface(const Program *program, Routine *routine) {
    const Function *function = routine->function;
    const Type *type = function->symbol->type;
    bool is_matched = type->has_prototype && type->parameter_count == function->parameters.count;
    for (size_t i = 0; is_matched && i < function->parameters.count; i++)
        if (type_is_data_pointer(function->parameters.items[i]->type) &&
            routine->parameter_count < MOST_PARAMETERS)
            routine->parameter_positions[routine->parameter_count++] = i;
    routine->first_parameter = (Variable)(FIRST_GLOBAL + program->globals.count);
    routine->result = (Variable)(routine->first_parameter + routine->parameter_count);
}

Program *program_new(region arena, const Unit *unit) {
    VECTOR(Routine *) routines = {0};
    FOR_EACH (declaration, unit->declarations)
        if (declaration->function)
            VECTOR_PUSH(arena, routines, routine_new(arena, declaration->function));
    for (size_t i = 0; i < routines.count; i++)
        link_calls(arena, routines.items[i]);

    Program *program = ralloc(arena, Program);
    program->distrusts_qualifiers = unit->distrusts_qualifiers;
    for (size_t i = 0; i < routines.count; i++) {
        Routine *routine = routines.items[i];
        routine->is_open |= routine->call_count != routine->function->symbol->call_count;
        add_after_callees(arena, program, routine);
    }
    find_globals(arena, program);
    for (size_t i = 0; i < routines.count; i++)
        choose_interface(program, routines.items[i]);
    return program;
}
