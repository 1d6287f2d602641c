/* For a kept check, the value and then the slot's object are traced back through copies and
 * annotated fields to where knowledge of their regions runs out. The trace ignores control flow:
 * it names a likely cause, and proves nothing. */
#include "rlang/reasons.h"

#include "rlang/calls.h"
#include "rlang/facts.h"
#include "rlang/globals.h"
#include "rlang/solver.h"
#include "rlang/text.h"
#include "rlang/translate.h"
#include "rlang/variables.h"
#include "sema/place.h"

enum { LONGEST_TRACE = 32 };

typedef VECTOR(const Step *) Steps;

typedef struct Tracer {
    Context *sameregion context;
    const Program *sameregion program;
    const Routine *sameregion routine;
    Steps *sameregion definitions; /* by cell */
    const Cell *sameregion seen[LONGEST_TRACE];
    size_t seen_count;
} Tracer;

/* The later in this order, the more there is to be done about it. */
typedef enum { CAUSE_NONE, CAUSE_KNOWN, CAUSE_REGION, CAUSE_PARAMETER, CAUSE_OPAQUE } Weight;

typedef struct Cause {
    Weight weight;
    const char *text;
} Cause;

#define CAUSE(weight, ...) ((Cause){weight, rsprintf(t->context->arena, __VA_ARGS__)})

static const char *text_of(const Tracer *t, const Expr *expr) {
    return expr_text(t->context->arena, expr);
}

static Cause trace(Tracer *t, const Cell *cell);

static Cause parameter_cause(const Tracer *t, const Symbol *parameter) {
    const Symbol *function = t->routine->function->symbol;
    const char *kind = "whose callers do not all prove it";
    if (t->routine->is_uncalled)
        kind = "that is never called";
    else if (t->routine->is_open)
        kind = "whose address is taken";
    if (function->is_external)
        return CAUSE(CAUSE_PARAMETER, "the parameter '%s' of an exported function",
                     parameter->name->text);
    return CAUSE(CAUSE_PARAMETER, "the parameter '%s' of a function %s", parameter->name->text,
                 kind);
}

static Cause load_cause(Tracer *t, const Step *load) {
    const Expr *root = place_root(load->expr);
    const char *text = text_of(t, load->expr);
    if (place_is_variant(load->expr))
        return CAUSE(CAUSE_OPAQUE, "'%s', which is in a union", text);
    if (load->moved && load->moved->type->annotation && t->program->distrusts_qualifiers)
        return CAUSE(CAUSE_OPAQUE,
                     "'%s', whose qualifier is not trusted after a lowered error or a call "
                     "without a prototype",
                     text);
    if (load->moved && load->moved->type->annotation == ANNOTATION_SAMEREGION &&
        root->kind != EXPR_NAME)
        return trace(t, load->address);
    if (load->moved && load->moved->type->annotation)
        return CAUSE(CAUSE_PARAMETER, "'%s', which is only known to be '%s'", text,
                     annotation_name(load->moved->type->annotation));
    if (root->kind == EXPR_NAME && root->symbol->is_automatic)
        return CAUSE(CAUSE_OPAQUE, "'%s', which has its address taken", text);
    if (load->expr->type->qualifiers & (QUALIFIER_VOLATILE | QUALIFIER_ATOMIC))
        return CAUSE(CAUSE_OPAQUE, "'%s', which may change at any time", text);
    if (global_at(t->program, load->expr) != NO_VARIABLE)
        return CAUSE(CAUSE_PARAMETER, "the global '%s', which a call or a store may have changed",
                     text);
    if (load->expr == root && root->kind == EXPR_NAME)
        return CAUSE(CAUSE_OPAQUE, "'%s', which is not among the %d globals that rcc follows", text,
                     MOST_GLOBALS);
    return CAUSE(CAUSE_OPAQUE, "'%s', which has no qualifier", text);
}

static Cause call_cause(Tracer *t, const Step *call) {
    const char *callee = text_of(t, call->expr->left);
    switch (call_kind(call)) {
    case CALLS_ALLOCATOR:
    case CALLS_REGIONOF:
    case CALLS_SEARCH:
    case CALLS_WRITER:
        return trace(t, step_base(call));
    case CALLS_NEWREGION:
    case CALLS_NEWSUBREGION:
        return CAUSE(CAUSE_REGION, "the region made on line %u", call->expr->token->line);
    case CALLS_MALLOC:
        return CAUSE(CAUSE_KNOWN, "'%s', outside every region", callee);
    case CALLS_ROUTINE:
        return CAUSE(CAUSE_PARAMETER, "'%s', whose result is not tied to the slot's region",
                     callee);
    default:
        return CAUSE(CAUSE_OPAQUE, "'%s', which is not a static function of this file", callee);
    }
}

static Cause step_cause(Tracer *t, const Step *step) {
    const Cell *target = step->target;
    switch (step->kind) {
    case STEP_COPY:
        return trace(t, step->source);
    case STEP_LOAD:
        return load_cause(t, step);
    case STEP_CALL:
        return call_cause(t, step);
    case STEP_STATIC:
        return CAUSE(CAUSE_KNOWN, "%s", "an address outside every region");
    case STEP_NULL:
    case STEP_UNDEFINE:
        return (Cause){0};
    default:
        return CAUSE(CAUSE_OPAQUE, "'%s', which is set in a way that rcc cannot follow",
                     target->local ? target->local->symbol->name->text
                                   : text_of(t, target->origin));
    }
}

