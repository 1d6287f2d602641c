#include "instrument/guard.h"

#include "instrument/explain.h"
#include "sema/place.h"
#include "syntax/aside.h"

static bool takes_guards(const Rewriter *w, const Function *function) {
    return function && function->has_guards && w->options->checks != CHECKS_NONE;
}

void add_guard_parameter(Rewriter *w, const Function *function) {
    const Symbol *symbol = function->symbol;
    for (size_t i = 0; takes_guards(w, function) && i < symbol->prototypes.count; i++)
        edits_respell(w->edits, matching_bracket(symbol->prototypes.items[i]->token),
                      ", unsigned __rcc_proved)");
}

void add_guard_argument(Rewriter *w, const Expr *call) {
    const Symbol *callee = called_function(call);
    if (!callee || !takes_guards(w, callee->definition))
        return;
    explain_call(w, call);
    edits_respell(w->edits, matching_bracket(token_after(call->left->span.last)),
                  rsprintf(w->arena, ", %luU)", (unsigned long)call->proved_guards));
}

Code *guard_condition(Rewriter *w, size_t guard) {
    return CODE("__rcc_proved >> $n & 1", guard);
}
