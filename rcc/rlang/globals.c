#include "rlang/globals.h"

#include "rlang/calls.h"
#include "sema/compatibility.h"
#include "sema/place.h"
#include "support/scope.h"

#include <stdlib.h>

/* A variable of static storage, or a chain of struct members of one. */
static bool is_static_path(const Expr *place) {
    for (place = resolved(place); place->kind == EXPR_MEMBER; place = resolved(place->left))
        if (!place->member || place->member->is_variant)
            return false;
    return place->kind == EXPR_NAME && !place->symbol->is_automatic;
}

static bool is_same_path(const Expr *a, const Expr *b) {
    a = resolved(a);
    b = resolved(b);
    if (a->kind != b->kind)
        return false;
    if (a->kind == EXPR_MEMBER)
        return a->member == b->member && is_same_path(a->left, b->left);
    return a->kind == EXPR_NAME && a->symbol == b->symbol;
}

Variable global_at(const Program *program, const Expr *place) {
    for (size_t i = 0; i < program->globals.count; i++)
        if (is_same_path(program->globals.items[i].place, place))
            return (Variable)(FIRST_GLOBAL + i);
    return NO_VARIABLE;
}

/* Choosing */

typedef struct Candidate {
    Global global;
    bool is_handle;
    size_t reads, order;
    struct Candidate *sameregion next; /* of the same name */
} Candidate;

typedef struct Census {
    region sameregion arena;
    bool skips_exported; /* which stores reach those is judged by the qualifiers */
    Scopes *sameregion by_name;
    VECTOR(Candidate *) candidates;
} Census;

static void count_read(Census *census, const Expr *place) {
    const Type *type = place->type;
    if (!type_is_data_pointer(type) || type->annotation ||
        (type->qualifiers & (QUALIFIER_VOLATILE | QUALIFIER_ATOMIC)) || !is_static_path(place))
        return;
    const Symbol *symbol = place_root(place)->symbol;
    if (symbol->token->origin->is_system || symbol->is_global_register || symbol->has_other_names ||
        (symbol->is_external && census->skips_exported))
        return;
    Candidate *first = scope_find(census->by_name, symbol->name), *candidate = first;
    while (candidate && !is_same_path(candidate->global.place, place))
        candidate = candidate->next;
    if (!candidate) {
        candidate = ralloc(census->arena, Candidate);
        candidate->global = (Global){place, symbol};
        candidate->is_handle = type_is_handle(type);
        candidate->order = census->candidates.count;
        candidate->next = first;
        scope_bind(census->by_name, symbol->name, candidate);
        VECTOR_PUSH(census->arena, census->candidates, candidate);
    }
    candidate->reads++;
}

/* Regions first, and then the most read. */
static int by_promise(const void *first, const void *second) {
    const Candidate *a = *(Candidate *const *)first, *b = *(Candidate *const *)second;
    if (a->is_handle != b->is_handle)
        return a->is_handle ? -1 : 1;
    if (a->reads != b->reads)
        return a->reads > b->reads ? -1 : 1;
    return a->order < b->order ? -1 : a->order > b->order;
}

static void choose_globals(region arena, Program *program) {
    Census *census = ralloc(arena, Census);
    census->arena = arena;
    census->skips_exported = program->distrusts_qualifiers;
    census->by_name = scopes_new(arena);
    for (size_t i = 0; i < program->routines.count; i++) {
        const Frame *frame = program->routines.items[i]->function->frame;
        for (size_t k = 0; k < frame->steps.count; k++)
            if (frame->steps.items[k]->kind == STEP_LOAD)
                count_read(census, frame->steps.items[k]->expr);
    }
    if (census->candidates.count)
        qsort(census->candidates.items, census->candidates.count, sizeof(Candidate *), by_promise);
    for (size_t i = 0; i < census->candidates.count && i < MOST_GLOBALS; i++)
        VECTOR_PUSH(arena, program->globals, census->candidates.items[i]->global);
}

/* Changes */

static bool is_exposed(const Global *global) {
    return global->symbol->is_addressed || global->symbol->is_external;
}

/* A write of `type`, through a pointer; `member` is the innermost on its path, if any. */
typedef struct Write {
    const Type *type;
    const Member *member;
} Write;

/* A pointer made in another file reaches the global only as what it is, or as bytes. One made here
 * may have been cast. */
