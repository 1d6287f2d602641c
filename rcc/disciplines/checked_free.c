#include "disciplines/checked_free.h"

#include "instrument/explain.h"
#include "sema/library.h"
#include "sema/place.h"
#include "support/scope.h"
#include "syntax/aside.h"

/* Inference says nothing of blocks, so its verdict goes unused. */
static Code *count_store(Rewriter *w, Object slot, const Code *value, const Verdict *verdict,
                         const Code *store) {
    (void)verdict;
    if (!slot.type->annotation)
        explain_store(w, &(Verdict){0});
    return CODE("__rc_heap_store$s($c, $c); $c", slot.type->is_norefcount ? "_unchecked" : "",
                object_address(w, slot), value, store);
}

static Code *copy_words(Rewriter *w, Object object, Words words, const Code *source,
                        bool is_temporary) {
    if (words.count > 1)
        return NULL;
    return CODE("__rc_heap_copy$s($c, (const void *)&$c); $c = $c; ", is_temporary ? "_value" : "",
                object_address(w, object), source, object.lvalue, source);
}

static Code *vacate(Rewriter *w, Object member, bool is_narrow) {
    Code *address = object_address(w, member);
    if (type_words(w->target, member.type).count == 1 && !member.is_packed)
        return CODE("__rc_heap_clear($c); ", address);
    return CODE("$c$c", barrier_release(w, address, CODE("sizeof $c", member.lvalue)),
                is_narrow ? CODE("__rcc_scrub($c); ", address) : NULL);
}

static void unwind_delays(Rewriter *w, Code **before, Code **after) {
    const char *delays = fresh_name(w, "delays");
    ADD(w->frame_variables, " volatile __rc_size $s;", delays);
    ADD(*before, "$s = __rc_delay_depth(); ", delays);
    ADD(*after, "__rc_unwind_delays($s); ", delays);
}

static bool has_stand_in(const LibcRow *row) {
    return row->checked.with_site || row->checked.addressed;
}

static bool replace_name(Rewriter *w, const Expr *name) {
    const LibcRow *row = libc_row(name->symbol);
    if (has_stand_in(row))
        edits_respell(w->edits, name->token, row->checked.addressed);
    return has_stand_in(row);
}

/* The library cannot tell that the slot which ZREALLOC is given is norefcount. */
static void uncount_reallocated(Rewriter *w, Expr *call) {
    Expr *address = call->arguments;
    const Type *slot = type_pointee(address->type);
    if (!slot || !slot->is_norefcount)
        return;
    const char *name = fresh_name(w, "slot");
    Code *binding = bind(w, name, address, take_expr(w, address));
    edits_put(w->edits, address->span, CODE("$s", name));
    wrap_expr(w, call, binding, CODE("__rc_heap_clear((__rcc_any)$s); ", name));
}

/* An obstack frees its chunks while its own fields, which its macros set, still point into them. */
static void leave_frees_to_library(Rewriter *w, const Expr *call) {
    FOR_EACH (argument, call->arguments) {
        const Expr *name = without_pointer_casts(argument);
        if (name->kind == EXPR_ADDRESS)
            name = resolved(name->left);
        if (name->kind == EXPR_NAME && has_stand_in(libc_row(name->symbol)))
            edits_respell(w->edits, name->token, NULL);
    }
}

static bool replace_call(Rewriter *w, Expr *call) {
    const LibcRow *row = libc_row(called_function(call));
    if (row->quirk == KEEPS_FREE)
        leave_frees_to_library(w, call);
    if (!has_stand_in(row))
        return false;
    const Expr *callee = resolved(call->left);
    size_t count = 0;
    FOR_EACH (argument, call->arguments)
        count++;
    if (!row->checked.with_site || callee->kind != EXPR_NAME ||
        count != row->checked.argument_count)
        return true;
    const Token *site = callee->token;
    edits_respell(w->edits, site, row->checked.with_site);
    edits_respell(w->edits, matching_bracket(token_after(call->left->span.last)),
                  rsprintf(w->arena, "%s%s)", count ? ", " : "", site_text(w, site)));
    if (row->quirk == RESIZES_SLOT)
        uncount_reallocated(w, call);
    return true;
}

/* The prelude defines some functions of the C library, which the file may define too. */
static bool is_displaced(Rewriter *w, const Declaration *declaration) {
    const Symbol *function = declaration->body ? declaration->declarators.first->symbol : NULL;
    const char *name = function ? after_prefix(function->name->text, "__rc_interposed_") : NULL;
    const Symbol *own = name ? scope_find(w->unit->linked, name_of(w->context->names, name)) : NULL;
    return own &&
           (own->kind != SYMBOL_FUNCTION || (own->definition && !own->definition->is_inline_only));
}

const Discipline checked_free_discipline = {
    .count_store = count_store,
    .copy_words = copy_words,
    .vacate = vacate,
    .counts_annotated = true,
    .counts_blocks = true,
    .adopt_slot = "__rc_heap_adopt",
    .around_setjmp = unwind_delays,
    .replace_name = replace_name,
    .replace_call = replace_call,
    .is_displaced = is_displaced,
};
