/* Builds the parts of a program. */
#include "program.h"

#include <assert.h>
#include <string.h>

const struct variable globals[GLOBAL_COUNT] = {
    {.index = 0, .global = "current", .type = T_REGION},
    {.index = 1, .global = "chosen", .type = T_REGION, .escapes = true},
    {.index = 2, .global = "head", .type = T_NODE_PTR},
    {.index = 3, .global = "tail", .type = T_NODE_PTR, .escapes = true},
    {.index = 4, .global = "spare", .type = T_PAIR, .escapes = true},
    {.index = 5, .global = "table", .type = T_PTRS, .escapes = true},
    {.index = 6, .global = "anchor", .type = T_NODE, .escapes = true},
    {.index = 7, .global = "cursor", .type = T_PAIR_PTR},
    {.index = 8, .global = "where", .type = T_HANDLE_PTR},
    {.index = 9, .global = "rooted", .type = T_ROOT},
};

struct program program;

enum { MAX_EXPRS = 1 << 14 };
static struct expr exprs[MAX_EXPRS];

bool opens_block(enum statement_kind kind) {
    return kind <= S_ELSE;
}

bool closes_block(enum statement_kind kind) {
    return kind >= S_ELSE && kind <= S_END_DO;
}

bool is_plain(const struct variable *variable) {
    return variable && !variable->global && !variable->escapes;
}

bool is_place(const struct expr *expr) {
    return expr->op == E_MEMBER ? is_place(expr->operands[0]) : expr->op <= E_FOLLOW;
}

static uint64_t cell_range(int first, enum type type) {
    return ((UINT64_C(1) << types[type].cells) - 1) << first;
}

uint64_t cells_of(const struct variable *variable) {
    return is_plain(variable) ? cell_range(variable->first_cell, variable->type) : 0;
}

struct cells either(struct cells a, struct cells b) {
    return (struct cells){a.must | b.must, a.may | b.may};
}

bool writes_first_operand(enum op op) {
    return op == E_ASSIGN || op == E_ZFREE || op == E_ZREALLOC;
}

static bool may_free(enum op op) {
    return program.checks_free && (op == E_CALL || (op >= E_REALLOC && op <= E_UNDELAY));
}

/* Checked blocks are numbered in the order of their allocation. */
static bool has_own_effect(enum op op) {
    if (op == E_MALLOC || op == E_CALLOC)
        return program.checks_free;
    return op == E_DRAW || op == E_ASSIGN || op == E_CALL || op == E_NEWREGION || op >= E_REALLOC;
}

static void find_plain_cells(struct expr *expr) {
    const struct expr *first = expr->operands[0];
    if (expr->op == E_ADDRESS && is_plain(first->variable)) {
        /* The target of an assignment. To write part of a variable may count as a use of it. */
        expr->reads = (struct cells){0, first->op == E_VARIABLE ? 0 : first->reads.may};
    } else if (is_plain(expr->variable)) {
        int start = expr->op == E_MEMBER ? __builtin_ctzll(first->named) + expr->member->offset
                                         : expr->variable->first_cell;
        expr->named = cell_range(start, expr->type);
        expr->reads.must = expr->type == T_LONG ? 0 : expr->named;
        expr->reads.may = cells_of(expr->variable);
    }
}

const struct expr *new_expr(struct expr shape) {
    assert(program.expr_count < MAX_EXPRS);
    struct expr *expr = &exprs[program.expr_count++];
    *expr = shape;
    expr->has_effects = has_own_effect(expr->op);
    expr->assigns = writes_first_operand(expr->op);
    expr->may_delete =
        expr->op == E_SWEEP || may_free(expr->op) || (expr->callee && expr->callee->may_delete);
    if (expr->op == E_VARIABLE && !expr->variable->global)
        expr->mentions = 1U << expr->variable->index;
    if (expr->op == E_MEMBER)
        expr->variable = expr->operands[0]->variable;
    while (expr->count < MAX_OPERANDS && expr->operands[expr->count]) {
        const struct expr *operand = expr->operands[expr->count++];
        expr->reads = either(expr->reads, operand->reads);
        expr->mentions |= operand->mentions;
        expr->has_effects |= operand->has_effects;
        expr->assigns |= operand->assigns;
        expr->may_delete |= operand->may_delete;
    }
    find_plain_cells(expr);
    return expr;
}

struct variable *new_variable(struct function *function, enum type type, bool escapes) {
    int cells = escapes ? 0 : types[type].cells;
    if (function->variable_count == MAX_VARIABLES || function->cell_count + cells > 64)
        return NULL;
    int index = function->variable_count++;
    function->variables[index] = (struct variable){.type = type,
                                                   .escapes = escapes,
                                                   .index = index,
                                                   .name = index,
                                                   .first_cell = function->cell_count,
                                                   .declared = -1,
                                                   .opened = -1,
                                                   .closed = MAX_STATEMENTS};
    function->cell_count += cells;
    return &function->variables[index];
}

void insert_statement(struct function *function, int position, struct statement statement) {
    assert(function->length < MAX_STATEMENTS);
    struct statement *at = &function->body[position];
    memmove(at + 1, at, (size_t)(function->length++ - position) * sizeof *at);
    *at = statement;
    at->is_new = true;
}
