#include "flow/lower_stmt.h"

#include "flow/cells.h"
#include "flow/jumps.h"
#include "flow/locals.h"
#include "flow/lower_branch.h"
#include "flow/lower_construct.h"
#include "flow/lower_expr.h"
#include "flow/lower_place.h"
#include "flow/operands.h"
#include "sema/constant.h"
#include "sema/function.h"
#include "sema/place.h"
#include "syntax/aside.h"

static void lower_statement(Builder *b, Stmt *stmt);
static void lower_item(Builder *b, Stmt *stmt);

/* Returns the value of `result`, which is one of the items or NULL. */
static Value lower_items(Builder *b, const Stmt *block, Stmt *result) {
    Span outer_block = b->enclosing_block;
    b->enclosing_block = block->span;
    Value value = {0};
    FOR_EACH (item, block->items) {
        if (item == result) {
            declare_literals(b, &item->literals);
            value = lower_result(b, item->value, item->value->type);
        } else {
            lower_item(b, item);
        }
    }
    b->enclosing_block = outer_block;
    return value;
}

Value lower_statement_expression(Builder *b, Stmt *block) {
    Local *outer = b->scope;
    Value value = lower_items(b, block, block_result(block));
    block->closing = close_scope(b, block, outer);
    return value;
}

static void lower_if(Builder *b, Stmt *stmt) {
    Block *if_true = add_block(b), *if_false = add_block(b), *end = add_block(b);
    lower_branch(b, stmt->value, if_true, if_false);
    b->block = if_true;
    lower_statement(b, stmt->body);
    continue_in(b, end);
    b->block = if_false;
    if (stmt->otherwise)
        lower_statement(b, stmt->otherwise);
    continue_in(b, end);
}

bool may_repeat(const Stmt *stmt) {
    return stmt->kind == STMT_WHILE || stmt->kind == STMT_FOR ||
           (stmt->kind == STMT_DO && !is_known_zero(stmt->value));
}

static void lower_loop(Builder *b, Stmt *stmt) {
    b->loop_depth += may_repeat(stmt);
    Point *next = point_new(b), *end = point_new(b);
    Block *test = add_block(b), *body = add_block(b);
    block_link(b->arena, b->block, stmt->kind == STMT_DO ? body : test);

    b->block = test;
    if (stmt->value)
        lower_branch(b, stmt->value, body, end->block);
    else
        continue_in(b, body);

    Point *outer_break = b->break_target, *outer_continue = b->continue_target;
    b->break_target = end;
    b->continue_target = next;
    b->block = body;
    lower_statement(b, stmt->body);
    b->break_target = outer_break;
    b->continue_target = outer_continue;

    continue_in(b, next->block);
    lower_discarded(b, stmt->step);
    continue_in(b, test);
    b->block = end->block;
    b->loop_depth -= may_repeat(stmt);
}

static void jump_from_switch(Builder *b, const Switch *dispatch, Point *target) {
    Jump *jump = add_jump(b, dispatch->stmt, target);
    jump->from = dispatch->dispatch;
    jump->scope = dispatch->scope;
}

static void lower_switch(Builder *b, Stmt *stmt) {
    lower_discarded(b, stmt->value);
    Point *end = point_new(b), *outer_break = b->break_target;
    Switch *outer_switch = b->innermost_switch, *dispatch = ralloc(b->arena, Switch);
    *dispatch = (Switch){.stmt = stmt, .dispatch = b->block, .scope = b->scope, .fallback = end};
    b->break_target = end;
    b->innermost_switch = dispatch;
    b->is_before_first_case = true;
    end_path(b);
    lower_statement(b, stmt->body);
    b->is_before_first_case = false;
    b->break_target = outer_break;
    b->innermost_switch = outer_switch;
    if (!dispatch->is_decided)
        jump_from_switch(b, dispatch, dispatch->fallback);
    continue_in(b, end->block);
}

static void lower_case(Builder *b, Stmt *stmt) {
    Switch *dispatch = b->innermost_switch;
    stmt->point = point_new(b);
    stmt->point->above = b->block;
    continue_in(b, stmt->point->block);
    if (!dispatch) {
        error_at(b->context->diagnostics, stmt->span.first, "this label is not inside a switch");
        return;
    }
    if (!stmt->value) {
        dispatch->fallback = stmt->point;
        return;
    }
    /* Values in this range compare alike whatever the switch converts them to. */
    const Expr *tested = dispatch->stmt->value;
    bool is_known = tested->constancy == CONSTANT_KNOWN && tested->value <= INT32_MAX &&
                    stmt->value->constancy == CONSTANT_KNOWN && stmt->value->value <= INT32_MAX &&
                    !stmt->step;
    if (!is_known || tested->value == stmt->value->value) {
        jump_from_switch(b, dispatch, stmt->point);
        dispatch->is_decided |= is_known;
    }
}

static void lower_label(Builder *b, const Stmt *stmt) {
    Point *point = label_point(b, stmt->label);
    point->scope = b->scope;
    point->race_depth = b->race_depth;
    continue_in(b, point->block);
}

static void jump_to(Builder *b, Stmt *stmt, Point *target) {
    if (target)
        stmt->jumps = add_jump(b, stmt, target);
    else
        error_at(b->context->diagnostics, stmt->span.first,
                 "this '%s' is not inside the body of a loop", stmt->span.first->name->text);
    end_path(b);
}

static void lower_goto(Builder *b, Stmt *stmt) {
    if (stmt->label) {
        jump_to(b, stmt, label_point(b, stmt->label));
        return;
    }
    lower_discarded(b, stmt->value);
    add_computed_goto(b, stmt);
    end_path(b);
}

