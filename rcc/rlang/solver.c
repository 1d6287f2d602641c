#include "rlang/solver.h"

#include "rlang/facts.h"

/* A callee is brought up to date at its call, so that one pass gets through a long caller. */
enum { DEEPEST_NESTING = 20000 };

typedef struct Operands {
    Facts *start;    /* what the next operand may rely on */
    Facts *finished; /* what those before it have found */
} Operands;

typedef struct Workspace {
    Facts *sameregion current, *sameregion interface;
    Operands *sameregion groups;
    size_t passes;
    bool is_stale, is_active;
} Workspace;

typedef struct Pass {
    Routine *routine;
    Facts *facts;
    unsigned nesting;
    StatementVisitor *visit; /* set when replaying */
    void *context;
} Pass;

static void analyze(Routine *routine, unsigned nesting);

static void mark_callers_stale(const Routine *routine) {
    for (size_t i = 0; i < routine->callers.count; i++)
        routine->callers.items[i]->workspace->is_stale = true;
}

static Variable *identity(Variable *map, const Routine *routine, Variable result) {
    for (Variable variable = 0; variable < routine->result; variable++)
        map[variable] = variable;
    map[routine->result] = result;
    return map;
}

static void apply_return(const Pass *pass, const Statement *statement) {
    Routine *routine = pass->routine;
    Variable map[MOST_VARIABLES];
    facts_project(routine->workspace->interface, pass->facts,
                  identity(map, routine, statement->source));
    if (facts_meet(routine->output, routine->workspace->interface))
        mark_callers_stale(routine);
}

static void apply_call(const Pass *pass, const Statement *statement) {
    Routine *callee = statement->callee;
    Workspace *workspace = callee->workspace;
    if (!pass->visit) {
        facts_project(workspace->interface, pass->facts, statement->arguments);
        workspace->is_stale |= facts_meet(callee->input, workspace->interface);
        if (!workspace->is_active && pass->nesting < DEEPEST_NESTING)
            analyze(callee, pass->nesting + 1);
    }
    Variable map[MOST_VARIABLES];
    for (size_t i = 0; i < callee->result; i++)
        map[i] = statement->arguments[i];
    map[callee->result] = statement->target;
    facts_forget(pass->facts, callee->writes | set_of(statement->target));
    facts_instantiate(pass->facts, callee->output, map);
}

static void apply_boundary(const Pass *pass, const Statement *statement) {
    Operands operands = pass->routine->workspace->groups[statement->group];
    if (statement->kind == FORK) {
        facts_forget(pass->facts, statement->forgets);
        facts_copy(operands.start, pass->facts);
        facts_copy(operands.finished, pass->facts);
        return;
    }
    facts_forget(operands.start, statement->written);
    facts_forget(operands.finished, statement->written);
    facts_conjoin(operands.finished, pass->facts);
    facts_copy(pass->facts, statement->kind == NEXT ? operands.start : operands.finished);
}

static void apply_read(Facts *facts, Variable target, Variable base, Annotation annotation) {
    facts_assume(facts, IMPLIES, target, base);
    if (!annotation)
        return;
    facts_assume_suits(facts, annotation, base, target);
    if (annotation == ANNOTATION_SAMEREGION)
        facts_inherit_distinctions(facts, target, base);
    else if (annotation == ANNOTATION_TRADITIONAL)
        facts_inherit_distinctions(facts, target, ROOT);
}

static void apply_definition(Facts *facts, const Statement *statement) {
    Variable target = statement->target, base = statement->base;
    facts_forget(facts, set_of(target));
    switch (statement->kind) {
    case ASSIGN:
        if (statement->source != NO_VARIABLE)
            facts_duplicate(facts, target, statement->source);
        break;
    case READ:
        apply_read(facts, target, base, statement->annotation);
        break;
    case NEW:
        facts_assume(facts, IMPLIES, ROOT, base);
        if (base != NO_VARIABLE)
            facts_duplicate(facts, target, base);
        facts_assume(facts, IMPLIES, ROOT, target);
        break;
    case NEW_REGION:
        facts_assume(facts, IMPLIES, ROOT, base);
        facts_assume(facts, IMPLIES, ROOT, target);
        facts_assume(facts, UNDER, target, base);
        facts_assume_newborn(facts, target);
        break;
    default:
        /* regionof(NULL) is the root, so this is no copy. */
        if (facts_have(facts, UNDER, ROOT, base))
            facts_assume(facts, UNDER, ROOT, target);
        facts_assume(facts, IMPLIES, ROOT, target);
        facts_assume_suits(facts, ANNOTATION_SAMEREGION, base, target);
        facts_inherit_distinctions(facts, target, base);
    }
}

