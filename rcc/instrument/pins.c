#include "instrument/pins.h"

#include "flow/cells.h"
#include "flow/locals.h"
#include "flow/staleness.h"
#include "instrument/base.h"
#include "instrument/capture.h"
#include "instrument/layout.h"
#include "instrument/roots.h"
#include "instrument/words.h"

/* An aggregate with more words that may be pointers is pinned by its layout. */
enum { MOST_PINNED_WORDS = 8 };

static Code *watch_height(Rewriter *w, const Cell *cell) {
    return roots_height(w, 1 + cell->watch);
}

static Code *watch(Rewriter *w, const Cell *cell, const Code *value) {
    return CODE("__rc_watch($c, $c, &__rcc_watched$n); ", watch_height(w, cell), value,
                cell->watch);
}

static Code *carrier(Rewriter *w, const Cell *cell) {
    return CODE("__rcc_carried$n", cell->index);
}

Code *pins_prologue(Rewriter *w) {
    const Frame *frame = w->frame;
    Code *declarations = NULL, *watches = NULL;
    for (size_t i = 0; i < frame->cells.count; i++)
        if (frame->cells.items[i]->is_carried)
            ADD(declarations, " void *$c __attribute__((__unused__)) = 0;",
                carrier(w, frame->cells.items[i]));
    for (size_t i = 0; i < frame->watched.count; i++) {
        const Cell *cell = frame->watched.items[i];
        ADD(declarations,
            " static const struct __rc_shape __rcc_watched$n = {__RC_ROOT_WATCH, $c};", cell->watch,
            roots_name(w, cell->local, cell->path));
        ADD(watches, "$c", watch(w, cell, CODE("0")));
    }
    return ADD(declarations, "$c", as_declaration(w, watches));
}

/* A norefcount pointer holds a region, but no block. */
static Code *counted_value(Rewriter *w, const Type *pointer, const Code *value) {
    return CODE(pointer->is_norefcount ? "__rc_unless_block((__rcc_any)$c)" : "(__rcc_any)$c",
                value);
}

static Code *cell_code(Rewriter *w, const Cell *cell) {
    return CODE("$s$s", cell->local ? local_name(w, cell->local) : temporary_name(w, cell->origin),
                cell->path);
}

Code *pins_carry(Rewriter *w, const Local *local) {
    Code *statements = NULL;
    for (size_t i = 0; i < local->value.count; i++) {
        const Cell *cell = local->value.cells[i];
        if (cell->is_carried)
            ADD(statements, "$c = (void *)(__rc_word)$c; ", carrier(w, cell), cell_code(w, cell));
    }
    return statements;
}

/* This changes only a value that was never set. */
Code *pins_restore(Rewriter *w, const Local *local) {
    Code *statements = NULL;
    for (size_t i = 0; i < local->value.count; i++) {
        const Cell *cell = local->value.cells[i];
        if (cell->is_carried && !(type_contents(local->type) & CONTAINS_CONSTANTS))
            ADD(statements, "$c = $c; ", cell_code(w, cell), carrier(w, cell));
    }
    return statements;
}

static Code *pinned_code(Rewriter *w, const CallSite *site, const Cell *cell) {
    bool is_out_of_scope = cell->is_carried && !scope_includes(site->scope, cell->local);
    return is_out_of_scope ? carrier(w, cell) : cell_code(w, cell);
}

/* The words of a cell that have pins; none if it is pinned by its layout. */
static WordSet pinned_words(const Rewriter *w, const Cell *cell) {
    if (cell_is_pointer(cell))
        return 1;
    Words words = type_words(w->target, cell->type);
    WordSet set = words.pointers | words.variants;
    return __builtin_popcountll(set) <= MOST_PINNED_WORDS ? set : 0;
}

/* The number of a cell's first pin, counted from one. It has the same pins at every call. */
static size_t first_pin(Rewriter *w, Cell *cell, size_t count) {
    FramePlan *plan = w->plan;
    if (!cell->pin) {
        cell->pin = plan->pin_count + 1;
        plan->pin_count += count;
        while (count--)
            ADD(plan->pin_names, "$c \"\\0\" ", roots_name(w, cell->local, cell->path));
    }
    return cell->pin;
}

static Code *copy_to_pins(Rewriter *w, const CallSite *site, const Cell *cell, WordSet words) {
    Code *object = pinned_code(w, site, cell), *statements = NULL;
    size_t pin = cell->pin - 1;
    if (cell_is_pointer(cell))
        return CODE("__rc_pin(&__rcc_frame.pins[$n], $s$c); ", pin,
                    cell == site->resized ? "__rcc_has_size ? 0 : " : "",
                    counted_value(w, cell->type, base_or_value(w, cell->local, object)));
    if (cell->local)
        drop_register_keyword(w, cell->local);
    for (size_t word = 0; words; word++, words >>= 1)
        if (words & 1)
            ADD(statements, "__rc_pin_word(&__rcc_frame.pins[$n], (__rcc_any)&$c, $n); ", pin++,
                object, word);
    return statements;
}

