#include "rlang/print.h"

#include "rlang/facts.h"
#include "rlang/text.h"
#include "rlang/translate.h"
#include "sema/place.h"

typedef struct Printer {
    region arena;
    FILE *output;
    const Program *program;
    const Routine *routine;
    VECTOR(const Tag *) records;
} Printer;

/* Names */

static const Symbol *parameter_of(const Routine *routine, size_t i) {
    return routine->function->parameters.items[routine->parameter_positions[i]];
}

static const char *interface_name(const Printer *p, Variable variable) {
    if (variable == p->routine->result)
        return "";
    if (variable >= p->routine->first_parameter)
        return parameter_of(p->routine, variable - p->routine->first_parameter)->name->text;
    return expr_text(p->arena, p->program->globals.items[variable - FIRST_GLOBAL].place);
}

static const char *variable_name(const Printer *p, Variable variable, const Cell *cell) {
    if (variable == TOP || variable == ROOT)
        return variable == TOP ? "null" : "traditional";
    if (variable <= p->routine->result)
        return interface_name(p, variable);
    if (!cell)
        return "?";
    if (cell->local)
        return rsprintf(p->arena, "%s%s", cell->local->symbol->name->text, cell->path);
    return rsprintf(p->arena, "t%zu", cell->index);
}

static const char *region_of(const Printer *p, Variable variable) {
    return variable == ROOT ? "R_T" : rsprintf(p->arena, "ρ%s", interface_name(p, variable));
}

/* Facts */

/* What a slot of `base` with this annotation requires of `value`; both name regions. */
static const char *property(const Printer *p, Annotation annotation, const char *base,
                            const char *value) {
    if (annotation == ANNOTATION_PARENTPTR)
        return rsprintf(p->arena, "%s ≤ %s", base, value);
    return rsprintf(p->arena, "%s = ⊤ ∨ %s = %s", value, value,
                    annotation == ANNOTATION_SAMEREGION ? base : "R_T");
}

/* The strongest of the paper's forms that holds of two variables that may not be null. */
static const char *relation_text(const Printer *p, const Facts *facts, Variable x, Variable y) {
    const char *a = region_of(p, x), *b = region_of(p, y);
    bool x_needs_y = facts_have(facts, IMPLIES, x, y), y_needs_x = facts_have(facts, IMPLIES, y, x);
    if (facts_show_alike(facts, x, y)) {
        if (x_needs_y == y_needs_x)
            return rsprintf(p->arena, "%s %s %s", a, x_needs_y ? "=" : "≈", b);
        return rsprintf(p->arena, "(%s)",
                        property(p, ANNOTATION_SAMEREGION, x_needs_y ? b : a, x_needs_y ? a : b));
    }
    if (y != ROOT && facts_have(facts, UNDER, x, y))
        return rsprintf(p->arena, "%s %s %s", a, y_needs_x ? "≤" : "≲", b);
    if (facts_have(facts, UNDER, y, x))
        return rsprintf(p->arena, "%s %s %s", b, x_needs_y ? "≤" : "≲", a);
    return NULL;
}

static const char *conjoined(const Printer *p, const char *text, const char *fact) {
    return text && fact ? rsprintf(p->arena, "%s ∧ %s", text, fact) : (fact ? fact : text);
}

/* The facts that relate each variable from `first` to `last` with those before it. */
static const char *facts_text(const Printer *p, const Facts *facts, Variable first, Variable last) {
    if (facts_are_impossible(facts))
        return "false";
    const char *text = NULL;
    for (Variable x = first; x <= last; x++) {
        bool is_null = facts_show_null(facts, x);
        if (is_null || facts_have(facts, IMPLIES, ROOT, x))
            text = conjoined(p, text,
                             rsprintf(p->arena, "%s %s ⊤", region_of(p, x), is_null ? "=" : "≠"));
        for (Variable y = ROOT; y < x && !is_null; y++)
            if (!facts_show_null(facts, y))
                text = conjoined(p, text, relation_text(p, facts, x, y));
    }
    return text ? text : "true";
}

