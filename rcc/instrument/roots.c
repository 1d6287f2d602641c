#include "instrument/roots.h"

#include "flow/cells.h"
#include "flow/locals.h"
#include "instrument/discipline.h"
#include "instrument/layout.h"

#include <string.h>

/* Of the record that has so many below it in the function's part of the stack. */
static Code *record_position(Rewriter *w, size_t index) {
    return CODE("__rcc_base + $n * __RC_RECORD", index);
}

static Code *position(Rewriter *w, size_t height) {
    return record_position(w, w->frame->watched.count + height);
}

/* What a report calls it, as a string literal. */
static Code *description(Rewriter *w, const Local *local, const char *path) {
    const char *function = w->frame->function->symbol->name->text;
    if (local && local->symbol)
        return CODE("\"'$s$s' in $s\"", local->symbol->name->text, path, function);
    bool is_literal = local && local->literal->is_lvalue;
    return CODE("\"$s in $s\"", is_literal ? "compound literal" : "temporary", function);
}

static Code *watch(Rewriter *w, const Cell *cell, const Code *value) {
    return CODE("__rc_watch($c, $c, $c); ", record_position(w, cell->watch), value,
                description(w, cell->local, cell->path));
}

static Code *carrier(Rewriter *w, const Cell *cell) {
    return CODE("__rcc_carried$n", cell->index);
}

Code *roots_prologue(Rewriter *w) {
    const Frame *frame = w->frame;
    const char *qualifier = frame->calls_setjmp ? "volatile" : "const";
    Code *declarations = NULL, *watches = NULL;
    if (frame->has_tracked_locals || frame->calls_setjmp || frame->function->has_deleting_call)
        ADD(declarations, " $s __rc_size __rcc_base __attribute__((__unused__)) = __rc_roots();",
            qualifier);
    if (frame->calls_alloca)
        ADD(declarations,
            " $s __rc_size __rcc_allocas __attribute__((__unused__)) = __rc_allocas();", qualifier);
    for (size_t i = 0; i < frame->cells.count; i++)
        if (frame->cells.items[i]->is_carried)
            ADD(declarations, " void *$c __attribute__((__unused__)) = 0;",
                carrier(w, frame->cells.items[i]));
    for (size_t i = 0; i < frame->watched.count; i++)
        ADD(watches, "$c", watch(w, frame->watched.items[i], CODE("0")));
    return ADD(declarations, "$c$c", w->frame_variables, as_declaration(w, watches));
}

Code *roots_epilogue(Rewriter *w) {
    Code *statements = NULL;
    if (w->frame->watched.count)
        ADD(statements, "__rc_unwind(__rcc_base); ");
    if (w->frame->calls_alloca)
        ADD(statements, "__rc_free_allocas(__rcc_allocas); ");
    return statements;
}

Code *roots_enter(Rewriter *w, const Local *local) {
    const char *name = local_name(w, local);
    return CODE("__rc_enter($c, (__rcc_any)&$s, sizeof(__typeof__($s)), $c); ",
                position(w, local->height - 1), name, name, description(w, local, ""));
}

Code *roots_leave(Rewriter *w, const Local *local) {
    const char *name = local_name(w, local);
    if (w->discipline->release_word && local->type->kind == TYPE_POINTER)
        return CODE("$c__rc_pop_local($c, (__rcc_any)&$s); ",
                    barrier_release_word(w, CODE("$s", name)), position(w, local->height - 1),
                    name);
    return CODE("__rc_leave($c, (__rcc_any)&$s, sizeof(__typeof__($s))); ",
                position(w, local->height - 1), name, name);
}

static Code *cell_code(Rewriter *w, const Cell *cell) {
    return CODE("$s$s", cell->local ? local_name(w, cell->local) : temporary_name(w, cell->origin),
                cell->path);
}

Code *roots_carry(Rewriter *w, const Local *local) {
    Code *statements = NULL;
    for (size_t i = 0; i < local->value.count; i++) {
        const Cell *cell = local->value.cells[i];
        if (cell->is_carried)
            ADD(statements, "$c = (void *)(__rc_word)$c; ", carrier(w, cell), cell_code(w, cell));
    }
    return statements;
}

