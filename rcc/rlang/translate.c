#include "rlang/translate.h"

#include "rlang/calls.h"
#include "rlang/globals.h"
#include "rlang/races.h"
#include "rlang/variables.h"
#include "sema/place.h"

typedef struct Translator {
    region sameregion arena;
    const Unit *sameregion unit;
    const Program *sameregion program;
    Routine *sameregion routine;
    Variables variables;
    const Step *sameregion step;
    StatementList *sameregion statements; /* by step */
} Translator;

static Variable variable_of(const Translator *t, const Cell *cell) {
    return variable_at(t->variables.tenures, cell, t->step);
}

static Statement *add(Translator *t, StatementKind kind, Variable target, Variable source,
                      Variable base) {
    Statement *statement = statement_new(t->arena, kind, target, source, base);
    statement->step = t->step;
    LIST_APPEND(t->statements[t->step->order], statement);
    return statement;
}

static void assign(Translator *t, Variable target, Variable source) {
    if (target != NO_VARIABLE && target != source)
        add(t, ASSIGN, target, source, NO_VARIABLE);
}

static void assume(Translator *t, StatementKind kind, Variable source) {
    if (source != NO_VARIABLE)
        add(t, kind, NO_VARIABLE, source, NO_VARIABLE);
}

static void forget(Translator *t, VariableSet variables) {
    if (variables)
        add(t, FORGET, NO_VARIABLE, NO_VARIABLE, NO_VARIABLE)->forgets = variables;
}

/* Returns the variable of the step's address, which cannot be null from here on. */
static Variable dereference(Translator *t) {
    if (!t->variables.address_stays_live[t->step->order])
        return NO_VARIABLE;
    Variable base = variable_of(t, t->step->address);
    assume(t, ASSUME_NOT_NULL, base);
    return base;
}

static const Expr *step_place(const Step *step) {
    return step->kind == STEP_STORE ? step->expr->left : step->expr;
}

const Member *step_member(const Step *step) {
    if (!step->moved || !step->expr)
        return NULL;
    return step->moved->member ? step->moved->member : place_innermost_member(step_place(step));
}

/* A slot in a union may have been written as another member, unchecked; an atomic one is checked
 * only after other threads can see it. */
static bool obeys_its_annotation(const Translator *t, const Step *load) {
    const Member *member = step_member(load);
    if (t->unit->distrusts_qualifiers || place_is_variant(load->expr) ||
        (load->moved->type->qualifiers & QUALIFIER_ATOMIC))
        return false;
    return member ? !member->is_exposed_variant : !t->unit->exposes_variant_slots;
}

static void translate_load(Translator *t, const Step *step) {
    Variable base = dereference(t), target = variable_of(t, step->target);
    Variable global = global_at(t->program, step->expr);
    if (target == NO_VARIABLE)
        return;
    if (global != NO_VARIABLE || !step->moved || !obeys_its_annotation(t, step))
        assign(t, target, global);
    else
        add(t, READ, target, NO_VARIABLE, base)->annotation = step->moved->type->annotation;
}

static Verdict *verdict_of(Translator *t, const Step *store) {
    Expr *assignment = (Expr *)store->expr;
    if (!assignment->verdicts)
        assignment->verdicts =
            rarrayalloc(t->arena, type_pointer_count(assignment->left->type), Verdict);
    return &assignment->verdicts[store->slot];
}

static void translate_store(Translator *t, const Step *step) {
    Variable base = dereference(t), source = variable_of(t, step->source);
    bool is_assignment = step->expr && step->expr->kind == EXPR_ASSIGN;
    if (is_assignment && step->moved && !(step->expr->left->type->qualifiers & QUALIFIER_ATOMIC)) {
        Annotation annotation = step->moved->type->annotation;
        if (annotation) {
            Statement *check = add(t, CHECK, NO_VARIABLE, source, base);
            check->annotation = annotation;
            check->verdict = verdict_of(t, step);
        }
        add(t, WRITE, NO_VARIABLE, source, base)->verdict = annotation ? NULL : verdict_of(t, step);
    }
    if (step->expr)
        assign(t, global_at(t->program, step->expr->left), source);
}

static Variable argument_of(const Translator *t, const Step *call, size_t position) {
    return variable_of(t, step_argument(call, position));
}

static void translate_routine_call(Translator *t, const Step *step, Variable target) {
    Statement *call = add(t, CALL, target, NO_VARIABLE, NO_VARIABLE);
    Routine *callee = call->callee = called_routine(step);
    call->arguments = rarrayalloc(t->arena, callee->result + 1U, Variable);
    for (Variable shared = TOP; shared < callee->first_parameter; shared++)
        call->arguments[shared] = shared;
    for (size_t i = 0; i < callee->parameter_count; i++)
        call->arguments[callee->first_parameter + i] =
            argument_of(t, step, callee->parameter_positions[i]);
    call->arguments[callee->result] = NO_VARIABLE;
}

