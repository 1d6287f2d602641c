#include "instrument/jump.h"

#include "flow/graph.h"
#include "instrument/discipline.h"
#include "instrument/heat.h"
#include "instrument/lifetime.h"
#include "syntax/aside.h"

#include <strings.h>

static const char *stub_name(Rewriter *w, const Jump *jump) {
    return rsprintf(w->arena, "__rcc_via%zu", jump->index);
}

static const char *label_name(const Jump *jump) {
    return jump->target->label->token->name->text;
}

static Code *goto_code(Rewriter *w, const Jump *jump) {
    return CODE("{ $cgoto $s; }", depart(w, jump),
                has_arrival(jump) ? stub_name(w, jump) : label_name(jump));
}

static bool needs_code(const Jump *jump) {
    return has_departure(jump) || has_arrival(jump);
}

/* The labels that need more than the shared departures are reached by plain gotos. */
static void instrument_computed_goto(Rewriter *w, Stmt *stmt) {
    const char *target = fresh_name(w, "target");
    Code *statements = depart(w, stmt->jumps);
    FOR_EACH (jump, stmt->jumps->target->onward)
        if (needs_code(jump))
            ADD(statements, "if ($s == __extension__ &&$s) $c ", target, label_name(jump),
                goto_code(w, jump));
    if (statements)
        edits_put(w->edits, stmt->span,
                  CODE("{ const void *$s = ($c); $c__extension__({ goto *$s; }); }", target,
                       edits_take(w->edits, stmt->value->span), statements, target));
}

void instrument_jump(Rewriter *w, Stmt *stmt) {
    if (stmt->value)
        instrument_computed_goto(w, stmt);
    else if (stmt->kind == STMT_GOTO && needs_code(stmt->jumps))
        edits_put(w->edits, stmt->span, goto_code(w, stmt->jumps));
    else if (needs_code(stmt->jumps))
        edits_surround(w->edits, stmt->span, CODE("{ $c", depart(w, stmt->jumps)), CODE(" }"));
}

/* Popping roots changes no variable. If that can come first, no register need keep the result. */
static bool can_leave_first(const Rewriter *w, const Stmt *stmt) {
    if (stmt->value->effects)
        return false;
    if (stmt->value->constancy != VARIABLE)
        return true;
    for (size_t i = 0; stmt->jumps && i < stmt->jumps->departures.count; i++)
        if (stmt->jumps->departures.items[i].local->runs_cleanup)
            return false;
    return roots_are_hot(w) && !stmt->literals.count && !w->frame->watched.count;
}

void instrument_return(Rewriter *w, Stmt *stmt) {
    Code *leaving = depart_function(w, stmt->jumps);
    if (!leaving)
        return;
    const Expr *value = stmt->value;
    if (!value || can_leave_first(w, stmt)) {
        edits_surround(w->edits, stmt->span, CODE("{ $c", leaving), CODE(" }"));
        return;
    }
    const char *name = temporary_name(w, value);
    Code *code = edits_take(w->edits, value->span);
    if (value->type->kind == TYPE_VOID)
        edits_put(w->edits, stmt->span, CODE("{ $c; $creturn; }", code, leaving));
    else
        edits_put(w->edits, stmt->span,
                  CODE("{ $c$creturn $s; }", bind(w, name, value, code), leaving, name));
}

/* glibc's pthread_cleanup_push is a setjmp on a member of this name. */
static bool awaits_cancellation(const Expr *call) {
    for (const Token *token = call->span.first; token <= call->span.last; token++)
        if (name_is(token->name, "__cancel_jmp_buf"))
            return true;
    return false;
}

