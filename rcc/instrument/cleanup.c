#include "instrument/cleanup.h"

#include "instrument/barrier.h"
#include "instrument/pins.h"
#include "instrument/roots.h"
#include "sema/library.h"

/* Where the scope ends, the function's own name may be hidden. */
static Code *function_name(Rewriter *w, const Local *local) {
    return CODE("__rcc_cleanup$n", edits_token_number(w->edits, local->symbol->token));
}

/* Unwinding passes by the calls that rcc adds, so a struct __rc_cleanup has the attribute instead.
 */
static Code *unwinder_name(Rewriter *w, const Local *local) {
    return CODE("__rcc_unwinder$n", edits_token_number(w->edits, local->symbol->token));
}

static Code *consumed_size(Rewriter *w, const Local *local) {
    bool is_consumed = libc_row(local->symbol->cleanup)->quirk == CONSUMES_VARIABLE;
    return is_consumed ? CODE("sizeof $s", local_name(w, local)) : NULL;
}

/* `cleanup(f)` becomes `unused`. */
Code *cleanup_take_over(Rewriter *w, const Local *local) {
    if (!local->runs_cleanup)
        return NULL;
    const Token *attribute = local->symbol->cleanup_attribute;
    edits_respell(w->edits, attribute, "__unused__");
    for (int i = 1; i <= 3; i++)
        edits_respell(w->edits, attribute + i, "");
    const char *function = local->symbol->cleanup->name->text;
    Code *declarations = CODE("static __typeof__($s) *const $c __attribute__((__unused__)) = $s; ",
                              function, function_name(w, local), function);
    if (w->target->unwinds)
        ADD(declarations,
            "struct __rc_cleanup $c __attribute__((__cleanup__(__rc_unwound))) = {0, 0, 0, 0, 0}; ",
            unwinder_name(w, local));
    return declarations;
}

Code *cleanup_begin(Rewriter *w, const Local *local) {
    if (!local->runs_cleanup || !w->target->unwinds)
        return NULL;
    Code *unwinder = unwinder_name(w, local), *consumed = consumed_size(w, local);
    return CODE(
        "$c.run = (void (*)(void *))(void (*)(void))$c; $c.object = (void *)(__rc_word)&$s; "
        "$c.base = __rcc_base; $c.height = $c; $c.consumed = $c; ",
        unwinder, function_name(w, local), unwinder, local_name(w, local), unwinder, unwinder,
        roots_height(w, roots_above(w, local)), unwinder, consumed ? consumed : CODE("0"));
}

Code *cleanup_call(Rewriter *w, Departure departure) {
    const CallSite *site = departure.site;
    const Local *local = departure.local;
    Code *address = CODE("&$s", local_name(w, local)), *consumed = consumed_size(w, local);
    Code *statements = w->target->unwinds ? CODE("$c.run = 0; ", unwinder_name(w, local)) : NULL;
    if (consumed)
        ADD(statements, "$c", barrier_release(w, address, consumed));
    return ADD(statements, "$c$c($c); $c", site ? pins_set(w, site) : NULL, function_name(w, local),
               address, site ? pins_clear(w, site) : NULL);
}