static bool is_parameter(const Function *function, const Cell *cell) {
    for (size_t i = 0; cell->local && i < function->parameters.count; i++)
        if (function->parameters.items[i] == cell->local->symbol)
            return true;
    return false;
}

static Cause trace(Tracer *t, const Cell *cell) {
    Cause best = {0};
    for (size_t i = 0; i < t->seen_count; i++)
        if (t->seen[i] == cell)
            return best;
    if (!cell || t->seen_count == LONGEST_TRACE)
        return best;
    t->seen[t->seen_count++] = cell;
    if (is_parameter(t->routine->function, cell))
        best = parameter_cause(t, cell->local->symbol);
    Steps definitions = t->definitions[cell->index];
    for (size_t i = 0; i < definitions.count && i < LONGEST_TRACE; i++) {
        Cause cause = step_cause(t, definitions.items[i]);
        if (cause.weight && cause.weight >= best.weight)
            best = cause;
    }
    return best;
}

static Cause cause_of(Tracer *t, const Cell *cell) {
    t->seen_count = 0;
    return trace(t, cell);
}

static const char *why_kept(Tracer *t, const Statement *check, const Facts *facts) {
    region arena = t->context->arena;
    const Step *store = check->step;
    const char *value = text_of(t, store->expr->right);
    if (facts_are_impossible(facts))
        return "the store is never reached";
    if (facts_show_unsuited(facts, check->annotation, check->base, check->source))
        return rsprintf(arena, "it fails unless '%s' is null", value);
    if (t->routine->is_crowded)
        return rsprintf(arena, "the function is over the budget of %d pointers in play at once",
                        MOST_VARIABLES);
    if (check->verdict->is_guarded) {
        const Guard *guard = &t->routine->guards.items[check->verdict->guard];
        if (guard->failing_call)
            return rsprintf(arena,
                            "the call on line %u cannot prove it; it runs for %zu of the %zu calls",
                            guard->failing_call->expr->token->line,
                            t->routine->call_count - guard->proving_calls, t->routine->call_count);
    }
    Cause of_value = cause_of(t, store->source), of_slot = {0};
    if (check->annotation != ANNOTATION_TRADITIONAL)
        of_slot = cause_of(t, store->address);
    if (of_slot.weight > of_value.weight && of_value.weight)
        return rsprintf(arena, "the slot's object comes from %s, and '%s' from %s", of_slot.text,
                        value, of_value.text);
    const char *quoted = rsprintf(arena, "'%s', which ", value);
    if (of_value.weight && after_prefix(of_value.text, quoted))
        return rsprintf(arena, "'%s' %s", value, after_prefix(of_value.text, quoted));
    if (of_value.weight)
        return rsprintf(arena, "'%s' comes from %s", value, of_value.text);
    return rsprintf(arena, "nothing ties '%s' to the slot's region", value);
}

static const char *why_removed(const Tracer *t, const Statement *check, const Facts *facts) {
    const char *value = check->step->moved->member ? "the value"
                                                   : rsprintf(t->context->arena, "'%s'",
                                                              text_of(t, check->step->expr->right));
    const char *where = "in the slot's region or an ancestor";
    if (check->annotation == ANNOTATION_TRADITIONAL ||
        facts_have(facts, UNDER, ROOT, check->source))
        where = "outside every region";
    else if (facts_show_alike(facts, check->base, check->source))
        where = "in the slot's region";
    if (facts_show_null(facts, check->source))
        return rsprintf(t->context->arena, "%s is null", value);
    return rsprintf(t->context->arena, "%s is %s%s", value,
                    facts_have(facts, IMPLIES, ROOT, check->source) ? "" : "null or ", where);
}

static const char *why_abandoned(region arena, const Frame *frame) {
    if (frame->jumps_out_of_race)
        return "the function jumps out of an operand whose order C leaves open";
    return rsprintf(arena, "the function is over the budget of %d passes", MOST_PASSES);
}

static void give_reason(void *context, Routine *routine, Statement *statement, const Facts *facts) {
    (void)routine;
    if (statement->kind == CHECK && !statement->verdict->reason)
        statement->verdict->reason = statement->verdict->is_removed
                                         ? why_removed(context, statement, facts)
                                         : why_kept(context, statement, facts);
}

void give_reasons(Context *context, const Program *program) {
    Tracer *t = ralloc(context->arena, Tracer);
    t->context = context;
    t->program = program;
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = program->routines.items[i];
        const Frame *frame = routine->function->frame;
        t->routine = routine;
        t->definitions = rarrayalloc(context->arena, frame->cells.count, Steps);
        for (size_t k = 0; k < frame->steps.count; k++)
            if (frame->steps.items[k]->target)
                VECTOR_PUSH(context->arena, t->definitions[frame->steps.items[k]->target->index],
                            frame->steps.items[k]);
        replay(routine, give_reason, t);
        FOR_EACH_STATEMENT (statement, routine)
            if (statement->kind == CHECK && routine->is_abandoned)
                statement->verdict->reason = why_abandoned(context->arena, frame);
    }
}