static void apply(const Pass *pass, const Statement *statement) {
    Facts *facts = pass->facts;
    Variable source = statement->source, base = statement->base;
    switch (statement->kind) {
    case WRITE:
    case FORGET:
        break;
    case CHECK:
        facts_assume_suits(facts, statement->annotation, base, source);
        break;
    case CALL:
        apply_call(pass, statement);
        break;
    case RETURN:
        if (!pass->visit)
            apply_return(pass, statement);
        break;
    case ASSUME_NULL:
        facts_assume(facts, IMPLIES, source, TOP);
        break;
    case ASSUME_NOT_NULL:
        facts_assume(facts, IMPLIES, ROOT, source);
        break;
    case ASSUME_EQUAL:
        facts_assume(facts, IMPLIES, source, base);
        facts_assume(facts, IMPLIES, base, source);
        facts_assume_suits(facts, ANNOTATION_SAMEREGION, base, source);
        break;
    case FORK:
    case NEXT:
    case JOIN:
        apply_boundary(pass, statement);
        break;
    default:
        apply_definition(facts, statement);
    }
    facts_forget(facts, statement->forgets);
}

static void run_node(const Pass *pass, const Node *node) {
    facts_copy(pass->facts, node->entry);
    FOR_EACH (statement, node->statements.first) {
        if (pass->visit)
            pass->visit(pass->context, pass->routine, statement, pass->facts);
        apply(pass, statement);
    }
}

/* Every node is visited on every pass, in order, so a FORK always comes before its NEXTs. Returns
 * whether the head of some loop lost a fact. */
static bool run_pass(Routine *routine, unsigned nesting) {
    Workspace *workspace = routine->workspace;
    Pass pass = {routine, workspace->current, nesting, NULL, NULL};
    Variable map[MOST_VARIABLES];
    facts_set_empty(pass.facts);
    facts_instantiate(pass.facts, routine->input, identity(map, routine, NO_VARIABLE));
    facts_meet(routine->nodes.items[0]->entry, pass.facts);
    bool must_repeat = false;
    for (size_t i = 0; i < routine->nodes.count; i++) {
        const Node *node = routine->nodes.items[i];
        run_node(&pass, node);
        for (size_t k = 0; k < node->successors.count; k++) {
            const Node *successor = node->successors.items[k];
            must_repeat |=
                facts_meet(successor->entry, pass.facts) && successor->rank <= node->rank;
        }
    }
    return must_repeat;
}

static void make_open(Routine *routine) {
    facts_set_empty(routine->input);
    routine->workspace->is_stale = true;
}

/* With nothing known at any node, nothing in the routine depends on anything else. */
static void abandon(Routine *routine) {
    routine->is_abandoned = true;
    facts_set_empty(routine->output);
    mark_callers_stale(routine);
    for (size_t i = 0; i < routine->callees.count; i++)
        make_open(routine->callees.items[i]);
}

/* If a callee's output changes meanwhile, the routine waits for the next sweep, by which time the
 * change has gone through all the routines in between. */
static void analyze(Routine *routine, unsigned nesting) {
    Workspace *workspace = routine->workspace;
    workspace->is_active = true;
    for (bool must_run = workspace->is_stale; must_run;) {
        workspace->is_stale = false;
        if (routine->is_abandoned || facts_are_impossible(routine->input))
            break;
        if (workspace->passes++ == MOST_PASSES)
            abandon(routine);
        must_run = !routine->is_abandoned && run_pass(routine, nesting);
    }
    workspace->is_active = false;
}

static void reset(region arena, Routine *routine) {
    size_t count = routine->variable_count, interface_count = routine->result + 1U;
    Workspace *workspace = routine->workspace = ralloc(arena, Workspace);
    workspace->current = facts_new(arena, count);
    workspace->interface = facts_new(arena, interface_count);
    workspace->groups = rarrayalloc(arena, routine->group_count, Operands);
    for (size_t i = 0; i < routine->group_count; i++)
        workspace->groups[i] = (Operands){facts_new(arena, count), facts_new(arena, count)};
    for (size_t i = 0; i < routine->nodes.count; i++)
        routine->nodes.items[i]->entry = facts_new(arena, count);
    routine->input = facts_new(arena, interface_count);
    routine->output = facts_new(arena, interface_count);
    routine->is_abandoned = false;
    if (routine->is_open)
        make_open(routine);
}

static void settle(const Program *program) {
    for (bool any_stale = true; any_stale;) {
        any_stale = false;
        for (size_t i = 0; i < program->routines.count; i++) {
            any_stale |= program->routines.items[i]->workspace->is_stale;
            analyze(program->routines.items[i], 0);
        }
    }
}

void solve(region arena, Program *program) {
    for (size_t i = 0; i < program->routines.count; i++)
        reset(arena, program->routines.items[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        if (program->routines.items[i]->function->frame->jumps_out_of_race)
            abandon(program->routines.items[i]);
    settle(program);
    /* All facts hold of a routine that is never called. Its checks should not go for that. */
    for (size_t i = program->routines.count; i-- > 0;) {
        Routine *routine = program->routines.items[i];
        if (facts_are_impossible(routine->input)) {
            routine->is_uncalled = true;
            make_open(routine);
            analyze(routine, 0);
        }
    }
    settle(program);
}

void replay(Routine *routine, StatementVisitor *visit, void *context) {
    Pass pass = {routine, routine->workspace->current, 0, visit, context};
    for (size_t i = 0; i < routine->nodes.count && !routine->is_abandoned; i++)
        run_node(&pass, routine->nodes.items[i]);
}
