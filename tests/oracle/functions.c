/* A new function only returns a value, or is a constructor or a setter. It grows once called. */
#include "functions.h"

#include "invent.h"
#include "random.h"

#include <string.h>

static struct function *new_function(enum type result, bool may_delete) {
    struct function *function = &program.functions[program.function_count];
    function->index = program.function_count++;
    function->result = result;
    function->may_delete = may_delete;
    return function;
}

static void append(struct function *function, enum statement_kind kind, const struct expr *expr) {
    insert_statement(function, function->length, (struct statement){.kind = kind, .expr = expr});
}

void start_program(unsigned long seed, bool checks_free) {
    seed_random(seed);
    memset(&program, 0, sizeof program);
    program.seed = seed;
    program.checks_free = checks_free;
    append(new_function(T_VOID, true), S_RETURN, NULL);
}

static struct variable *add_variable(struct function *function, enum type type) {
    struct variable *variable = new_variable(function, type, type != T_LONG && percent(22));
    if (variable && is_pointer(type) && !variable->escapes)
        variable->is_volatile = percent(6);
    return variable;
}

struct variable *random_local(struct function *function, enum type type) {
    static const enum type choices[] = {
        T_NODE_PTR, T_NODE_PTR, T_NODE_PTR,  T_NODE_PTR, T_NODE_PTR,   T_NODE_PTR,
        T_NODE_PTR, T_REGION,   T_REGION,    T_REGION,   T_PAIR_PTR,   T_PAIR_PTR,
        T_SLOT,     T_SAME,     T_SAME_SLOT, T_UP_SLOT,  T_HANDLE_PTR, T_UNION,
        T_PAIR,     T_PAIR,     T_NODE,      T_PTRS,     T_PAIRS};
    return add_variable(function, type ? type : ONE_OF(choices));
}

static void make_helper(struct function *function) {
    static const enum type choices[] = {T_NODE_PTR, T_NODE_PTR,  T_NODE_PTR,   T_NODE_PTR, T_REGION,
                                        T_REGION,   T_LONG,      T_PAIR,       T_PAIR,     T_NODE,
                                        T_SLOT,     T_SAME_SLOT, T_HANDLE_PTR, T_PAIR_PTR};
    function->parameter_count = 1 + below(MAX_OPERANDS);
    for (int i = 0; i < function->parameter_count; i++)
        add_variable(function, ONE_OF(choices));
    struct site site = {function, 0, 0};
    append(function, S_RETURN, function->result ? random_value(site, function->result) : NULL);
}

/* Allocates a node in or beside its first argument, and stores the second in it. */
static void make_constructor(struct function *function, enum type first) {
    static const char *const fields[] = {".same", ".same", ".up", ".link"};
    const struct expr *home = name_of(new_variable(function, first, false));
    const struct expr *next = name_of(new_variable(function, T_NODE_PTR, false));
    function->parameter_count = 2;
    function->is_constructor = first == T_REGION;
    struct variable *node = new_variable(function, T_NODE_PTR, false);
    append(function, S_DECLARE,
           allocation(T_NODE_PTR, home->type == T_REGION ? home : regionof(home)));
    function->body[0].variable = node;
    append(function, S_EXPRESSION,
           assignment(member_of(name_of(node), find_member(ONE_OF(fields))), next));
    append(function, S_RETURN, name_of(node));
}

struct function *choose_constructor(const struct function *caller) {
    for (int i = 1; i < program.function_count; i++) {
        struct function *old = &program.functions[i];
        if (old->is_constructor && (caller->may_delete || !old->may_delete))
            return old;
    }
    if (program.function_count == MAX_FUNCTIONS)
        return NULL;
    struct function *function = new_function(T_NODE_PTR, false);
    make_constructor(function, T_REGION);
    return function;
}

struct function *choose_setter(const struct function *caller, enum type pointer) {
    for (int i = 1; i < program.function_count; i++) {
        struct function *old = &program.functions[i];
        if (old->is_setter && old->variables[0].type == pointer &&
            (caller->may_delete || !old->may_delete))
            return old;
    }
    if (program.function_count == MAX_FUNCTIONS)
        return NULL;
    struct function *function = new_function(T_VOID, caller->may_delete && percent(50));
    const struct expr *out = name_of(new_variable(function, pointer, false));
    const struct expr *value = name_of(add_variable(function, types[pointer].target));
    function->parameter_count = 2;
    function->is_setter = true;
    append(function, S_EXPRESSION, assignment(follow(out), value));
    append(function, S_RETURN, NULL);
    return function;
}

struct function *choose_callee(const struct function *caller, enum type result) {
    for (int i = 1; i < program.function_count; i++) {
        struct function *old = &program.functions[i];
        if (old->result == result && (caller->may_delete || !old->may_delete) && percent(75))
            return old;
    }
    if (program.function_count == MAX_FUNCTIONS)
        return NULL;
    struct function *function = new_function(result, caller->may_delete && percent(65));
    function->is_exported = percent(15);
    function->is_indirect = percent(15);
    if (result == T_NODE_PTR && percent(50))
        make_constructor(function, percent(60) ? T_REGION : T_NODE_PTR);
    else
        make_helper(function);
    return function;
}
