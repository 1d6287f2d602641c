#include "instrument/lifetime.h"

#include "instrument/barrier.h"
#include "instrument/base.h"
#include "instrument/cleanup.h"
#include "instrument/discipline.h"
#include "instrument/library.h"
#include "instrument/pins.h"
#include "instrument/roots.h"
#include "instrument/words.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/place.h"

static bool may_be_pinned_unset(const Local *local) {
    for (size_t i = 0; local->may_be_read_unset && i < local->value.count; i++)
        if (local->value.cells[i]->is_pinned || local->value.cells[i]->is_watched)
            return true;
    return false;
}

static bool is_carried(const Local *local) {
    for (size_t i = 0; i < local->value.count; i++)
        if (local->value.cells[i]->is_carried)
            return true;
    return false;
}

/* A struct or union may be copied while some of its pointers are still unset, and a tracked pointer
 * may be adopted after a call that failed to set it. */
bool needs_zeroing(const Local *local) {
    const Type *type = local->type;
    if (!type_holds_pointers(type) || local->is_never_declared)
        return false;
    bool is_small = type_pointer_count(type) < MANY_POINTERS;
    return may_be_pinned_unset(local) || is_carried(local) ||
           type_element(type)->kind == TYPE_RECORD || (local->is_tracked && is_small);
}

static Code *zero(Rewriter *w, const Local *local) {
    const char *name = local_name(w, local);
    const Type *type = local->type;
    bool is_assignable = !(type_contents(type) & CONTAINS_CONSTANTS) &&
                         !(type_element(type)->qualifiers & QUALIFIER_ATOMIC);
    if (local->is_wiped || type_pointer_count(type) == MANY_POINTERS || !is_assignable) {
        drop_register_keyword(w, local);
        return CODE("__builtin_memset((void *)&$s, 0, sizeof $s); ", name, name);
    }
    Code *statements = NULL;
    Slots slots = type_slots(w->arena, type);
    for (size_t i = 0; i < slots.count; i++)
        ADD(statements, "$s$s = 0; ", name, slots.items[i].path);
    return statements;
}

static Code *adopt(Rewriter *w, const Local *local) {
    const Symbol *symbol = local->symbol;
    if (is_atomic_temporary(symbol))
        return NULL;
    return barrier_adopt(w, (Object){.lvalue = CODE("$s", local_name(w, local)),
                                     .type = symbol->type,
                                     .name = symbol->name->text,
                                     .site = symbol->token});
}

/* Where the library can mark an initialized local's pointers as it enters it, their words. */
static WordSet words_to_adopt(const Rewriter *w, const Local *local) {
    if (w->options->notes_origins || w->discipline->counts_blocks ||
        type_contents(local->type) & CONTAINS_ANNOTATIONS || is_atomic_temporary(local->symbol))
        return 0;
    Words words = type_words(w->target, local->type);
    return words.pointers | words.variants;
}

static Code *enter(Rewriter *w, const Local *local, bool has_pointers, bool is_null) {
    WordSet words = has_pointers ? words_to_adopt(w, local) : 0;
    return CODE("$c$c", roots_enter(w, local, words, is_null),
                has_pointers && !words ? adopt(w, local) : NULL);
}

/* No constant points into a region or a block. */
static bool is_constant(const Initializer *initializer) {
    const Expr *value = initializer->value;
    if (value)
        return value->constancy != VARIABLE || resolved(value)->kind == EXPR_STRING;
    FOR_EACH (item, initializer->items)
        if (!is_constant(item))
            return false;
    return true;
}

Code *begin_parameter(Rewriter *w, const Local *local) {
    Code *statements = local->is_tracked ? enter(w, local, true, false) : NULL;
    return ADD(statements, "$c", pins_clear_watched(w, local->value));
}

Code *begin_lifetime(Rewriter *w, const Local *local, const Initializer *initializer) {
    if (local->is_never_declared)
        return NULL;
    Code *statements = NULL;
    bool is_null = local->type->kind == TYPE_POINTER &&
                   (initializer ? initializer->value && is_known_zero(initializer->value)
                                : needs_zeroing(local));
    if (local->is_tracked)
        statements = enter(w, local, initializer && !is_constant(initializer), is_null);
    if (!initializer && type_is_aggregate(local->type) && (local->is_wiped || needs_zeroing(local)))
        ADD(statements, "$c", zero(w, local));
    return ADD(statements, "$c$c", pins_clear_watched(w, local->value), cleanup_begin(w, local));
}

/* One pop serves for any number of locals, so it waits until a cleanup or the end needs it. Returns
 * the outermost escaping local that is yet to be popped, if any. */
static const Local *run_departures(Rewriter *w, const Jump *jump, Code **statements) {
    const Local *unpopped = NULL;
    for (size_t i = 0; jump && i < jump->departures.count; i++) {
        Departure departure = jump->departures.items[i];
        if (departure.local->runs_cleanup) {
            ADD(*statements, "$c$c", unpopped ? roots_leave(w, roots_above(w, unpopped) - 1) : NULL,
                cleanup_call(w, departure));
            unpopped = NULL;
        }
        ADD(*statements, "$c", pins_carry(w, departure.local));
        if (departure.local->is_tracked)
            unpopped = departure.local;
    }
    return unpopped;
}

Code *depart(Rewriter *w, const Jump *jump) {
    Code *statements = NULL;
    const Local *unpopped = run_departures(w, jump, &statements);
    return ADD(statements, "$c", unpopped ? roots_leave(w, roots_above(w, unpopped) - 1) : NULL);
}

Code *depart_function(Rewriter *w, const Jump *jump) {
    Code *statements = NULL;
    bool has_locals = run_departures(w, jump, &statements);
    return ADD(statements, "$c", roots_epilogue(w, has_locals));
}

static bool is_zeroed_on_arrival(const Local *local) {
    return !local->is_revisited && may_be_pinned_unset(local);
}

bool has_departure(const Jump *jump) {
    for (size_t i = 0; i < jump->departures.count; i++) {
        const Local *local = jump->departures.items[i].local;
        if (local->is_tracked || local->runs_cleanup || is_carried(local))
            return true;
    }
    return false;
}

bool has_arrival(const Jump *jump) {
    for (size_t i = 0; i < jump->arrivals.count; i++)
        if (jump->arrivals.items[i]->is_tracked || jump->arrivals.items[i]->runs_cleanup ||
            is_carried(jump->arrivals.items[i]) || is_zeroed_on_arrival(jump->arrivals.items[i]))
            return true;
    return false;
}

static Code *enter_by_jump(Rewriter *w, const Local *local) {
    return enter(w, local, local->is_revisited && local->symbol, false);
}

Code *arrive(Rewriter *w, const Jump *jump) {
    Code *statements = NULL;
    for (size_t i = 0; i < jump->arrivals.count; i++) {
        const Local *local = jump->arrivals.items[i];
        if (local->is_tracked)
            ADD(statements, "$c", enter_by_jump(w, local));
        ADD(statements, "$c$c", pins_restore(w, local), cleanup_begin(w, local));
        if (is_zeroed_on_arrival(local))
            ADD(statements, "$c$c$c", zero(w, local), pins_clear_watched(w, local->value),
                base_begin(w, local, NULL));
    }
    return statements;
}

Code *land(Rewriter *w, const Local *scope) {
    Code *statements = roots_land(w, scope);
    for (const Local *local = scope; local; local = local->outer)
        if (roots_may_be_left(w, local))
            statements = CODE("if (!$c) { $c$c} $c", roots_has(w, local),
                              roots_land(w, local->outer), enter_by_jump(w, local), statements);
    return statements;
}
