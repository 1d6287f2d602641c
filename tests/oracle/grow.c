/* Grows a program one random edit at a time. The model runs it after each, and the edit stays only
 * if the program still has exactly one right outcome. So edits need not know what is safe. */
#include "grow.h"

#include "block_edits.h"
#include "control.h"
#include "edits.h"
#include "execute.h"
#include "flow.h"
#include "functions.h"
#include "lives.h"
#include "random.h"

enum { EDITS = 11, TRIES = 20, TWISTS = 2, TWIST_TRIES = 120, NESTING = 2 };

static const struct {
    edit *change;
    int weight;
} edits[] = {{add_assignment, 14},   {add_variable_assignment, 5},
             {add_field_store, 12},  {add_guarded_store, 3},
             {add_relatives, 6},     {add_union_write, 3},
             {add_libc_call, 9},     {add_call, 8},
             {add_recursion, 3},     {add_declaration, 6},
             {add_sole_holder, 6},   {add_scope, 2},
             {add_sweep, 2},         {add_branch, 3},
             {add_loop, 6},          {add_switch, 2},
             {add_jump, 6},          {add_goto, 4},
             {add_setjmp, 2},        {add_union_copy, 12},
             {add_out_parameter, 5}, {add_sole_copy, 6},
             {add_waiting, 8},       {add_cleanup, 4},
             {add_reset, 4}};

static struct program accepted;

static edit *random_edit(void) {
    static edit *const block_edits[] = {add_block, add_block,         add_block,          add_free,
                                        add_ring,  add_delayed_scope, add_abandoned_scope};
    if (program.checks_free && percent(35))
        return ONE_OF(block_edits);
    for (;;) {
        int i = below(COUNT_OF(edits));
        if (below(20) < edits[i].weight)
            return edits[i].change;
    }
}

/* A place that the last run reached. */
static struct site random_site(void) {
    for (;;) {
        struct function *function =
            &program.functions[percent(35) ? 0 : below(program.function_count)];
        int position = below(function->length), other = below(function->length);
        position = other > position ? other : position; /* later lines see more variables */
        if (function->body[position].reached)
            return (struct site){function, position, NESTING};
    }
}

static bool apply(edit *change, struct site site) {
    if (site.function->length + MAX_EDIT > MAX_STATEMENTS || !change(site))
        return false;
    for (int i = 0; i < program.function_count; i++)
        if (!analyse(&program.functions[i]))
            return false;
    return true;
}

static bool is_idle(const struct statement *statement) {
    return statement->kind == S_EXPRESSION && statement->expr->op != E_CALL &&
           statement->expr->op != E_SWEEP && statement->expr->op != E_DELAY &&
           statement->expr->op != E_UNDELAY && !statement->moved_pointer;
}

/* Nearly all of the program runs, and new stores do more than put NULL over NULL. */
static bool is_worth_keeping(void) {
    int unreached = 0, idle = 0;
    for (int i = 0; i < program.function_count; i++)
        for (int j = 0; j < program.functions[i].length; j++) {
            const struct statement *statement = &program.functions[i].body[j];
            unreached += !statement->reached && statement->expr;
            idle += statement->is_new && statement->reached && is_idle(statement);
        }
    return unreached <= 3 && (idle == 0 || percent(1));
}

static void accept(void) {
    for (int i = 0; i < program.function_count; i++)
        for (int j = 0; j < program.functions[i].length; j++)
            program.functions[i].body[j].is_new = false;
    accepted = program;
}

static void try_edit(edit *change, bool at_end) {
    for (int tries = 0; tries < TRIES; tries++) {
        struct function *entry = &program.functions[0];
        struct site site = at_end ? (struct site){entry, entry->length - 1, 1} : random_site();
        if (apply(change, site) && run_program(0, NULL) == FINISHED && is_worth_keeping()) {
            accept();
            return;
        }
        program = accepted;
    }
}

static bool earlier_runs_hold(void) {
    for (int twist = program.twist_count - 1; twist > 0; twist--)
        if (run_program(twist, NULL) != STOPPED)
            return false;
    return run_program(0, NULL) == FINISHED;
}

/* The best twist spoils a store that was there before: an inference that overlooks the twist then
 * removes a check that is needed. */
static void try_twist(edit *twist) {
    for (int tries = 0; tries < TWIST_TRIES; tries++) {
        if (apply(twist, random_site()) && run_program(program.twist_count, NULL) == STOPPED &&
            machine.stopped_by_free == (twist == add_bad_free) &&
            (!machine.stopped_at->is_new || tries > TWIST_TRIES * 2 / 3) && earlier_runs_hold()) {
            accept();
            return;
        }
        program = accepted;
    }
}

void grow_program(unsigned long seed, bool checks_free) {
    start_program(seed, checks_free);
    analyse(&program.functions[0]);
    run_program(0, NULL);
    accept();
    try_edit(add_relatives, true);
    try_edit(add_declaration, true);
    if (checks_free)
        try_edit(add_block, true);
    for (int i = 0; i < EDITS; i++)
        try_edit(random_edit(), false);
    for (int i = 0; i < TWISTS; i++)
        try_twist(checks_free && percent(80) ? add_bad_free : add_twist);
}
