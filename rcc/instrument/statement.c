#include "instrument/statement.h"

#include "flow/cells.h"
#include "flow/graph.h"
#include "flow/lower_stmt.h"
#include "instrument/atomic.h"
#include "instrument/base.h"
#include "instrument/construct.h"
#include "instrument/declaration.h"
#include "instrument/definition.h"
#include "instrument/expression.h"
#include "instrument/guard.h"
#include "instrument/heat.h"
#include "instrument/home.h"
#include "instrument/jump.h"
#include "instrument/lifetime.h"
#include "instrument/pins.h"
#include "instrument/roots.h"
#include "instrument/store.h"
#include "sema/contents.h"
#include "sema/function.h"
#include "sema/place.h"
#include "syntax/aside.h"

static void instrument_statement(Rewriter *w, Stmt *stmt);
static Code *instrument_open(Rewriter *w, Stmt *stmt);

/* Code after a jump would draw warnings about falling through. */
static Code *closing_code(Rewriter *w, const Stmt *stmt) {
    return stmt->closing && stmt->closing->from->is_reachable ? depart(w, stmt->closing) : NULL;
}

static void instrument_item(Rewriter *w, Stmt *item, const Stmt *previous, bool is_result) {
    if (item->kind == STMT_LABEL || item->kind == STMT_CASE) {
        instrument_label(w, item, previous);
    } else if (item->kind == STMT_DECLARATION) {
        instrument_declaration(w, item->declaration);
    } else if (is_open_item(item)) {
        /* The semicolon ends any label before the declarations. */
        Code *homes = instrument_open(w, item);
        if (homes)
            edits_surround(w->edits, span_with_leading_asides(item->span), CODE("; $c", homes),
                           is_result ? NULL : release_temporaries(w, &item->literals));
    } else {
        instrument_statement(w, item);
    }
}

/* Closes the scope between computing the value of a statement expression and yielding it. */
static void instrument_result(Rewriter *w, Stmt *result, const Code *closing) {
    const char *name = temporary_name(w, result->value);
    Code *homes = instrument_open(w, result);
    Code *value = bind(w, name, result->value, edits_take(w->edits, result->value->span));
    edits_put(w->edits, span_with_leading_asides(result->span),
              CODE("; $c$c$c$s;", homes, code_hushed(value), closing, name));
}

static void instrument_items(Rewriter *w, const Stmt *block, const Stmt *skipped) {
    const Stmt *previous = NULL, *last = block_result(block);
    FOR_EACH (item, block->items) {
        if (item != skipped)
            instrument_item(w, item, previous, item == last);
        previous = item;
    }
}

/* Before any empty statements at the end: one may be a fallthrough attribute. */
static void end_block_with(Rewriter *w, const Stmt *block, const Code *statements) {
    const Stmt *trailing = NULL;
    FOR_EACH (item, block->items)
        if (item->kind != STMT_EMPTY || !trailing)
            trailing = item->kind == STMT_EMPTY ? item : NULL;
    edits_surround(w->edits,
                   trailing ? span_with_leading_asides(trailing->span) : span_of(block->span.last),
                   statements, NULL);
}

void instrument_statement_expression(Rewriter *w, Stmt *block) {
    Code *closing = closing_code(w, block);
    Stmt *result = block_result(block);
    bool value_waits = closing && result && result->value->type->kind != TYPE_VOID;
    instrument_items(w, block, value_waits ? result : NULL);
    if (value_waits)
        instrument_result(w, result, closing);
    else
        end_block_with(w, block, closing);
}

/* An output in memory is released before the asm and adopted after it. */
static void instrument_asm(Rewriter *w, Stmt *stmt) {
    Code *slots = NULL, *before = NULL, *after = NULL;
    FOR_EACH (input, stmt->inputs)
        if (input->is_lvalue)
            instrument_place(w, input);
        else
            instrument_value(w, input);
    FOR_EACH (output, stmt->outputs) {
        instrument_place(w, output);
        if (!type_holds_pointers(output->type) || !place_is_in_memory(output))
            continue;
        Object object = bind_place(w, output, output->token, &slots);
        edits_put(w->edits, output->span, CODE("$c", object.lvalue));
        ADD(before, "$c",
            barrier_release(w, CODE("&$c", object.lvalue), CODE("sizeof $c", object.lvalue)));
        ADD(after, "$c", barrier_adopt(w, object));
        if (stmt->labels)
            error_at(w->context->diagnostics, output->span.first,
                     "rcc does not support an 'asm goto' that writes a pointer to memory");
    }
    check_asm_jumps(w, stmt);
    if (before)
        edits_surround(w->edits, statement_span(stmt), CODE("{ $c$c", slots, before),
                       CODE(" $c}", after));
}

