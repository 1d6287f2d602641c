#include "rlang/verify.h"

#include "rlang/entail.h"

typedef struct Branches {
    Theory start, finished;
} Branches;

typedef struct Verifier {
    region sameregion arena;
    VariableSet globals;
    const Routine *sameregion routine;
    Theory known;
    VECTOR(Branches *) groups;
    const char *objection;
} Verifier;

static void require(Verifier *v, bool holds, const char *objection) {
    if (!holds && !v->objection)
        v->objection = objection;
}

/* `map` renames the variables of a signature to a caller's. */
static void assume_renamed(Theory *theory, const Facts *facts, const Variable *map) {
    for (size_t x = 0; x < facts->count; x++)
        for (Relation relation = IMPLIES; relation <= UNDER; relation++)
            for (VariableSet ys = facts_row(facts, relation, x); ys;)
                theory_add(theory, relation, map[x], map[set_take(&ys)]);
}

static bool entails_renamed(Theory *theory, const Facts *facts, const Variable *map) {
    for (size_t x = 0; x < facts->count; x++)
        for (Relation relation = IMPLIES; relation <= UNDER; relation++)
            for (VariableSet ys = facts_row(facts, relation, x) & ~set_of((Variable)x); ys;)
                if (!theory_entails(theory, relation, map[x], map[set_take(&ys)]))
                    return false;
    return true;
}

/* The property in the existential type of a field with this annotation, in an object at `base`. */
static void assume_field_type(Theory *theory, Annotation annotation, Variable base,
                              Variable value) {
    if (annotation == ANNOTATION_SAMEREGION)
        theory_add(theory, UNDER, value, base);
    if (annotation != ANNOTATION_NONE)
        theory_add(theory, UNDER, annotation == ANNOTATION_TRADITIONAL ? ROOT : base, value);
}

static bool has_field_type(Theory *theory, Annotation annotation, Variable base, Variable value) {
    return theory_entails(theory, UNDER, annotation == ANNOTATION_TRADITIONAL ? ROOT : base,
                          value) &&
           (annotation != ANNOTATION_SAMEREGION || theory_entails(theory, UNDER, value, base));
}

static void assume_same(Theory *theory, Variable x, Variable y) {
    theory_add(theory, IMPLIES, x, y);
    theory_add(theory, IMPLIES, y, x);
    assume_field_type(theory, ANNOTATION_SAMEREGION, x, y);
}

static void rebind(Verifier *v, VariableSet variables) {
    const Routine *routine = v->routine;
    require(v, !(variables & set_below(routine->result + 1U) & ~v->globals),
            "an abstract region of the signature is rebound");
    require(v, !(variables & v->globals & ~routine->writes), "a global changes unannounced");
    theory_eliminate(&v->known, variables);
}

/* The rules (assign), (null), (read) and (new), and the predefined functions. */
static void verify_definition(Verifier *v, const Statement *s) {
    Theory *known = &v->known;
    require(v, s->target != s->source && s->target != s->base, "a target is also an operand");
    rebind(v, set_of(s->target));
    if (s->kind == REGION_OF && theory_entails(known, UNDER, ROOT, s->base))
        theory_add(known, UNDER, ROOT, s->target);
    if (s->kind == NEW || s->kind == NEW_REGION)
        theory_add(known, IMPLIES, ROOT, s->base);
    if (s->kind != ASSIGN && s->kind != READ)
        theory_add(known, IMPLIES, ROOT, s->target);
    if (s->kind == READ)
        theory_add(known, IMPLIES, s->target, s->base);
    if (s->kind == ASSIGN)
        assume_same(known, s->target, s->source);
    else if (s->kind == NEW_REGION)
        theory_add(known, UNDER, s->target, s->base);
    else
        assume_field_type(known, s->kind == READ ? s->annotation : ANNOTATION_SAMEREGION, s->base,
                          s->target);
}

static bool is_home_of(Verifier *v, const Symbol *parameter, Variable base) {
    for (Variable x = v->routine->first_parameter; x < v->routine->result; x++)
        if (routine_parameter(v->routine, x) == parameter && type_is_handle(parameter->type))
            return theory_entails(&v->known, IMPLIES, ROOT, base) &&
                   theory_entails(&v->known, IMPLIES, ROOT, x) &&
                   has_field_type(&v->known, ANNOTATION_SAMEREGION, base, x);
    return false;
}

/* The rule (check). A check that is gone must have followed from what was known. */
static void verify_check(Verifier *v, const Statement *s) {
    if (s->verdict->is_removed)
        require(v, has_field_type(&v->known, s->annotation, s->base, s->source),
                "a removed check does not follow");
    if (s->verdict->home)
        require(v, is_home_of(v, s->verdict->home, s->base),
                "a slot may lie outside the region named for it");
    if (s->verdict->is_guarded) {
        const Routine *routine = v->routine;
        const Guard *guard = &routine->guards.items[s->verdict->guard];
        VariableSet stable = set_below(routine->result) & ~routine->writes;
        require(v, !((set_of(guard->base) | set_of(guard->source)) & ~stable),
                "a guard speaks of a variable that changes");
        Theory granted = v->known;
        assume_field_type(&granted, guard->annotation, guard->base, guard->source);
        require(v, has_field_type(&granted, s->annotation, s->base, s->source),
                "a guard does not give its check");
    }
    assume_field_type(&v->known, s->annotation, s->base, s->source);
}