/* The height is kept at function level: a block's variables may be gone when longjmp comes. */
void instrument_setjmp(Rewriter *w, Expr *call) {
    const char *allocas = fresh_name(w, "allocas"), *away = fresh_name(w, "away");
    ADD(w->frame_variables, " volatile __rc_size $s; volatile int $s;", allocas, away);
    Code *before = CODE("$s = __rc_allocas(); $s = __rc_self.is_away; ", allocas, away);
    Code *after = CODE("__rc_land($s); $c__rc_unwind_allocas($s); ", away,
                       land(w, call->site->scope), allocas);
    if (w->plan->pushes_on_entry)
        ADD(after, "__rcc_frame.head.call = 0; ");
    if (w->discipline->around_setjmp)
        w->discipline->around_setjmp(w, &before, &after);
    wrap_expr(w, call, before, after);
    if (awaits_cancellation(call))
        edits_surround(w->edits, call->span, CODE("__rc_cancelled("), CODE(")"));
}

void check_asm_jumps(Rewriter *w, const Stmt *stmt) {
    FOR_EACH (jump, stmt->jumps)
        if (needs_code(jump))
            error_at(w->context->diagnostics, stmt->span.first,
                     "rcc does not support an 'asm goto' into or out of the scope of a local that "
                     "may hold references");
}

void note_empty_statement(Rewriter *w, const Stmt *stmt) {
    const Token *before = token_before(stmt->span.first);
    for (const Token *token = before + 1; token < stmt->span.first; token++)
        if (token->name && is_among(token->name->text, "fallthrough __fallthrough__"))
            VECTOR_PUSH(w->arena, w->fallthroughs, stmt->span.first);
}

static void erase_fallthroughs(Rewriter *w) {
    for (size_t i = 0; i < w->fallthroughs.count; i++) {
        const Token *semicolon = w->fallthroughs.items[i];
        for (const Token *token = token_before(semicolon) + 1; token < semicolon; token++)
            edits_respell(w->edits, token, "");
    }
}

static bool mentions_falling(SourceLine line) {
    for (size_t i = 0; i + 4 <= line.length; i++)
        if (strncasecmp(line.text + i, "fall", 4) == 0 ||
            strncasecmp(line.text + i, "no break", 8) == 0)
            return true;
    return false;
}

/* gcc takes a comment as leave to fall into a case, and the preprocessor has removed it. */
static bool had_fallthrough_comment(Rewriter *w, const Stmt *label, const Stmt *previous) {
    if (!previous || previous->kind == STMT_CASE ||
        (previous->jumps && previous->kind != STMT_ASM) || !w->target->gcc)
        return false;
    const Token *token = label->span.first, *before = previous->span.last;
    unsigned first_line =
        before->origin->quoted_path == token->origin->quoted_path ? before->line : token->line;
    for (unsigned line = token->line; line >= first_line && line > 0; line--) {
        SourceLine source = source_line(w->context->sources, token->origin, line);
        if (!source.text || mentions_falling(source))
            return source.text != NULL;
    }
    return false;
}

void instrument_label(Rewriter *w, const Stmt *label, const Stmt *previous) {
    const Point *point = label->point;
    Code *before = NULL, *after = NULL;
    for (size_t i = 0; i < point->arrivals.count; i++) {
        const Jump *jump = point->arrivals.items[i];
        if (!has_arrival(jump))
            continue;
        if (label->kind == STMT_CASE && !point->above->is_reachable) {
            after = CODE(" $c", arrive(w, jump));
        } else if (label->kind == STMT_CASE) {
            before = CODE("if (0) { ");
            after = CODE(" $c} ", arrive(w, jump));
            erase_fallthroughs(w);
        } else {
            ADD(before, "if (0) { $s: $cgoto $s; } ", stub_name(w, jump), arrive(w, jump),
                label_name(jump));
        }
    }
    if (!(before && after) && had_fallthrough_comment(w, label, previous))
        ADD(before, "/* falls through */ ");
    if (label->kind == STMT_CASE)
        w->fallthroughs.count = 0;
    edits_surround(w->edits, span_with_leading_asides(label->span), before, after);
}