static void translate_call(Translator *t, const Step *step) {
    Variable target = variable_of(t, step->target);
    CallKind kind = call_kind(step);
    if (kind == CALLS_ROUTINE) {
        translate_routine_call(t, step, target);
        return;
    }
    if (target == NO_VARIABLE)
        return;
    switch (kind) {
    case CALLS_ALLOCATOR:
        add(t, NEW, target, NO_VARIABLE, argument_of(t, step, 0));
        break;
    case CALLS_NEWREGION:
    case CALLS_NEWSUBREGION:
        add(t, NEW_REGION, target, NO_VARIABLE,
            kind == CALLS_NEWREGION ? ROOT : argument_of(t, step, 0));
        break;
    case CALLS_REGIONOF:
        add(t, REGION_OF, target, NO_VARIABLE, argument_of(t, step, 0));
        break;
    case CALLS_SEARCH:
    case CALLS_WRITER:
        add(t, READ, target, NO_VARIABLE, argument_of(t, step, 0))->annotation =
            ANNOTATION_SAMEREGION;
        break;
    case CALLS_MALLOC:
        add(t, READ, target, NO_VARIABLE, ROOT)->annotation = ANNOTATION_TRADITIONAL;
        break;
    default:
        assign(t, target, NO_VARIABLE);
    }
}

static void translate_step(Translator *t, const Step *step) {
    t->step = step;
    Variable target = variable_of(t, step->target), source = variable_of(t, step->source);
    switch (step->kind) {
    case STEP_COPY:
        assign(t, target, source);
        break;
    case STEP_NULL:
    case STEP_STATIC:
        assign(t, target, step->kind == STEP_NULL ? TOP : ROOT);
        break;
    case STEP_LOAD:
        translate_load(t, step);
        break;
    case STEP_STORE:
        translate_store(t, step);
        break;
    case STEP_CALL:
        translate_call(t, step);
        break;
    case STEP_RETURN:
        add(t, RETURN, NO_VARIABLE, source, NO_VARIABLE);
        break;
    case STEP_IS_NULL:
    case STEP_IS_NOT_NULL:
        assume(t, step->kind == STEP_IS_NULL ? ASSUME_NULL : ASSUME_NOT_NULL, source);
        break;
    case STEP_IS_EQUAL:
        add(t, ASSUME_EQUAL, NO_VARIABLE, source, variable_of(t, step->address));
        break;
    case STEP_LANDING:
        forget(t, ~set_below(t->routine->result + 1U));
        break;
    default:
        assign(t, target, NO_VARIABLE);
    }
    if (step->kind != STEP_CALL || !called_routine(step))
        forget(t, globals_changed_by(t->program, step));
}

/* A parameter's cell starts as a copy of the interface's variable, which never changes. */
static void copy_parameters(Translator *t, Node *entry) {
    const Routine *routine = t->routine;
    for (size_t i = 0; i < routine->parameter_count; i++) {
        const Local *local =
            routine->function->parameters.items[routine->parameter_positions[i]]->local;
        const Tenure *tenure =
            local->value.count ? &t->variables.tenures[local->value.cells[0]->index] : NULL;
        if (tenure && tenure->first == 1 && tenure->variable != NO_VARIABLE)
            LIST_APPEND(entry->statements,
                        statement_new(t->arena, ASSIGN, tenure->variable,
                                      (Variable)(routine->first_parameter + i), NO_VARIABLE));
    }
}

static void build_nodes(Translator *t, const Frame *frame) {
    Routine *routine = t->routine;
    for (size_t i = 0; i < frame->reachable.count; i++)
        VECTOR_PUSH(t->arena, routine->nodes, ralloc(t->arena, Node));
    copy_parameters(t, routine->nodes.items[0]);
    for (size_t i = 0; i < frame->reachable.count; i++) {
        const Block *block = frame->reachable.items[i];
        Node *node = routine->nodes.items[i];
        node->rank = i;
        for (size_t k = 0; k < block->successors.count; k++)
            VECTOR_PUSH(t->arena, node->successors,
                        routine->nodes.items[block->successors.items[k]->rank]);
        for (size_t k = 0; k < block->steps.count; k++) {
            StatementList own = t->statements[block->steps.items[k]->order];
            if (own.first) {
                LIST_APPEND(node->statements, own.first);
                node->statements.last = own.last;
            }
        }
    }
}

void translate_routine(region arena, const Unit *unit, const Program *program, Routine *routine) {
    const Frame *frame = routine->function->frame;
    Translator *t = ralloc(arena, Translator);
    t->arena = arena;
    t->unit = unit;
    t->program = program;
    t->routine = routine;
    t->variables = assign_variables(arena, routine);
    t->statements = rarrayalloc(arena, frame->steps.count, StatementList);
    for (size_t i = 0; i < frame->steps.count; i++)
        if (frame->steps.items[i]->position)
            translate_step(t, frame->steps.items[i]);
    account_for_races(arena, program, routine, t->statements);
    build_nodes(t, frame);
    routine->tenures = t->variables.tenures;
}