/* Statements */

static const char *field_name(const Step *step) {
    return step_member(step) && step_member(step)->name ? step_member(step)->name->text : "*";
}

static void print_call(const Printer *p, const Statement *s) {
    const Routine *callee = s->callee;
    fprintf(p->output, "%s(", callee->function->symbol->name->text);
    for (size_t i = 0; i < callee->parameter_count; i++)
        fprintf(p->output, "%s%s", i ? ", " : "",
                variable_name(p, s->arguments[callee->first_parameter + i],
                              step_argument(s->step, callee->parameter_positions[i])));
    fputs(s->proved_guards ? ")  -- proves a guarded chk" : ")", p->output);
}

static void print_check(const Printer *p, const Statement *s, const char *base,
                        const char *source) {
    const char *verdict =
        s->verdict->is_guarded && p->routine->guards.items[s->verdict->guard].proving_calls
            ? "guarded"
            : "kept";
    fprintf(p->output, "chk %s  -- %s",
            property(p, s->annotation, rsprintf(p->arena, "ρ%s", base),
                     rsprintf(p->arena, "ρ%s", source)),
            s->verdict->is_removed ? "removed" : verdict);
}

static void print_operation(const Printer *p, const Statement *s) {
    const Step *step = s->step;
    const char *source =
        variable_name(p, s->source,
                      s->kind == ASSUME_NOT_NULL && step->kind != STEP_IS_NOT_NULL ? step->address
                                                                                   : step->source);
    const char *base = variable_name(p, s->base, step_base(step));
    static const char *const prefixes[] = {
        [NEW] = "new @ ", [NEW_REGION] = "newsubregion ", [REGION_OF] = "regionof "};
    switch (s->kind) {
    case ASSIGN:
        fputs(step->kind == STEP_CALL ? expr_text(p->arena, step->expr) : source, p->output);
        break;
    case READ:
        fprintf(p->output, "%s.%s", base, field_name(step));
        break;
    case WRITE:
        fprintf(p->output, "%s.%s = %s%s", base, field_name(step), source,
                s->verdict && s->verdict->is_uncounted ? "  -- not counted" : "");
        break;
    case CHECK:
        print_check(p, s, base, source);
        break;
    case CALL:
        print_call(p, s);
        break;
    case RETURN:
        fprintf(p->output, "return%s%s", step->source ? " " : "", step->source ? source : "");
        break;
    case ASSUME_NULL:
    case ASSUME_NOT_NULL:
        fprintf(p->output, "assume ρ%s %s ⊤", source, s->kind == ASSUME_NULL ? "=" : "≠");
        break;
    case ASSUME_EQUAL:
        fprintf(p->output, "assume ρ%s = ρ%s", source, base);
        break;
    case FORGET:
        fputs("forget", p->output);
        for (VariableSet globals = s->forgets & program_globals(p->program); globals;)
            fprintf(p->output, " %s", interface_name(p, set_take(&globals)));
        break;
    case FORK:
    case NEXT:
    case JOIN:
        fputs((const char *[]){"unordered {", "} and {", "}"}[s->kind - FORK], p->output);
        break;
    default:
        fprintf(p->output, "%s%s", prefixes[s->kind], base);
    }
}

/* One that only leads to a later one. */
static bool is_passage(const Node *node) {
    return node->rank && !node->statements.first && node->successors.count == 1 &&
           node->successors.items[0]->rank > node->rank;
}

static size_t destination(const Node *node) {
    while (is_passage(node))
        node = node->successors.items[0];
    return node->rank;
}

