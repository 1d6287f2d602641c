/* Matches braces, resolves jumps and names, and solves liveness backwards to a fixed point. */
#include "flow.h"

static bool matches(enum statement_kind opener, enum statement_kind closer) {
    if (closer == S_ELSE)
        return opener == S_IF;
    return (opener == S_WHILE) == (closer == S_END_WHILE) &&
           (opener == S_DO) == (closer == S_END_DO);
}

/* A closer's `block` is the block that it closes. */
static bool match_braces(struct function *function) {
    int stack[MAX_STATEMENTS + 1] = {-1}, depth = 0;
    for (int i = 0; i < function->length; i++) {
        struct statement *statement = &function->body[i];
        statement->block = stack[depth];
        if (closes_block(statement->kind)) {
            if (depth == 0 || !matches(function->body[stack[depth]].kind, statement->kind))
                return false;
            function->body[stack[depth--]].closer = i;
        }
        if (opens_block(statement->kind))
            stack[++depth] = i;
    }
    return depth == 0;
}

int enclosing(const struct function *function, int position, enum statement_kind kind) {
    do
        position = function->body[position].block;
    while (position >= 0 && function->body[position].kind != kind);
    return position;
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int find_label(const struct function *function, int label) {
    for (int i = 0; i < function->length; i++)
        if (function->body[i].kind == S_LABEL && function->body[i].number == label)
            return i;
    return -1;
}

static bool is_valid_case(const struct function *function, int position) {
    int owner = enclosing(function, position, S_SWITCH);
    for (int i = owner + 1; i < position; i++)
        if (function->body[i].kind == S_CASE && enclosing(function, i, S_SWITCH) == owner &&
            function->body[i].number == function->body[position].number)
            return false;
    return owner >= 0;
}

/* Negative if the statement is out of place. */
static int find_target(const struct function *function, int position) {
    const struct statement *body = function->body, *statement = &body[position];
    int left = larger(enclosing(function, position, S_WHILE), enclosing(function, position, S_DO));
    switch (statement->kind) {
    case S_BREAK:
        left = larger(left, enclosing(function, position, S_SWITCH));
        return left < 0 ? -1 : body[left].closer + 1;
    case S_CONTINUE:
        return left < 0 ? -1 : body[left].closer;
    case S_END_WHILE:
    case S_END_DO:
        return statement->block;
    case S_GOTO:
        return find_label(function, statement->number);
    case S_CASE:
        return is_valid_case(function, position) ? position + 1 : -1;
    default:
        return (opens_block(statement->kind) ? statement->closer : position) + 1;
    }
}

static void find_scopes(struct function *function) {
    for (int i = 0; i < function->length; i++) {
        struct variable *variable = function->body[i].variable;
        if (!variable)
            continue;
        variable->declared = i;
        variable->opened = function->body[i].block;
        variable->closed =
            variable->opened < 0 ? MAX_STATEMENTS : function->body[variable->opened].closer;
    }
}

static bool in_scope(const struct variable *variable, int position) {
    return variable->declared < position && position <= variable->closed;
}

bool is_visible(const struct function *function, const struct variable *variable, int position) {
    for (int i = 0; i < function->variable_count; i++) {
        const struct variable *other = &function->variables[i];
        if (other->name == variable->name && other->declared > variable->declared &&
            in_scope(other, position))
            return false;
    }
    return in_scope(variable, position);
}

/* Names are looked up just after the statement: a declaration's own is visible in its initialiser,
 * and a loop body's are not visible in the closer. */
static bool names_resolve(const struct function *function, int position) {
    const struct statement *statement = &function->body[position];
    const struct variable *declared = statement->variable;
    unsigned mentions = statement->expr ? statement->expr->mentions : 0;
    for (int i = 0; i < function->variable_count; i++) {
        const struct variable *variable = &function->variables[i];
        if (mentions >> i & 1 && !is_visible(function, variable, position + 1))
            return false;
        if (declared && declared != variable && declared->name == variable->name &&
            declared->opened == variable->opened)
            return false;
    }
    return true;
}

struct cells overwritten_by(const struct statement *statement) {
    if (statement->variable)
        return (struct cells){cells_of(statement->variable), cells_of(statement->variable)};
    if (!statement->expr || !writes_first_operand(statement->expr->op))
        return (struct cells){0, 0};
    const struct expr *place = statement->expr->operands[0]->operands[0];
    return (struct cells){place->named, place->op == E_VARIABLE ? place->named : 0};
}

struct cells live_during(const struct statement *statement) {
    struct cells dead = overwritten_by(statement), live = statement->live_after;
    return (struct cells){live.must & ~dead.must, live.may & ~dead.may};
}

static struct cells live_in_successors(const struct function *function, int position) {
    const struct statement *body = function->body, *statement = &body[position];
    if (statement->kind == S_RETURN)
        return (struct cells){0, 0};
    struct cells next = statement[1].live_before, target = body[statement->target].live_before;
    switch (statement->kind) {
    case S_BLOCK:
    case S_DO:
        return next;
    case S_ELSE:
    case S_END_WHILE:
        return target;
    case S_LONGJMP:
        return (struct cells){statement->expr ? next.must : 0, next.may};
    case S_SWITCH:
        for (int i = position + 1; i < statement->closer; i++)
            if (body[i].kind == S_CASE && enclosing(function, i, S_SWITCH) == position)
                target = either(target, body[i].live_before);
        return target;
    default:
        return statement->expr || statement->kind == S_SETJMP ? either(next, target) : target;
    }
}

/* A value ends with its block, even if a jump past the declaration may then read the variable. */
static uint64_t cells_outside_their_blocks(const struct function *function, int position) {
    uint64_t cells = 0;
    for (int i = 0; i < function->variable_count; i++) {
        const struct variable *variable = &function->variables[i];
        if (position <= variable->opened || position > variable->closed)
            cells |= cells_of(variable);
    }
    return cells;
}

static bool update_liveness(struct function *function, int position) {
    struct statement *statement = &function->body[position];
    /* What is read only if a longjmp comes back may or may not count. */
    struct cells landing = {0, 0};
    for (int i = position; (i = enclosing(function, i, S_SETJMP)) >= 0;)
        landing.may |= function->body[function->body[i].target].live_before.may;
    statement->live_after = live_in_successors(function, position);
    struct cells old = statement->live_before, live = either(live_during(statement), landing);
    statement->live_if_longjmp = landing.may;
    statement->live_before = statement->expr ? either(live, statement->expr->reads) : live;
    statement->live_before.must &= ~cells_outside_their_blocks(function, position);
    return old.must != statement->live_before.must || old.may != statement->live_before.may;
}

bool analyse(struct function *function) {
    if (!match_braces(function))
        return false;
    find_scopes(function);
    for (int i = 0; i < function->length; i++) {
        struct statement *statement = &function->body[i];
        statement->live_before = (struct cells){0, 0};
        statement->target = find_target(function, i);
        if (statement->target < 0 || !names_resolve(function, i))
            return false;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = function->length; i-- > 0;)
            changed |= update_liveness(function, i);
    }
    return true;
}
