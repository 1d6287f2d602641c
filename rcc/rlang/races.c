#include "rlang/races.h"

typedef struct Usage {
    VariableSet written;       /* any variable */
    VariableSet changed, used; /* globals and locals; a temporary belongs to one operand */
    bool relies_on_facts;
} Usage;

typedef struct Boundary {
    const Step *sameregion step;
    VariableSet written; /* by the operand that it ends */
    struct Boundary *sameregion next;
} Boundary;

typedef struct Group {
    LIST(Boundary) boundaries;
    Usage earlier, current; /* operands */
    VariableSet racing;
    bool needs_fork;
    struct Group *sameregion outer;
} Group;

typedef struct Races {
    region sameregion arena;
    VariableSet globals;
    Routine *sameregion routine;
    StatementList *sameregion statements;
    VariableSet *racing; /* by step: of the group that it starts */
    Group *sameregion group;
} Races;

static VariableSet if_lasting(const Races *races, Variable variable, const Cell *cell) {
    return set_of(variable) & (cell && cell->local ? ~(VariableSet)0 : races->globals);
}

static void note_statement(const Races *races, Usage *usage, const Statement *statement) {
    const Step *step = statement->step;
    const Routine *callee = statement->callee;
    VariableSet indirect = statement->forgets | (callee ? callee->writes : 0);
    usage->written |= set_of(statement->target) | indirect;
    usage->changed |= if_lasting(races, statement->target, step->target) | indirect;
    usage->used |= if_lasting(races, statement->source, step->source) |
                   if_lasting(races, statement->base, step_base(step));
    for (size_t i = 0; callee && i < callee->parameter_count; i++)
        usage->used |= if_lasting(races, statement->arguments[callee->first_parameter + i],
                                  step_argument(step, callee->parameter_positions[i]));
    if (callee)
        usage->used |= races->globals;
    usage->relies_on_facts |= statement->kind == WRITE || statement->kind == CALL;
}

static void merge(Usage *into, Usage other) {
    into->written |= other.written;
    into->changed |= other.changed;
    into->used |= other.used;
    into->relies_on_facts |= other.relies_on_facts;
}

static void add_boundary(Races *races, const Step *step) {
    Group *group = races->group;
    Usage earlier = group->earlier, current = group->current;
    group->racing |=
        (earlier.changed & (current.used | current.changed)) | (current.changed & earlier.used);
    group->needs_fork |=
        current.relies_on_facts && group->boundaries.first != group->boundaries.last;
    merge(&group->earlier, current);
    group->current = (Usage){0};

    Boundary *boundary = ralloc(races->arena, Boundary);
    boundary->step = step;
    boundary->written = current.written;
    LIST_APPEND(group->boundaries, boundary);
}

static void add_statement(Races *races, StatementKind kind, const Boundary *boundary) {
    Statement *statement = statement_new(races->arena, kind, NO_VARIABLE, NO_VARIABLE, NO_VARIABLE);
    statement->step = boundary->step;
    statement->group = races->routine->group_count;
    statement->written = boundary->written;
    LIST_APPEND(races->statements[boundary->step->order], statement);
}

static void close_group(Races *races) {
    Group *group = races->group;
    const Boundary *first = group->boundaries.first, *last = group->boundaries.last;
    races->racing[first->step->order] = group->racing;
    if (group->needs_fork) {
        FOR_EACH (boundary, first)
            add_statement(races, FORK + (boundary != first) + (boundary == last), boundary);
        races->routine->group_count++;
    } else if (group->racing) {
        add_statement(races, FORGET, first);
    }
    races->group = group->outer;
    if (races->group)
        merge(&races->group->current, group->earlier);
}

static void find_groups(Races *races, const Frame *frame) {
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        if (step->kind == STEP_FORK) {
            Group *group = ralloc(races->arena, Group);
            group->outer = races->group;
            races->group = group;
        }
        if (!races->group)
            continue;
        if (step->kind >= STEP_FORK)
            add_boundary(races, step);
        else
            FOR_EACH (statement, races->statements[i].first)
                note_statement(races, &races->group->current, statement);
        if (step->kind == STEP_JOIN)
            close_group(races);
    }
}

static void forget_racing(Races *races, const Frame *frame) {
    VECTOR(VariableSet) outer = {0};
    VariableSet racing = 0;
    for (size_t i = 0; i < frame->steps.count; i++) {
        StepKind kind = frame->steps.items[i]->kind;
        if (kind == STEP_FORK) {
            VECTOR_PUSH(races->arena, outer, racing);
            racing |= races->racing[i];
        }
        FOR_EACH (statement, races->statements[i].first)
            statement->forgets |= racing;
        if (kind == STEP_JOIN && outer.count)
            racing = outer.items[--outer.count];
    }
}

void account_for_races(region arena, const Program *program, Routine *routine,
                       StatementList *statements) {
    const Frame *frame = routine->function->frame;
    Races *races = ralloc(arena, Races);
    races->arena = arena;
    races->globals = program_globals(program);
    races->routine = routine;
    races->statements = statements;
    races->racing = rarrayalloc(arena, frame->steps.count, VariableSet);
    find_groups(races, frame);
    forget_racing(races, frame);
}
