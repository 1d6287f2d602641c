#include "driver/translate.h"

#include "emit/emit.h"
#include "emit/preamble.h"
#include "flow/flow.h"
#include "instrument/instrument.h"
#include "rlang/infer.h"
#include "sema/check.h"
#include "syntax/parse.h"

static bool run_stages(region arena, const TranslateOptions *options, char *text, size_t length,
                       FILE *output) {
    Context *context = context_new(arena, options->warnings);
    const Diagnostics *diagnostics = context->diagnostics;
    const TokenizedFile *file = tokenize(context, text, length);
    const Unit *unit = check_file(context, &file->target, parse(context, file->tokens));
    if (diagnostics->error_count)
        return false;
    analyze_flow(context, &file->target, unit->declarations);
    if (diagnostics->error_count)
        return false;
    InferOptions inference = {options->instrument.explains, options->suggests,
                              options->emits_rlang ? output : NULL};
    if (options->instrument.checks != CHECKS_ALL)
        infer(context, &inference, unit);
    Edits *edits = instrument(context, &options->instrument, file, unit);
    if (diagnostics->error_count)
        return false;
    if (options->emits_rlang)
        return true;
    emit_preamble(output, file, options->is_standalone);
    emit_file(arena, output, edits, file->tokens);
    return true;
}

bool translate(const TranslateOptions *options, char *text, size_t length, FILE *output) deletes {
    region arena = newregion();
    bool succeeded = run_stages(arena, options, text, length, output);
    deleteregion(arena);
    return succeeded;
}