/* The value waits while the scopes close, since a cleanup function may delete. */
static void lower_return(Builder *b, Stmt *stmt) {
    const Type *type = b->frame->function->symbol->type->base;
    Value value = stmt->value ? lower_result(b, stmt->value, type) : (Value){0};
    if (!type_holds_pointers(type)) {
        use_value(b, value);
        value = (Value){0};
    }
    Point *outside = point_new(b);
    outside->scope = NULL;
    outside->race_depth = 0;
    stmt->jumps = add_jump(b, stmt, outside);
    b->block = outside->block;
    if (!only_pointer(value))
        use_value(b, value);
    add_step(b, STEP_RETURN, NULL, only_pointer(value));
    continue_in(b, b->frame->exit);
    end_path(b);
}

/* An output's constraint stands before its parenthesis. */
static bool is_write_only(const Expr *output) {
    return token_before(token_before(output->span.first))->text[1] == '=';
}

static void refuse_deleting(Builder *b, const Expr *operands) {
    FOR_EACH (operand, operands)
        if (operand->effects & EFFECT_DELETES)
            error_at(b->context->diagnostics, operand->span.first,
                     "rcc does not support a deleting call in an operand of asm");
}

static void lower_asm(Builder *b, Stmt *stmt) {
    b->frame->has_asm = true;
    refuse_deleting(b, stmt->inputs);
    refuse_deleting(b, stmt->outputs);
    FOR_EACH (operand, stmt->inputs)
        lower_discarded(b, operand);
    FOR_EACH (output, stmt->outputs) {
        lower_operands(b, resolved(output));
        if (!is_write_only(output))
            use_value(b, lower_read(b, output));
    }
    add_step(b, STEP_BARRIER, NULL, NULL);
    FOR_EACH (output, stmt->outputs) {
        Value value = temporary_for(b, output);
        set_each(b, STEP_UNKNOWN, value);
        lower_write(b, NULL, output, value);
    }
    FOR_EACH (name, stmt->labels) {
        Jump *jump = add_jump(b, stmt, label_point(b, name->label));
        jump->next = stmt->jumps;
        stmt->jumps = jump;
    }
    continue_in(b, add_block(b));
}

static void lower_parts(Builder *b, Stmt *stmt) {
    switch (stmt->kind) {
    case STMT_EMPTY:
    case STMT_LOCAL_LABELS:
        break;
    case STMT_EXPRESSION:
        lower_discarded(b, stmt->value);
        break;
    case STMT_DECLARATION:
        lower_declaration(b, stmt->declaration);
        break;
    case STMT_BLOCK:
        lower_items(b, stmt, NULL);
        break;
    case STMT_LABEL:
        lower_label(b, stmt);
        break;
    case STMT_CASE:
        lower_case(b, stmt);
        break;
    case STMT_IF:
        lower_if(b, stmt);
        break;
    case STMT_SWITCH:
        lower_switch(b, stmt);
        break;
    case STMT_WHILE:
    case STMT_DO:
    case STMT_FOR:
        lower_loop(b, stmt);
        break;
    case STMT_GOTO:
        lower_goto(b, stmt);
        break;
    case STMT_CONTINUE:
        jump_to(b, stmt, b->continue_target);
        break;
    case STMT_BREAK:
        jump_to(b, stmt, b->break_target);
        break;
    case STMT_RETURN:
        lower_return(b, stmt);
        break;
    case STMT_ASM:
        lower_asm(b, stmt);
        break;
    }
}

/* Leaves what it declares in scope. */
static void lower_open(Builder *b, Stmt *stmt) {
    if (stmt->kind != STMT_DECLARATION && stmt->kind != STMT_BLOCK)
        b->is_before_first_case = false;
    if (stmt->init)
        lower_open(b, stmt->init);
    declare_literals(b, &stmt->literals);
    lower_parts(b, stmt);
}

static void lower_closed(Builder *b, Stmt *stmt) {
    Local *outer = stmt->scope = b->scope;
    Span outer_block = b->enclosing_block;
    b->enclosing_block = stmt->span;
    lower_open(b, stmt);
    stmt->closing = close_scope(b, stmt, outer);
    b->enclosing_block = outer_block;
}

static void lower_statement(Builder *b, Stmt *stmt) {
    lower_constructs(b, stmt, stmt->constructs, lower_closed);
}

static void lower_item(Builder *b, Stmt *stmt) {
    if (is_open_item(stmt))
        lower_constructs(b, stmt, stmt->constructs, lower_open);
    else
        lower_statement(b, stmt);
}

bool is_open_item(const Stmt *item) {
    bool is_governed = item->part_of;
    FOR_EACH (construct, item->constructs)
        is_governed |= !construct->directive->stands_alone;
    return item->kind == STMT_DECLARATION || (item->kind == STMT_EXPRESSION && !is_governed);
}

void lower_function_body(Builder *b) {
    const Function *function = b->frame->function;
    b->block = add_block(b);
    b->frame->exit = add_block(b);
    /* Whatever is live on entry is live across this step. */
    add_step(b, STEP_UNKNOWN, NULL, NULL);
    for (size_t i = 0; i < function->parameters.count; i++)
        declare_parameter(b, function->parameters.items[i]);
    lower_items(b, function->body, NULL);
    function->body->closing = close_scope(b, function->body, NULL);
    b->frame->end = b->block;
    add_step(b, STEP_RETURN, NULL, NULL);
    continue_in(b, b->frame->exit);
    connect_jumps(b);
}