static void instrument_parts(Rewriter *w, Stmt *stmt) {
    w->loop_depth += may_repeat(stmt);
    instrument_value(w, stmt->value);
    instrument_value(w, stmt->step);
    if (stmt->body) {
        end_full_expression(w, stmt->value);
        end_full_expression(w, stmt->step);
        instrument_statement(w, stmt->body);
    }
    w->loop_depth -= may_repeat(stmt);
    if (stmt->otherwise)
        instrument_statement(w, stmt->otherwise);
    if (stmt->kind == STMT_EMPTY)
        note_empty_statement(w, stmt);
    else if (stmt->kind == STMT_ASM)
        instrument_asm(w, stmt);
    else if (stmt->kind == STMT_RETURN)
        instrument_return(w, stmt);
    else if (stmt->jumps)
        instrument_jump(w, stmt);
}

/* Returns the declarations that must come before the statement. */
static Code *instrument_open(Rewriter *w, Stmt *stmt) {
    const ExprVector *outer_literals = w->literals;
    w->literals = &stmt->literals;
    if (is_atomic_statement(stmt))
        instrument_atomic_statement(w, stmt);
    else
        instrument_parts(w, stmt);
    w->literals = outer_literals;
    Code *declarations = lift_definitions(w, &stmt->definitions, stmt->span, NULL);
    if (!ADD(declarations, "$c", declare_homes(w, &stmt->literals, NULL)))
        return NULL;
    /* clang warns at the first name that is declared, so none of the user's text may precede it. */
    return code_hushed(CODE("typedef int $s __attribute__((__unused__)); $c",
                            fresh_name(w, "first"), declarations));
}

/* `for (INIT; ...) BODY` becomes `{ INIT; for (; ...) BODY CLOSING }` when code must run while
 * the variables of INIT are in scope. */
static void instrument_for(Rewriter *w, Stmt *stmt) {
    Stmt *init = stmt->init;
    bool is_split = init->declaration && instrument_declaration(w, init->declaration);
    Code *init_homes = init->declaration ? NULL : instrument_open(w, init);
    Code *released = init_homes ? release_temporaries(w, &init->literals) : NULL;
    Code *homes = instrument_open(w, stmt), *closing = closing_code(w, stmt);
    if (!is_split && !init_homes && !homes && !closing)
        return;
    Span whole = statement_span(stmt), start = span_with_leading_asides(init->span);
    Code *code = CODE("{ $c$c $c$c", init_homes, edits_take(w->edits, start), released, homes);
    ADD(code, "$c;$c $c}", edits_take(w->edits, (Span){whole.first, start.first - 1}),
        edits_take(w->edits, (Span){start.last + 1, whole.last}), closing);
    edits_put(w->edits, whole, code);
}

static void instrument_block(Rewriter *w, const Stmt *block) {
    instrument_items(w, block, NULL);
    if (block->span.first->kind == '{')
        end_block_with(w, block, closing_code(w, block));
    else
        edits_surround(w->edits, statement_span(block), CODE("{ "),
                       CODE(" $c}", closing_code(w, block)));
}

static void instrument_closed(Rewriter *w, Stmt *stmt) {
    if (stmt->kind == STMT_BLOCK && !is_atomic_statement(stmt)) {
        instrument_block(w, stmt);
    } else if (stmt->kind == STMT_FOR) {
        instrument_for(w, stmt);
    } else {
        Code *homes = instrument_open(w, stmt);
        if (homes)
            edits_surround(w->edits, statement_span(stmt), CODE("{ $c", homes),
                           CODE(" $c}", closing_code(w, stmt)));
    }
}

static void instrument_statement(Rewriter *w, Stmt *stmt) {
    instrument_constructs(w, stmt, instrument_closed);
}

void instrument_function(Rewriter *w, const Function *function) {
    const Stmt *body = function->body;
    w->frame = function->frame;
    w->frame_variables = base_prologue(w);
    weigh_function(w);
    roots_plan(w);
    for (size_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i]->local)
            ADD(w->frame_variables, "$c", declare_alias(w, function->parameters.items[i]->local));
    add_guard_parameter(w, function);
    instrument_items(w, body, NULL);
    if (w->frame->end->is_reachable)
        end_block_with(w, body, depart_function(w, body->closing));

    Code *parameters = NULL;
    for (size_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i]->local)
            ADD(parameters, "$c", begin_parameter(w, function->parameters.items[i]->local));
    Code *start = roots_prologue(w);
    const Token *opening = past_opening_pragmas(body->span.first);
    for (const Stmt *item = body->items; item && item->kind == STMT_LOCAL_LABELS; item = item->next)
        opening = item->span.last;
    edits_surround(w->edits, span_of(opening), NULL,
                   ADD(start, "$c$c", pins_prologue(w), as_declaration(w, parameters)));
    w->frame = NULL;
}