/* The rule (fncall). */
static void verify_call(Verifier *v, const Statement *s) {
    const Routine *callee = s->callee;
    require(v, entails_renamed(&v->known, callee->input, s->arguments),
            "a call does not meet its input set");
    for (size_t i = 0; i < callee->guards.count; i++) {
        const Guard *guard = &callee->guards.items[i];
        if (s->proved_guards >> i & 1)
            require(v,
                    has_field_type(&v->known, guard->annotation, s->arguments[guard->base],
                                   s->arguments[guard->source]),
                    "a call does not prove a guard that it claims");
    }
    Variable map[MOST_VARIABLES] = {0};
    for (size_t i = 0; i <= callee->result; i++) {
        map[i] = i == callee->result ? s->target : s->arguments[i];
        require(v, i == callee->result || map[i] == NO_VARIABLE || map[i] != s->target,
                "a target is also an argument");
    }
    rebind(v, callee->writes | set_of(s->target));
    assume_renamed(&v->known, callee->output, map);
}

static void verify_return(Verifier *v, const Statement *s) {
    Variable map[MOST_VARIABLES] = {0};
    for (size_t i = 0; i <= v->routine->result; i++)
        map[i] = i == v->routine->result ? s->source : (Variable)i;
    require(v, entails_renamed(&v->known, v->routine->output, map),
            "a return does not meet the output set");
}

static void verify_boundary(Verifier *v, const Statement *s) {
    while (v->groups.count <= s->group)
        VECTOR_PUSH(v->arena, v->groups, ralloc(v->arena, Branches));
    Branches *branches = v->groups.items[s->group];
    if (s->kind == FORK) {
        rebind(v, s->forgets);
        branches->start = branches->finished = v->known;
        return;
    }
    theory_eliminate(&branches->start, s->written);
    theory_eliminate(&branches->finished, s->written);
    theory_add_all(&branches->finished, &v->known);
    v->known = s->kind == NEXT ? branches->start : branches->finished;
}

static void verify_statement(Verifier *v, const Statement *s) {
    switch (s->kind) {
    case CHECK:
        verify_check(v, s);
        break;
    case WRITE:
        if (s->verdict && s->verdict->is_uncounted)
            require(v, has_field_type(&v->known, ANNOTATION_PARENTPTR, s->base, s->source),
                    "an uncounted store may point outside");
        break;
    case CALL:
        verify_call(v, s);
        break;
    case RETURN:
        verify_return(v, s);
        break;
    case ASSUME_NULL:
        theory_add(&v->known, IMPLIES, s->source, TOP);
        break;
    case ASSUME_NOT_NULL:
        theory_add(&v->known, IMPLIES, ROOT, s->source);
        break;
    case ASSUME_EQUAL:
        assume_same(&v->known, s->source, s->base);
        break;
    case FORGET:
        break;
    case FORK:
    case NEXT:
    case JOIN:
        verify_boundary(v, s);
        break;
    default:
        verify_definition(v, s);
    }
    rebind(v, s->forgets);
}

static bool is_trivial(Verifier *v, const Facts *facts) {
    theory_start(&v->known, facts->count);
    return theory_entails_facts(&v->known, facts);
}

/* It must promise nothing and rely on nothing. */
static void verify_abandoned(Verifier *v, const Routine *routine) {
    require(v, is_trivial(v, routine->output), "an unchecked routine has an output set");
    FOR_EACH_STATEMENT (s, routine) {
        require(v, !s->callee || (is_trivial(v, s->callee->input) && !s->proved_guards),
                "an unchecked routine calls one with an input set");
        require(v,
                !s->verdict || !(s->verdict->is_removed || s->verdict->is_guarded ||
                                 s->verdict->home || s->verdict->is_uncounted),
                "an unchecked routine has a verdict");
    }
}

/* The rule (fndef). Sequences, branches and loops come down to one rule for the edges. */
static void verify_routine(Verifier *v, const Routine *routine) {
    require(v, !routine->is_open || (is_trivial(v, routine->input) && !routine->guards.count),
            "a routine with unknown callers has an input set");
    theory_start(&v->known, routine->variable_count);
    theory_add_facts(&v->known, routine->input);
    theory_eliminate(&v->known, set_of(routine->result));
    require(v, theory_entails_facts(&v->known, routine->nodes.items[0]->entry),
            "the entry's facts do not follow from the input set");
    for (size_t i = 0; i < routine->nodes.count; i++) {
        const Node *node = routine->nodes.items[i];
        theory_start(&v->known, routine->variable_count);
        theory_add_facts(&v->known, node->entry);
        FOR_EACH (statement, node->statements.first)
            verify_statement(v, statement);
        for (size_t k = 0; k < node->successors.count; k++)
            require(v, theory_entails_facts(&v->known, node->successors.items[k]->entry),
                    "a node's facts do not follow on some edge to it");
    }
}

Objection verify(region arena, const Program *program) {
    Verifier *v = ralloc(arena, Verifier);
    v->arena = arena;
    v->globals = program_globals(program);
    for (size_t i = 0; i < program->routines.count; i++) {
        v->routine = program->routines.items[i];
        if (v->routine->is_abandoned)
            verify_abandoned(v, v->routine);
        else
            verify_routine(v, v->routine);
        if (v->objection)
            return (Objection){v->objection, v->routine};
    }
    return (Objection){0};
}