static void print_node(const Printer *p, const Node *node) {
    if (is_passage(node) || (!node->statements.first && !node->successors.count))
        return;
    fprintf(p->output, "  b%zu:\n", node->rank);
    FOR_EACH (s, node->statements.first) {
        if (!s->step)
            continue;
        fputs("    ", p->output);
        if (s->target != NO_VARIABLE)
            fprintf(p->output, "%s = ", variable_name(p, s->target, s->step->target));
        print_operation(p, s);
        fputc('\n', p->output);
    }
    bool returns = node->statements.last && node->statements.last->kind == RETURN;
    for (size_t i = 0; i < node->successors.count && !returns; i++)
        fprintf(p->output, "%s b%zu%s", i ? " |" : "    goto",
                destination(node->successors.items[i]),
                i + 1 == node->successors.count ? "\n" : "");
}

/* Declarations */

static const char *pointer_type(const Printer *p, const Type *type, const char *region_name) {
    const char *target = pointee_text(type);
    if (!type->base->tag || is_among(target, "region data"))
        return rsprintf(p->arena, "%s@%s", target, region_name);
    return rsprintf(p->arena, "%s[%s]@%s", target, region_name, region_name);
}

static void print_record(Printer *p, const Type *type) {
    if (!type || type->kind != TYPE_RECORD || !type->tag->name || !type_holds_pointers(type) ||
        name_is(type->tag->name, "__rc_region"))
        return;
    for (size_t i = 0; i < p->records.count; i++)
        if (p->records.items[i] == type->tag)
            return;
    VECTOR_PUSH(p->arena, p->records, type->tag);
    fprintf(p->output, "struct %s[ρ] {\n", type->tag->name->text);
    for (size_t i = 0; i < type->tag->fields.count; i++) {
        const Member *field = type->tag->fields.items[i];
        const Type *slot = type_element(field->type);
        if (type_is_data_pointer(slot))
            fprintf(p->output, "  %s: ∃ρ'%s%s. %s\n", field->name->text,
                    slot->annotation ? " / " : "",
                    slot->annotation ? property(p, slot->annotation, "ρ", "ρ'") : "",
                    pointer_type(p, slot, "ρ'"));
    }
    fputs("}\n\n", p->output);
}

static void print_routine(Printer *p, const Routine *routine) {
    const Function *function = routine->function;
    p->routine = routine;
    for (size_t i = 0; i < function->frame->cells.count; i++)
        print_record(p, type_pointee(function->frame->cells.items[i]->type));

    const char *regions = "", *parameters = "";
    for (size_t i = 0; i < routine->parameter_count; i++) {
        const Symbol *parameter = parameter_of(routine, i);
        const char *region_name = region_of(p, (Variable)(routine->first_parameter + i)),
                   *comma = i ? ", " : "";
        regions = rsprintf(p->arena, "%s%s%s", regions, comma, region_name);
        parameters = rsprintf(p->arena, "%s%s%s: %s", parameters, comma, parameter->name->text,
                              pointer_type(p, parameter->type, region_name));
    }
    Variable result = routine->result;
    const Type *result_type = function->symbol->type->base;
    fprintf(p->output, "%s[%s](%s)\n", function->symbol->name->text, regions, parameters);
    fprintf(p->output, "  input:  %s\n", facts_text(p, routine->input, FIRST_GLOBAL, result - 1));
    if (type_is_data_pointer(result_type))
        fprintf(p->output, "  result: ∃ρ / %s. %s\n",
                facts_text(p, routine->output, result, result), pointer_type(p, result_type, "ρ"));
    fprintf(p->output, "  output: %s\n", facts_text(p, routine->output, FIRST_GLOBAL, result - 1));
    for (size_t i = 0; i < routine->nodes.count; i++)
        print_node(p, routine->nodes.items[i]);
    fputc('\n', p->output);
}

void print_program(region arena, FILE *output, const Program *program) {
    Printer *p = ralloc(arena, Printer);
    p->arena = arena;
    p->output = output;
    p->program = program;
    for (size_t i = 0; i < program->routines.count; i++)
        if (!program->routines.items[i]->function->body->span.first->origin->is_system)
            print_routine(p, program->routines.items[i]);
}
