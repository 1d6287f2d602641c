#include "instrument/construct.h"

#include "flow/cells.h"
#include "instrument/capture.h"
#include "instrument/roots.h"
#include "sema/contents.h"
#include "syntax/aside.h"

typedef void Instrumenter(Rewriter *w, Stmt *stmt);

static Span after_directive(const Construct *construct) {
    return (Span){construct->span.first + 1, construct->span.last};
}

Span statement_span(const Stmt *stmt) {
    Span span = span_with_leading_asides(stmt->span);
    FOR_EACH (construct, stmt->constructs) {
        if (construct_has_parts(construct) || construct->directive->is_atomic)
            return construct->span;
        span = after_directive(construct);
    }
    return span;
}

/* The frame that was in use. */
typedef struct Outside {
    const Construct *construct;
    size_t outer_locals;
} Outside;

static Outside open_frame(Rewriter *w, const Construct *construct, const Stmt *part) {
    Outside outside = {w->construct, w->outer_locals};
    w->construct = construct;
    w->outer_locals = scope_height(part->scope);
    return outside;
}

static void close_frame(Rewriter *w, Outside outside, Span span, const Code *epilogue) {
    Code *prologue = w->construct->needs_frame ? code_hushed(roots_inner_prologue(w)) : NULL;
    if (prologue || epilogue)
        edits_surround(w->edits, span, CODE("{ $c", prologue), CODE(" $c}", epilogue));
    w->construct = outside.construct;
    w->outer_locals = outside.outer_locals;
}

/* No barrier runs where the C compiler makes a copy, copies it back, or cuts a construct short. */
static void warn_of_unseen(Rewriter *w, const Directive *directive) {
    for (size_t i = 0; w->uses_regions && i < directive->clauses.count; i++) {
        const Clause *clause = &directive->clauses.items[i];
        const Symbol *variable = clause->symbol;
        bool is_held = directive->is_task && clause->roles == (ROLE_PRIVATE | ROLE_READ);
        if (!variable || !(clause->roles & (ROLE_PRIVATE | ROLE_COPIED_OUT)) ||
            !type_holds_pointers(variable->type) ||
            (variable->is_automatic && (!variable->is_addressed || is_held)))
            continue;
        warning_at(w->context->diagnostics, directive->pragma,
                   "rcc does not follow the pointers in OpenMP's copies of '%s'",
                   variable->name->text);
        note_at(w->context->diagnostics, variable->token,
                "use a local whose address is not taken, or declare it within the construct");
    }
    if (directive->cancels && w->uses_regions)
        warning_at(
            w->context->diagnostics, directive->pragma,
            "what a cancelled construct has captured or declared may hold its region for good");
    if (directive->is_unawaited && !directive->stands_alone && w->uses_regions)
        warning_at(w->context->diagnostics, directive->pragma,
                   "rcc does not hold what these tasks capture: wait for them before deleting");
}

/* The head of the loop must keep its form, which leaves no room for a barrier. */
static void refuse_counted_iterator(Rewriter *w, const Stmt *loop, const Construct *construct) {
    const Expr *start = construct->directive->loops && loop->init ? loop->init->value : NULL;
    if (start && start->kind == EXPR_ASSIGN && type_is_data_pointer(start->left->type) &&
        place_is_in_memory(start->left))
        error_at(
            w->context->diagnostics, start->span.first,
            "rcc does not support a static or escaping pointer as the variable of an OpenMP loop");
}

static void instrument_from(Rewriter *w, Stmt *stmt, const Construct *construct,
                            Instrumenter *do_statement);

static void add_clauses(Rewriter *w, const Construct *construct, const char *clauses) {
    const Token *pragma = construct->span.first;
    bool shares_shape = construct->needs_frame && w->plan->has_frame;
    if (construct->directive->takes_shared && (shares_shape || *clauses))
        edits_respell(w->edits, pragma,
                      rsprintf(w->arena, "%.*s%s%s", (int)pragma->length, pragma->text, clauses,
                               shares_shape ? " shared(__rcc_shape)" : ""));
}

/* Why a construct can have no frame, if so. */
static const char *obstacle_to_frame(const Rewriter *w, const Directive *directive) {
    if (w->frame->watched.count)
        return "a construct of a function that keeps a pointer across setjmp";
    return directive->is_offloaded ? "'omp target'"
           : directive->scans      ? "a loop with 'omp scan'"
                                   : NULL;
}

static void instrument_outlined(Rewriter *w, Stmt *stmt, const Construct *construct,
                                Instrumenter *do_statement) {
    const char *obstacle =
        construct->needs_frame ? obstacle_to_frame(w, construct->directive) : NULL;
    if (obstacle)
        error_at(w->context->diagnostics, construct->span.first,
                 "rcc does not support a deleting call, or an escaping local that may hold "
                 "pointers, in %s",
                 obstacle);
    Captures across = capture_across(w, construct);
    Captures given = capture_for_task(w, construct, stmt->scope);
    add_clauses(w, construct, given.clauses);
    if (construct_has_parts(construct)) {
        instrument_from(w, stmt, construct->next, do_statement);
    } else {
        Outside outside = open_frame(w, construct, stmt);
        instrument_from(w, stmt, construct->next, do_statement);
        close_frame(w, outside, after_directive(construct), given.releases);
    }
    Code *before = NULL;
    ADD(before, "$c$c$s", across.declarations, given.declarations,
        construct->deletes_regions && scope_height(stmt->scope) ? "__rc_share_locals(1); " : "");
    if (before)
        edits_surround(w->edits, construct->span, CODE("{ $c", before),
                       CODE(" $c}", across.releases));
}

static void instrument_from(Rewriter *w, Stmt *stmt, const Construct *construct,
                            Instrumenter *do_statement) {
    if (!construct) {
        do_statement(w, stmt);
        return;
    }
    warn_of_unseen(w, construct->directive);
    refuse_counted_iterator(w, stmt, construct);
    if (construct->directive->is_outlined)
        instrument_outlined(w, stmt, construct, do_statement);
    else
        instrument_from(w, stmt, construct->next, do_statement);
}

void instrument_constructs(Rewriter *w, Stmt *stmt, Instrumenter *do_statement) {
    const Construct *first = stmt->constructs;
    if (!stmt->part_of) {
        instrument_from(w, stmt, first, do_statement);
        return;
    }
    Outside outside = open_frame(w, stmt->part_of, stmt);
    instrument_from(w, stmt, first, do_statement);
    bool is_section = first && first->directive->is_section;
    close_frame(w, outside,
                is_section ? after_directive(first) : span_with_leading_asides(stmt->span), NULL);
}
