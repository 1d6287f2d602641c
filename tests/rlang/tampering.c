/* The verifier accepts what the solver infers, and refuses it with any one claim added. That no
 * fact can be added also shows the solution to be the greatest. */
#include "suites.h"

#include "flow/flow.h"
#include "rlang/decide.h"
#include "rlang/routines.h"
#include "rlang/solver.h"
#include "rlang/translate.h"
#include "rlang/verify.h"
#include "sema/check.h"
#include "syntax/parse.h"
#include "syntax/tokenize.h"

#include <CUnit/Basic.h>
#include <string.h>

static const char source[] =
    "typedef struct __rc_region *region;\n"
    "void *__rc_alloc(region); region regionof(void *), newsubregion(region); void unknown(void);\n"
    "struct n { struct n *__rcc_sameregion next, *__rcc_parentptr up, *any; };\n"
    "region current;\n"
    "static struct n *cons(region r, struct n *next) {\n"
    "    struct n *n = __rc_alloc(r); n->next = next; return n;\n"
    "}\n"
    "static struct n *chain(region r, int i) { return i ? cons(r, chain(r, i - 1)) : 0; }\n"
    "void adopt(region r, struct n *x, struct n *up) {\n"
    "    struct n *n = __rc_alloc(r); n->up = up; if (r) x->up = up;\n"
    "}\n"
    "struct n *f(struct n *x, struct n *y, int i) {\n"
    "    struct n *done = 0, *child = __rc_alloc(newsubregion(regionof(x)));\n"
    "    child->up = x; child->any = x; child->any = y; x->up = y->any;\n"
    "    while (x) { struct n *next = x->next; x->next = done; done = x; x = next; }\n"
    "    y = cons(current, chain(current, i)); unknown(); y->next = cons(current, y->any);\n"
    "    return done;\n"
    "}\n";

static Program *solved_program(region arena) {
    char *text = memcpy(rstralloc0(arena, sizeof source + 1), source, sizeof source);
    Context *context = context_new(arena, false);
    const TokenizedFile *file = tokenize(context, text, strlen(text));
    const Unit *unit = check_file(context, &file->target, parse(context, file->tokens));
    CU_ASSERT_EQUAL_FATAL(context->diagnostics->error_count, 0);
    analyze_flow(context, &file->target, unit->declarations);
    Program *program = program_new(arena, unit);
    for (size_t i = 0; i < program->routines.count; i++)
        translate_routine(arena, unit, program, program->routines.items[i]);
    solve(arena, program);
    decide(context, program);
    CU_ASSERT_PTR_NULL(verify(arena, program).reason);
    return program;
}

static bool is_refused(const Program *program) {
    return verify(regionof(program), program).reason != NULL;
}

/* Returns whether there was a claim left to make. */
static bool try_claim(const Program *program, bool *claim) {
    if (*claim)
        return false;
    *claim = true;
    CU_ASSERT(is_refused(program));
    *claim = false;
    return true;
}

/* The same, for the claim that the slot is in the region of the first parameter. */
static bool try_home(const Program *program, const Routine *routine, Verdict *verdict) {
    if (verdict->home)
        return false;
    verdict->home = routine_parameter(routine, routine->first_parameter);
    CU_ASSERT(is_refused(program));
    verdict->home = NULL;
    return true;
}

void test_false_verdicts_are_refused(void) {
    region arena = newregion();
    const Program *program = solved_program(arena);
    int checks = 0, counts = 0, guards = 0, homes = 0;
    for (size_t i = 0; i < program->routines.count; i++) {
        FOR_EACH_STATEMENT (statement, program->routines.items[i]) {
            if (statement->kind == CHECK)
                checks += try_claim(program, &statement->verdict->is_removed);
            else if (statement->verdict)
                counts += try_claim(program, &statement->verdict->is_uncounted);
            if (statement->kind == CHECK && statement->annotation == ANNOTATION_PARENTPTR)
                homes += try_home(program, program->routines.items[i], statement->verdict);
            if (statement->callee && statement->callee->guards.count && !statement->proved_guards) {
                statement->proved_guards = 1;
                guards += is_refused(program);
                statement->proved_guards = 0;
            }
        }
    }
    CU_ASSERT_EQUAL(checks, 5);
    CU_ASSERT_EQUAL(homes, 3);
    CU_ASSERT_EQUAL(counts, 1);
    CU_ASSERT_EQUAL(guards, 1);
    deleteregion(arena);
}

/* Returns how many were tried. */
static int try_each_fact(const Program *program, Facts *facts) {
    int tried = 0;
    for (size_t row = 0; row < facts->count * RELATION_COUNT; row++) {
        VariableSet known = facts->rows[row];
        VariableSet missing =
            row % RELATION_COUNT == NOT_UNDER ? 0 : set_below(facts->count) & ~known;
        for (; missing; tried++) {
            facts->rows[row] = known | set_of(set_take(&missing));
            CU_ASSERT(is_refused(program));
        }
        facts->rows[row] = known;
    }
    return tried;
}

void test_false_facts_are_refused(void) {
    region arena = newregion();
    const Program *program = solved_program(arena);
    int tried = 0;
    for (size_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = program->routines.items[i];
        tried += try_each_fact(program, routine->input) + try_each_fact(program, routine->output);
        for (size_t k = 0; k < routine->nodes.count; k++)
            tried += try_each_fact(program, routine->nodes.items[k]->entry);
    }
    CU_ASSERT(tried > 1000);
    deleteregion(arena);
}
