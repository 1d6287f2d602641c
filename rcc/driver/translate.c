#include "driver/translate.h"

#include "disciplines/checked_free.h"
#include "disciplines/regions.h"
#include "driver/complain.h"
#include "emit/argument_packs.h"
#include "emit/emit.h"
#include "emit/line_zero.h"
#include "emit/preamble.h"
#include "emit/unused.h"
#include "flow/flow.h"
#include "instrument/instrument.h"
#include "rlang/infer.h"
#include "sema/check.h"
#include "sema/deletion.h"
#include "support/limits.h"
#include "syntax/parse.h"

#include <pthread.h>
#include <string.h>

static bool run_stages(region arena, const TranslateOptions *options, char *text, size_t length,
                       FILE *output) {
    Context *context = context_new(arena, options->warnings);
    Diagnostics *diagnostics = context->diagnostics;
    diagnostics->levels = options->levels;
    if (options->infers_deletes)
        diagnostics->levels.of[RULE_DELETES] = LEVEL_IGNORED;
    const TokenizedFile *file = tokenize(context, text, length);
    const Unit *unit = check_file(context, &file->target, parse(context, file->tokens));
    if (diagnostics->error_count)
        return false;
    const Discipline *discipline =
        options->instrument.checks_free ? &checked_free_discipline : &region_discipline;
    if (discipline->counts_blocks)
        find_deleting_calls(context, &file->target, unit, DELETES_BLOCKS);
    else if (has_hidden_deletions(context, unit))
        find_deleting_calls(context, &file->target, unit, DELETES_REGIONS);
    analyze_flow(context, &file->target, unit->declarations);
    if (diagnostics->error_count)
        return false;
    InferOptions inference = {options->instrument.explains, options->suggests,
                              options->emits_rlang ? output : NULL};
    if (options->instrument.checks != CHECKS_ALL)
        infer(context, &inference, unit);
    Edits *edits = instrument(context, &options->instrument, discipline, file, unit);
    if (diagnostics->error_count)
        return false;
    if (options->emits_rlang)
        return true;
    if (options->is_standalone)
        hide_argument_packs_from_clang(edits, unit);
    if (options->is_for_debugger)
        hide_library_lines(edits, unit);
    drop_unused_inlines(context, edits, file->tokens, unit);
    emit_preamble(output, file, options->is_standalone);
    emit_file(arena, output, edits, file->tokens, unit);
    return true;
}

typedef struct Job {
    const TranslateOptions *options;
    char *text;
    size_t length;
    FILE *output;
    bool succeeded;
} Job;

static void *run_job(void *argument) deletes {
    Job *job = argument;
    region arena = newregion();
    job->succeeded = run_stages(arena, job->options, job->text, job->length, job->output);
    deleteregion(arena);
    return NULL;
}

/* Only a new thread can be given a stack of a chosen size. */
bool translate(const TranslateOptions *options, char *text, size_t length, FILE *output) deletes {
    Job job = {.options = options, .length = length, .output = output};
    job.text = text;
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    int error = pthread_attr_setstacksize(&attributes, TRANSLATOR_STACK_BYTES);
    if (!error)
        error = pthread_create(&thread, &attributes, run_job, &job);
    pthread_attr_destroy(&attributes);
    if (error)
        return complain("cannot reserve %d MiB of address space for the translator's stack: %s",
                        TRANSLATOR_STACK_BYTES >> 20, strerror(error));
    pthread_join(thread, NULL);
    return job.succeeded;
}
