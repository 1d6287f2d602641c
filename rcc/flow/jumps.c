#include "flow/jumps.h"

#include "flow/locals.h"

Point *point_new(Builder *b) {
    Point *point = ralloc(b->arena, Point);
    point->block = add_block(b);
    point->scope = b->scope;
    point->race_depth = b->race_depth;
    return point;
}

Point *label_point(Builder *b, const Label *label) {
    if (!label->stmt->point) {
        label->stmt->point = point_new(b);
        label->stmt->point->label = label->stmt;
    }
    return label->stmt->point;
}

static Jump *jump_new(Builder *b, const Stmt *stmt, Point *target) {
    Jump *jump = ralloc(b->arena, Jump);
    jump->stmt = stmt;
    jump->from = b->block;
    jump->scope = b->scope;
    jump->target = target;
    jump->race_depth = b->race_depth;
    return jump;
}

Jump *add_jump(Builder *b, const Stmt *stmt, Point *target) {
    Jump *jump = jump_new(b, stmt, target);
    jump->index = b->jumps.count;
    VECTOR_PUSH(b->arena, b->jumps, jump);
    return jump;
}

void add_computed_goto(Builder *b, Stmt *stmt) {
    stmt->jumps = jump_new(b, stmt, NULL);
    VECTOR_PUSH(b->arena, b->computed_gotos, stmt->jumps);
}

static Local *common_scope(Local *a, Local *b) {
    while (a != b) {
        if (!b || (a && a->depth >= b->depth))
            a = a->outer;
        else
            b = b->outer;
    }
    return a;
}

static void depart(Builder *b, Jump *jump, Local *local) {
    const Symbol *cleanup = local->symbol ? local->symbol->cleanup : NULL;
    Departure departure = {local, NULL};
    if (cleanup) {
        b->scope = local;
        if (local->symbol->has_deleting_cleanup)
            departure.site = call_site_new(b, jump->stmt->span.last);
        Step *call = add_step(b, STEP_CALL, NULL, NULL);
        call->site = departure.site;
        b->frame->may_abandon_roots = call->may_abandon_roots = true;
    }
    if (local->is_tracked || local->runs_cleanup || local->is_revisited)
        VECTOR_PUSH(b->arena, jump->departures, departure);
}

static void arrive(Builder *b, Jump *jump, Local *local, const Local *common) {
    for (; local != common; local = local->outer) {
        VECTOR_PUSH(b->arena, jump->arrivals, local);
        local->is_jumped_to = true;
        if (!local->is_revisited)
            set_each(b, STEP_UNDEFINE, local->value);
    }
    Local **items = jump->arrivals.items;
    for (size_t low = 0, high = jump->arrivals.count; low + 1 < high; low++) {
        Local *outer = items[--high];
        items[high] = items[low];
        items[low] = outer;
    }
    if (jump->arrivals.count)
        VECTOR_PUSH(b->arena, jump->target->arrivals, jump);
}

/* Adds the jump's steps to the current block. */
static void cross_scopes(Builder *b, Jump *jump) {
    Local *common = common_scope(jump->scope, jump->target->scope);
    for (Local *local = jump->scope; local != common; local = local->outer)
        depart(b, jump, local);
    arrive(b, jump, jump->target->scope, common);
}

Jump *close_scope(Builder *b, const Stmt *stmt, Local *outer) {
    if (b->scope == outer)
        return NULL;
    Point *target = ralloc(b->arena, Point);
    target->scope = outer;
    Jump *jump = jump_new(b, stmt, target);
    cross_scopes(b, jump);
    b->scope = outer;
    return jump;
}

/* An interpreter has many computed gotos and many labels, mostly in one scope. Each goto first
 * leaves the scopes that no label is in, and from there all share one block of edges. */
static void connect_computed_gotos(Builder *b) {
    const Function *function = b->frame->function;
    Point *dispatch = NULL;
    for (size_t i = 0; i < b->computed_gotos.count; i++) {
        Jump *jump = b->computed_gotos.items[i];
        Local *kept = NULL;
        for (size_t k = 0; k < function->addressed_labels.count; k++) {
            Local *common = common_scope(
                jump->scope, label_point(b, function->addressed_labels.items[k])->scope);
            if (common && (!kept || common->depth > kept->depth))
                kept = common;
        }
        if (!dispatch || dispatch->scope != kept) {
            b->scope = kept;
            dispatch = point_new(b);
            b->block = dispatch->block;
            for (size_t k = 0; k < function->addressed_labels.count; k++) {
                Jump *onward =
                    add_jump(b, jump->stmt, label_point(b, function->addressed_labels.items[k]));
                onward->next = dispatch->onward;
                dispatch->onward = onward;
            }
        }
        jump->target = dispatch;
        VECTOR_PUSH(b->arena, b->jumps, jump);
    }
}

/* C keeps a variable's value as long as its block runs, even before its declaration. */
static void note_revisits(const Jump *jump) {
    const Stmt *label = jump->target->label;
    if (!label)
        return;
    Local *common = common_scope(jump->scope, jump->target->scope);
    for (Local *local = jump->scope; local != common; local = local->outer)
        local->is_revisited |= span_contains(local->block, label->span.first);
}

void connect_jumps(Builder *b) {
    connect_computed_gotos(b);
    for (size_t i = 0; i < b->jumps.count; i++)
        note_revisits(b->jumps.items[i]);
    for (size_t i = 0; i < b->jumps.count; i++) {
        Jump *jump = b->jumps.items[i];
        b->block = jump->from;
        b->frame->jumps_out_of_race |= jump->race_depth > jump->target->race_depth;
        if (jump->scope != jump->target->scope) {
            continue_in(b, add_block(b));
            cross_scopes(b, jump);
        }
        continue_in(b, jump->target->block);
    }
}
