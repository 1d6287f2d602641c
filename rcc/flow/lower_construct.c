#include "flow/lower_construct.h"

#include "sema/contents.h"

static Value cells_of(const Clause *clause) {
    return clause->symbol && clause->symbol->local ? clause->symbol->local->value : (Value){0};
}

static void read_clauses(Builder *b, const Directive *directive) {
    for (size_t i = 0; i < directive->clauses.count; i++)
        if (directive->clauses.items[i].roles & ROLE_READ)
            use_value(b, cells_of(&directive->clauses.items[i]));
}

/* Parts the private copies from their originals. Those that are read have their values at first. */
static void part_copies(Builder *b, const Construct *construct, bool is_at_start) {
    const Directive *directive = construct->directive;
    for (size_t i = 0; i < directive->clauses.count; i++) {
        const Clause *clause = &directive->clauses.items[i];
        Roles roles = construct_roles(construct, clause->symbol);
        if (roles & ROLE_PRIVATE && !(roles & (is_at_start ? ROLE_READ : ROLE_COPIED_OUT)))
            set_each(b, STEP_UNKNOWN, cells_of(clause));
    }
}

static CallSite *add_site(Builder *b, const Construct *construct) {
    return add_step(b, STEP_UNKNOWN, NULL, NULL)->site = call_site_new(b, construct->span.first);
}

/* What the statement has written of the variables that it shares is written on the other path. */
static void repeat_writes(Builder *b, const Construct *construct, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        const Step *step = b->frame->steps.items[i];
        const Symbol *variable =
            step->target && step->target->local ? step->target->local->symbol : NULL;
        if (!variable || step->kind == STEP_ALTER || construct_declares(construct, variable) ||
            !construct_shares(construct, variable))
            continue;
        step->target->is_raced |= construct->directive->is_outlined;
        add_step(b, STEP_UNKNOWN, step->target, NULL);
    }
}

static void note_needs(const Frame *frame, Construct *construct, size_t step, size_t local) {
    for (; step < frame->steps.count; step++)
        construct->deletes_regions |=
            frame->steps.items[step]->site && frame->steps.items[step]->kind == STEP_CALL;
    construct->needs_frame = construct->deletes_regions || frame->calls_alloca;
    for (; local < frame->locals.count; local++)
        construct->needs_frame |=
            frame->locals.items[local]->is_tracked || frame->locals.items[local]->runs_cleanup;
}

void lower_constructs(Builder *b, Stmt *stmt, Construct *construct,
                      void (*lower)(Builder *, Stmt *)) {
    if (!construct) {
        lower(b, stmt);
        return;
    }
    const Directive *directive = construct->directive;
    read_clauses(b, directive);
    if (directive->stands_alone) {
        lower_constructs(b, stmt, construct->next, lower);
        return;
    }
    Block *around = add_block(b), *end = add_block(b);
    block_link(b->arena, b->block, around);
    continue_in(b, add_block(b));
    construct->outer = b->construct;
    if (directive->is_outlined)
        b->construct = construct;
    part_copies(b, construct, true);
    if (directive->is_task)
        construct->entry = add_site(b, construct);
    size_t first_step = b->frame->steps.count, first_local = b->frame->locals.count;
    lower_constructs(b, stmt, construct->next, lower);
    size_t end_step = b->frame->steps.count;
    note_needs(b->frame, construct, first_step, first_local);
    part_copies(b, construct, false);
    continue_in(b, end);

    b->construct = construct->outer;
    b->block = around;
    if (directive->is_outlined && construct->deletes_regions)
        construct->across = add_site(b, construct);
    repeat_writes(b, construct, first_step, end_step);
    continue_in(b, end);
}

bool is_within_reach(const CallSite *site, const Cell *cell) {
    const Construct *construct = site->construct;
    if (!construct)
        return true;
    const Symbol *variable = cell->local ? cell->local->symbol : NULL;
    if (!variable)
        return cell->origin && span_contains(construct->span, cell->origin->span.first);
    return construct_declares(construct, variable) || construct_mentions(construct, variable);
}
