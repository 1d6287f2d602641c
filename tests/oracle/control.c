/* Braces go around lines that are there already, and labels anywhere, so jumps cross scopes. */
#include "control.h"

#include "actions.h"
#include "flow.h"
#include "random.h"

#include <stddef.h>

/* Encloses some statements, if there are any, and sets `end` to the site of the closer. */
static bool enclose(struct site site, struct statement opener, struct statement closer,
                    struct site *end) {
    *end = site;
    if (!skip(end, 1 + below(5)) || end->position == site.position)
        return false;
    insert_statement(site.function, end->position++, closer);
    insert_statement(site.function, site.position, opener);
    return true;
}

bool add_branch(struct site site) {
    struct statement opener = {.kind = S_IF, .expr = random_condition(site)};
    struct site end;
    if (!enclose(site, opener, (struct statement){.kind = S_END}, &end))
        return false;
    if (percent(60))
        return true;
    put(&end, S_ELSE, NULL);
    return analyse(site.function) && put_action(&end, random_variable_assignment(end));
}

bool add_loop(struct site site) {
    const struct expr *again = draw_from(percent(70) ? "110" : "10");
    struct statement opener = {.kind = S_WHILE, .expr = again}, closer = {.kind = S_END_WHILE};
    int choice = below(10);
    if (choice < 3) {
        opener = (struct statement){.kind = S_DO};
        closer = (struct statement){.kind = S_END_DO, .expr = again};
    } else if (choice < 7) {
        closer.expr = random_variable_assignment(site);
    }
    struct site end;
    return enclose(site, opener, closer, &end);
}

/* Cases go anywhere in the body, so some jump into scopes. */
bool add_switch(struct site site) {
    static const char *const cycles[] = {"01", "012", "10", "021"};
    struct statement opener = {.kind = S_SWITCH, .expr = draw_from(ONE_OF(cycles))};
    struct site end, label = site;
    if (!enclose(site, opener, (struct statement){.kind = S_END}, &end))
        return false;
    label.position += 1 + below(end.position - site.position);
    if (percent(50))
        put(&label, S_BREAK, NULL);
    put(&label, S_CASE, NULL)->number = 1;
    site.position++;
    put(&site, S_CASE, NULL)->number = 0;
    return true;
}

bool add_jump(struct site site) {
    static const enum statement_kind kinds[] = {S_BREAK,    S_BREAK,    S_BREAK,   S_CONTINUE,
                                                S_CONTINUE, S_CONTINUE, S_LONGJMP, S_RETURN};
    enum statement_kind kind = ONE_OF(kinds);
    enum type result = site.function->result;
    if (kind == S_LONGJMP && enclosing(site.function, site.position, S_SETJMP) < 0)
        return false;
    if (kind != S_RETURN) {
        put(&site, kind, percent(85) ? random_condition(site) : NULL);
        return true;
    }
    if (site.function->index == 0 && site.position < site.function->length - 4)
        return false;
    const struct expr *value = result ? random_value(site, result) : NULL;
    put(&site, S_IF, random_condition(site));
    put(&site, S_RETURN, value);
    put(&site, S_END, NULL);
    return true;
}

bool add_goto(struct site site) {
    struct site label = site;
    label.position += below(12) - 4;
    if (label.position < 0 || label.position >= site.function->length)
        return false;
    bool is_forward = label.position >= site.position;
    put(&site, S_GOTO, is_forward ? random_condition(site) : draw_from("10"))->number =
        program.label_count;
    label.position += is_forward;
    put(&label, S_LABEL, NULL)->number = program.label_count++;
    maybe_sweep(&label, 50);
    return true;
}

/* The longjmp goes inside the block, or into a function that may be called from there. */
bool add_setjmp(struct site site) {
    struct site end;
    if (!enclose(site, (struct statement){.kind = S_SETJMP}, (struct statement){.kind = S_END},
                 &end))
        return false;
    struct site after = end, jump = end;
    after.position++;
    maybe_sweep(&after, 70);
    jump.function = &program.functions[below(program.function_count)];
    if (jump.function->length + MAX_EDIT > MAX_STATEMENTS)
        return false;
    if (jump.function == site.function)
        jump.position -= below(end.position - site.position);
    else
        jump.position = jump.function->length - 1;
    put(&jump, S_LONGJMP, draw_from(percent(50) ? "10" : "01"));
    return true;
}
