#include "instrument/instrument.h"

#include "instrument/declaration.h"
#include "instrument/discipline.h"
#include "instrument/explain.h"
#include "instrument/library.h"
#include "instrument/statement.h"
#include "instrument/type_of.h"
#include "sema/library.h"
#include "syntax/aside.h"
#include "syntax/grammar.h"

static void erase_keywords(Edits *edits, Span tokens) {
    for (const Token *token = tokens.first; token < tokens.last; token++)
        if (token->kind >= TOKEN_SAMEREGION && token->kind <= TOKEN_TRUSTED)
            edits_respell(edits, token, "");
}

Edits *instrument(Context *context, const InstrumentOptions *options, const Discipline *discipline,
                  const TokenizedFile *file, const Unit *unit) {
    Rewriter *w = ralloc(context->arena, Rewriter);
    w->arena = context->arena;
    w->context = context;
    w->options = options;
    w->discipline = discipline;
    w->target = &file->target;
    w->unit = unit;
    w->uses_regions = uses_regions(context, unit);
    w->edits = edits_new(w->arena, file->tokens);
    find_addressed_writers(w);
    erase_keywords(w->edits, file->tokens);
    FOR_EACH (declaration, unit->declarations) {
        if (discipline->is_displaced && discipline->is_displaced(w, declaration))
            edits_put(w->edits, span_with_leading_asides(declaration->span), CODE(" "));
        else if (declaration->function && !is_library_wrapper(declaration->function))
            instrument_function(w, declaration->function);
        FOR_EACH (declared, declaration->declarators.first)
            if (declared->initializer)
                instrument_static_initializer(w, declared->initializer);
        Code *constants = take_type_constants(w);
        if (constants)
            edits_surround(w->edits, span_with_leading_asides(declaration->span), constants, NULL);
    }
    explain_totals(w, file->tokens.last);
    return w->edits;
}