static Code *pin_by_layout(Rewriter *w, const CallSite *site, const Cell *cell) {
    if (cell->local)
        drop_register_keyword(w, cell->local);
    Code *object = pinned_code(w, site, cell);
    Layout layout = layout_of(w, cell->type, object, "", false);
    return CODE("{ $cstatic const struct __rc_shape __rcc_large = {__RC_ROOT_VALUE, $c}; "
                "__rc_pin_object((__rcc_any)&$c, sizeof $c, $s, &__rcc_large); } ",
                layout.declaration, roots_name(w, cell->local, cell->path), object, object,
                layout.name);
}

/* Lists the call's pins in the function's table. Neighbouring calls often share a list. */
static size_t call_number(Rewriter *w, const CallSite *site) {
    FramePlan *plan = w->plan;
    if (plan->last_call && pins_same_cells(site, plan->last_call))
        return plan->last_number;
    plan->last_call = site;
    plan->last_number = plan->live_count;
    for (size_t i = 0; i < site->pinned.count; i++) {
        Cell *cell = site->pinned.items[i];
        size_t count = (size_t)__builtin_popcountll(pinned_words(w, cell));
        for (size_t pin = 0; pin < count; pin++, plan->live_count++)
            ADD(plan->live, ", $n", first_pin(w, cell, count) + pin);
    }
    ADD(plan->live, ", 0");
    plan->live_count++;
    return plan->last_number;
}

static Code *renew_watches(Rewriter *w, const CallSite *site) {
    Code *statements = NULL;
    for (size_t i = 0; i < w->frame->watched.count; i++) {
        const Cell *cell = w->frame->watched.items[i];
        if (scope_includes(site->scope, cell->local))
            ADD(statements, "$c", watch(w, cell, counted_value(w, cell->type, cell_code(w, cell))));
    }
    return statements;
}

Code *pins_set(Rewriter *w, const CallSite *site) {
    bool pushes = site->pinned.count && !w->plan->pushes_on_entry;
    Code *statements =
        pushes || site->has_current_roots ? NULL : CODE("$c; ", roots_unwind(w, site->scope));
    ADD(statements, "$c$c", renew_watches(w, site), capture_drop_dead(w, site));
    if (!site->pinned.count)
        return statements;
    Code *large = NULL;
    size_t number = call_number(w, site);
    if (!site->has_current_number)
        ADD(statements, "__rcc_frame.head.call = $n; ", number);
    for (size_t i = 0; i < site->pinned.count; i++) {
        const Cell *cell = site->pinned.items[i];
        WordSet words = pinned_words(w, cell);
        if (!words)
            ADD(large, "$c", pin_by_layout(w, site, cell));
        else if (!site->is_current[i])
            ADD(statements, "$c", copy_to_pins(w, site, cell, words));
    }
    return ADD(statements, "$c$c", pushes ? roots_push_frame(w, roots_above(w, site->scope)) : NULL,
               large);
}

Code *pins_clear(Rewriter *w, const CallSite *site) {
    if (!site->pinned.count)
        return NULL;
    bool has_pushed = !w->plan->pushes_on_entry;
    for (size_t i = 0; i < site->pinned.count; i++)
        has_pushed |= !pinned_words(w, site->pinned.items[i]);
    return CODE("$c$s", has_pushed ? roots_leave(w, roots_above(w, site->scope)) : NULL,
                w->plan->pushes_on_entry && !site->leaves_number ? "__rcc_frame.head.call = 0; "
                                                                 : "");
}

Code *pins_check_watched(Rewriter *w, Value cells) {
    Code *statements = NULL;
    for (size_t i = 0; i < cells.count; i++)
        if (cells.cells[i]->is_watched)
            ADD(statements, "__rc_check_watch($c); ", watch_height(w, cells.cells[i]));
    return statements;
}

Code *pins_clear_watched(Rewriter *w, Value cells) {
    Code *statements = NULL;
    for (size_t i = 0; i < cells.count; i++)
        if (cells.cells[i]->is_watched)
            ADD(statements, "$c", watch(w, cells.cells[i], CODE("0")));
    return statements;
}

/* With a size of zero, realloc returns null and yet frees. */
static Code *evaluate_sizes(Rewriter *w, const Expr *resizing) {
    Code *sizes = NULL, *test = CODE("1");
    FOR_EACH (argument, resizing->arguments->next) {
        const char *size = fresh_name(w, "size");
        ADD(sizes, "__rc_size $s = ($c); ", size, take_expr(w, argument));
        edits_put(w->edits, argument->span, CODE("$s", size));
        ADD(test, " && $s", size);
    }
    return CODE("$cint __rcc_has_size = $c; ", sizes, test);
}

void instrument_deleting_call(Rewriter *w, Expr *call) {
    /* The head of an outlined loop has no frame. What is live after the loop is held. */
    if (call->site->construct != w->construct)
        return;
    Code *sizes = call->site->resized ? evaluate_sizes(w, call) : NULL;
    if (call->site->pinned.count || w->frame->watched.count || w->construct)
        wrap_expr(w, call, CODE("$c$c", sizes, pins_set(w, call->site)), pins_clear(w, call->site));
    else if (!call->site->has_current_roots)
        edits_surround(w->edits, call->span, CODE("($c, ", roots_unwind(w, call->site->scope)),
                       CODE(")"));
}
