/* A store such as `a->next = b->next` obeys a qualifier only if `next` has it. So every field is
 * guessed to have it, and those with a store that does not follow are dropped until none is. */
#include "rlang/suggest.h"

#include "rlang/calls.h"
#include "rlang/facts.h"
#include "rlang/solver.h"
#include "rlang/translate.h"
#include "sema/place.h"
#include "support/scope.h"

/* Beyond this many rounds for one qualifier, the remaining guesses are dropped. */
enum { MOST_ROUNDS = 16 };

typedef struct Field {
    const Member *sameregion member;
    Annotation guess;
    bool is_settled; /* its guess is final */
    bool has_failed; /* in this round */
    bool has_value;  /* some store is not of null */
    size_t stores;
    struct Field *sameregion next; /* of the same name */
} Field;

typedef struct Suggester {
    region sameregion arena;
    Scopes *sameregion by_name;
    VECTOR(Field *) fields;
} Suggester;

static Field *field_of(Suggester *s, const Member *member) {
    if (!member || !member->name)
        return NULL;
    Field *first = scope_find(s->by_name, member->name), *field = first;
    while (field && field->member->token != member->token)
        field = field->next;
    if (!field) {
        field = ralloc(s->arena, Field);
        field->member = member;
        field->next = first;
        scope_bind(s->by_name, member->name, field);
        VECTOR_PUSH(s->arena, s->fields, field);
    }
    const Type *type = type_element(member->type);
    field->is_settled |= member->is_exposed || member->is_variant || type->annotation ||
                         (type->qualifiers & QUALIFIER_ATOMIC) || member->token->origin->is_system;
    return field;
}

/* An object of this type is written by something that is no statement of rlang. */
static void rule_out(Suggester *s, const Type *type) {
    type = type_element(type);
    if (type->kind != TYPE_RECORD || !type_holds_pointers(type))
        return;
    FOR_EACH (member, type->tag->members.first) {
        if (member->name)
            field_of(s, member)->is_settled = true;
        rule_out(s, member->type);
    }
}

static void survey_step(Suggester *s, const Routine *routine, const Step *step) {
    if (step->kind == STEP_CALL && call_copies_memory(step)) {
        FOR_EACH (argument, step->expr->arguments)
            if (type_pointee(without_pointer_casts(argument)->type))
                rule_out(s, type_pointee(without_pointer_casts(argument)->type));
    } else if (step->kind == STEP_STORE && step->expr) {
        Field *field = field_of(s, step_member(step));
        if (!field)
            rule_out(s, step->expr->left->type);
        else if (step->expr->kind == EXPR_ASSIGN)
            field->stores++;
        if (field && (routine->is_abandoned || place_is_variant(step->expr->left)))
            field->is_settled = true;
    }
}

static void survey(Suggester *s, const Routine *routine) {
    const Frame *frame = routine->function->frame;
    for (size_t i = 0; i < frame->locals.count; i++)
        if (frame->locals.items[i]->is_tracked && frame->locals.items[i]->is_initialized)
            rule_out(s, frame->locals.items[i]->type);
    for (size_t i = 0; i < frame->steps.count; i++)
        survey_step(s, routine, frame->steps.items[i]);
}

static void apply_guesses(Suggester *s, const Program *program) {
    for (size_t i = 0; i < program->routines.count; i++) {
        FOR_EACH_STATEMENT (statement, program->routines.items[i]) {
            const Field *field =
                statement->kind == READ ? field_of(s, step_member(statement->step)) : NULL;
            if (field && !statement->step->moved->type->annotation)
                statement->annotation = field->guess;
        }
    }
}

static void test_store(void *context, Routine *routine, Statement *statement, const Facts *facts) {
    (void)routine;
    Field *field =
        statement->kind == WRITE ? field_of(context, step_member(statement->step)) : NULL;
    if (!field || !field->guess || field->is_settled)
        return;
    field->has_failed |= !facts_show_suits(facts, field->guess, statement->base, statement->source);
    field->has_value |= !facts_show_null(facts, statement->source);
}

/* Returns whether every guess stood. */
static bool run_round(Suggester *s, Program *program) {
    apply_guesses(s, program);
    solve(s->arena, program);
    bool all_stood = true;
    for (size_t i = 0; i < program->routines.count; i++)
        replay(program->routines.items[i], test_store, s);
    for (size_t i = 0; i < s->fields.count; i++) {
        Field *field = s->fields.items[i];
        all_stood &= !field->has_failed;
        if (field->has_failed)
            field->guess = ANNOTATION_NONE;
        field->has_failed = false;
    }
    return all_stood;
}

static void try_annotation(Suggester *s, Program *program, Annotation annotation) {
    for (size_t i = 0; i < s->fields.count; i++) {
        Field *field = s->fields.items[i];
        field->is_settled |= !field->stores;
        if (!field->is_settled)
            field->guess = annotation;
    }
    bool is_stable = false;
    for (int round = 0; round < MOST_ROUNDS && !is_stable; round++)
        is_stable = run_round(s, program);
    for (size_t i = 0; i < s->fields.count; i++) {
        Field *field = s->fields.items[i];
        if (!field->is_settled && !is_stable)
            field->guess = ANNOTATION_NONE;
        field->is_settled |= field->guess != ANNOTATION_NONE;
    }
}

void suggest_qualifiers(Context *context, Program *program) {
    Suggester *s = ralloc(context->arena, Suggester);
    s->arena = context->arena;
    s->by_name = scopes_new(s->arena);
    for (size_t i = 0; i < program->routines.count; i++)
        survey(s, program->routines.items[i]);
    try_annotation(s, program, ANNOTATION_SAMEREGION);
    try_annotation(s, program, ANNOTATION_TRADITIONAL);
    try_annotation(s, program, ANNOTATION_PARENTPTR);
    for (size_t i = 0; i < s->fields.count; i++) {
        const Field *field = s->fields.items[i];
        /* One that only ever gets null fits any qualifier. */
        if (field->guess && field->has_value)
            remark_at(
                context->diagnostics, field->member->token,
                "'%s' could be '%s': every assignment to it in this file obeys that (%zu in all)",
                field->member->name->text, annotation_name(field->guess), field->stores);
    }
}
