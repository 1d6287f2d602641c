#include "rlang/handles.h"

#include "rlang/facts.h"

static bool is_steady(const Frame *frame, const Symbol *parameter) {
    if (parameter->is_hidden || parameter->is_addressed ||
        parameter->type->qualifiers & (QUALIFIER_VOLATILE | QUALIFIER_ATOMIC))
        return false;
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Cell *target = frame->steps.items[i]->target;
        if (target && target->local == parameter->local)
            return false;
    }
    return true;
}

VariableSet steady_handles(const Routine *routine) {
    const Frame *frame = routine->function->frame;
    VariableSet handles = 0;
    /* Across a setjmp, the C compiler may warn of a variable that the program no longer reads. */
    for (size_t i = 0; i < routine->parameter_count && !frame->calls_setjmp; i++) {
        Variable variable = (Variable)(routine->first_parameter + i);
        const Symbol *parameter = routine_parameter(routine, variable);
        if (type_is_handle(parameter->type) && is_steady(frame, parameter))
            handles |= set_of(variable);
    }
    return handles;
}

const Symbol *handle_of(const Routine *routine, VariableSet handles, const Facts *facts,
                        Variable base) {
    while (handles) {
        Variable handle = set_take(&handles);
        if (facts_have(facts, IMPLIES, ROOT, base) && facts_have(facts, IMPLIES, ROOT, handle) &&
            facts_show_alike(facts, base, handle))
            return routine_parameter(routine, handle);
    }
    return NULL;
}