/* This changes only a value that was never set. */
Code *roots_restore(Rewriter *w, const Local *local) {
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

static Code *name_in_list(Rewriter *w, const Cell *cell) {
    return CODE("$c \"\\0\" ", description(w, cell->local, cell->path));
}

static Code *name_list(Rewriter *w, const Code *names) {
    return CODE("__extension__ \"\\1pins\\1\" $c", names);
}

static Code *pin_aggregate(Rewriter *w, const Cell *cell, const Code *object) {
    if (cell->local)
        drop_register_keyword(w, cell->local);
    Layout layout = layout_of(w, cell->type, object, "", false);
    return CODE("{ $c__rc_pin_object((__rcc_any)&$c, sizeof $c, $s, $c); } ", layout.declaration,
                object, object, layout.name, name_list(w, name_in_list(w, cell)));
}

static Code *site_position(Rewriter *w, const CallSite *site) {
    return position(w, scope_height(site->scope));
}

static Code *unwind(Rewriter *w, const CallSite *site) {
    return CODE("__rc_unwind($c)", site_position(w, site));
}

/* What the single pointers take, with their names. */
static size_t pinned_words(const CallSite *site) {
    size_t count = 0;
    for (size_t i = 0; i < site->pinned.count; i++)
        count += cell_is_pointer(site->pinned.items[i]);
    return count ? count + 1 : 0;
}

/* A norefcount pointer holds a region, but no block. */
static Code *counted_value(Rewriter *w, const Type *pointer, Code *value) {
    return pointer->is_norefcount ? CODE("__rc_unless_block($c)", value) : value;
}

/* Either way, this drops what a longjmp that rcc never saw has left on the stack. */
static Code *pin_pointers(Rewriter *w, const CallSite *site) {
    Code *pins = NULL, *names = NULL;
    size_t count = 0;
    for (size_t i = 0; i < site->pinned.count; i++) {
        const Cell *cell = site->pinned.items[i];
        if (!cell_is_pointer(cell))
            continue;
        ADD(pins, "__rc_pin(__rcc_pins, $n, $s$c); ", count++,
            cell == site->resized ? "__rcc_has_size ? 0 : " : "",
            counted_value(w, cell->type, CODE("(__rcc_any)$c", pinned_code(w, site, cell))));
        names = CODE("$c$c", name_in_list(w, cell), names);
    }
    if (!count)
        return CODE("$c; ", unwind(w, site));
    return CODE("{ __rc_word *__rcc_pins = __rc_push($c, $n); $c__rc_pin(__rcc_pins, $n, $c); } ",
                site_position(w, site), pinned_words(site), pins, count, name_list(w, names));
}

Code *roots_pin(Rewriter *w, const CallSite *site) {
    Code *statements = NULL;
    for (size_t i = 0; i < w->frame->watched.count; i++) {
        const Cell *cell = w->frame->watched.items[i];
        if (!scope_includes(site->scope, cell->local))
            continue;
        Code *value = counted_value(w, cell->type, CODE("(__rcc_any)$c", cell_code(w, cell)));
        ADD(statements, "$c", watch(w, cell, value));
    }
    ADD(statements, "$c", pin_pointers(w, site));
    for (size_t i = 0; i < site->pinned.count; i++) {
        const Cell *cell = site->pinned.items[i];
        if (!cell_is_pointer(cell))
            ADD(statements, "$c", pin_aggregate(w, cell, pinned_code(w, site, cell)));
    }
    return statements;
}

Code *roots_unpin(Rewriter *w, const CallSite *site) {
    if (!site->pinned.count)
        return NULL;
    return CODE("__rc_unpin($c, $n); ", site_position(w, site), pinned_words(site));
}

Code *roots_check_watched(Rewriter *w, Value cells) {
    Code *statements = NULL;
    for (size_t i = 0; i < cells.count; i++)
        if (cells.cells[i]->is_watched)
            ADD(statements, "__rc_check_watch($c); ", record_position(w, cells.cells[i]->watch));
    return statements;
}

Code *roots_clear_watched(Rewriter *w, Value cells) {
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
    Code *sizes = call->site->resized ? evaluate_sizes(w, call) : NULL;
    if (call->site->pinned.count || w->frame->watched.count)
        wrap_expr(w, call, CODE("$c$c", sizes, roots_pin(w, call->site)),
                  roots_unpin(w, call->site));
    else
        edits_surround(w->edits, call->span, CODE("($c, ", unwind(w, call->site)), CODE(")"));
}

/* The height is kept at function level: a block's variables may be gone when longjmp comes. */
void instrument_setjmp(Rewriter *w, Expr *call) {
    const char *allocas = fresh_name(w, "allocas");
    ADD(w->frame_variables, " volatile __rc_size $s;", allocas);
    Code *before = CODE("$s = __rc_allocas(); ", allocas);
    Code *after = CODE("$c; __rc_unwind_allocas($s); ", unwind(w, call->site), allocas);
    if (w->discipline->around_setjmp)
        w->discipline->around_setjmp(w, &before, &after);
    wrap_expr(w, call, before, after);
}

void instrument_alloca(Rewriter *w, Expr *call) {
    if (!call->arguments)
        return;
    const char *size = fresh_name(w, "size");
    Code *requested = take_expr(w, call->arguments);
    edits_put(w->edits, call->arguments->span, CODE("$s", size));
    put_statements(w, call,
                   CODE("__rc_size $s = ($c); __rc_alloca($c, $s); ", size, requested,
                        take_expr(w, call), size));
}