static bool may_reach(Write write, const Global *global) {
    const Type *type = type_element(write.type), *own_type = global->place->type;
    const Member *own_member = place_member(global->place);
    bool is_bytes = type->kind == TYPE_VOID || type_is_character(type);
    if (!is_exposed(global))
        return false;
    if (global->symbol->is_addressed)
        return !write.member || type_holds_pointers(type);
    if (type->kind == TYPE_RECORD)
        return own_member && type_holds_pointers(type);
    if (write.member)
        return own_member && own_member->name == write.member->name;
    return is_bytes || (type->kind == TYPE_POINTER && !type->annotation &&
                        (type->base->kind == TYPE_VOID ||
                         types_compatible_unqualified(type->base, own_type->base) != NO));
}

static bool may_overwrite(const Expr *place, const Global *global) {
    const Expr *root = place_root(place);
    if (root->kind == EXPR_NAME)
        return root->symbol == global->symbol &&
               (type_is_aggregate(place->type) || !is_static_path(place));
    if (place_is_variant(place))
        return is_exposed(global);
    return root->kind != EXPR_LITERAL &&
           may_reach((Write){place->type, place_innermost_member(place)}, global);
}

/* What a function such as memset may write through `pointer`. */
static bool may_fill(const Expr *pointer, const Global *global) {
    pointer = without_pointer_casts(pointer);
    if (pointer->kind == EXPR_ADDRESS || pointer->type->kind == TYPE_ARRAY) {
        const Expr *root = place_root(pointer->kind == EXPR_ADDRESS ? pointer->left : pointer);
        if (root->kind == EXPR_NAME)
            return root->symbol == global->symbol;
    }
    const Type *type = type_pointee(pointer->type);
    return may_reach((Write){type ? type : type_basic(TYPE_VOID), NULL}, global);
}

static VariableSet globals_where(const Program *program, bool (*test)(const Expr *, const Global *),
                                 const Expr *expr) {
    VariableSet set = 0;
    for (size_t i = 0; i < program->globals.count; i++)
        if (test(expr, &program->globals.items[i]))
            set |= set_of((Variable)(FIRST_GLOBAL + i));
    return set;
}

VariableSet globals_changed_by(const Program *program, const Step *step) {
    if (step->kind == STEP_BARRIER)
        return program->foreign_writes;
    if (step->kind == STEP_LANDING || (step->kind == STEP_STORE && !step->expr))
        return program_globals(program);
    if (step->kind == STEP_STORE)
        return globals_where(program, may_overwrite, step->expr->left);
    if (step->kind != STEP_CALL || !program->globals.count)
        return 0;
    switch (call_kind(step)) {
    case CALLS_ROUTINE:
        return called_routine(step)->writes;
    case CALLS_UNKNOWN:
        return program->foreign_writes;
    case CALLS_WRITER:
        return step->expr->arguments ? globals_where(program, may_fill, step->expr->arguments) : 0;
    default:
        return 0;
    }
}

static VariableSet globals_written_in(const Program *program, const Frame *frame) {
    VariableSet set = 0;
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        set |= globals_changed_by(program, step);
        if (step->kind == STEP_STORE && step->expr)
            set |= set_of(global_at(program, step->expr->left));
    }
    return set;
}

/* Each global is passed from callee to caller once. */
static void spread_writes(region arena, Routine *routine) {
    VECTOR(Routine *) pending = {0};
    VECTOR_PUSH(arena, pending, routine);
    while (pending.count) {
        const Routine *callee = pending.items[--pending.count];
        for (size_t i = 0; i < callee->callers.count; i++) {
            Routine *caller = callee->callers.items[i];
            if (callee->writes & ~caller->writes)
                VECTOR_PUSH(arena, pending, caller);
            caller->writes |= callee->writes;
        }
    }
}

static void find_writes(region arena, Program *program) {
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = program->routines.items[i];
        routine->writes |= globals_written_in(program, routine->function->frame);
        spread_writes(arena, routine);
    }
}

/* An unknown function changes the globals that it can reach, and calls back whatever it can. */
void find_globals(region arena, Program *program) {
    choose_globals(arena, program);
    if (!program->globals.count)
        return;
    find_writes(arena, program);
    bool is_reentered = false;
    VariableSet never_written = program_globals(program);
    for (size_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = program->routines.items[i];
        const Symbol *symbol = routine->function->symbol;
        never_written &= ~routine->writes;
        if (routine->is_open)
            program->foreign_writes |= routine->writes;
        is_reentered |=
            routine->is_open && !(name_is(symbol->name, "main") && symbol->mention_count == 0);
    }
    /* With main as the only way in, no callback and no other thread runs this file's code. */
    if (!is_reentered)
        program->foreign_writes = 0;
    /* One that is read but never set must be set by means that rcc does not see. */
    program->foreign_writes |= never_written;
    for (size_t i = 0; i < program->globals.count; i++)
        if (is_exposed(&program->globals.items[i]))
            program->foreign_writes |= set_of((Variable)(FIRST_GLOBAL + i));
    find_writes(arena, program);
}
