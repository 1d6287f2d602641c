/* Runs the steps of a build. First each C input is preprocessed and translated into a temporary
 * file; no output is touched until every #include is known. Then the C compiler takes the
 * translations and the other inputs to the goal. A failed input does not stop the others. */
#include "driver/build.h"

#include "driver/commands.h"
#include "driver/encoding.h"
#include "driver/markers.h"
#include "driver/outputs.h"
#include "driver/paths.h"
#include "driver/process.h"

#include <assert.h>
#include <string.h>

typedef struct Build {
    const Plan *plan;
    const Locations *locations;
    Temporaries *temporaries;
    Compiler *compiler;
    bool wrong_usage; /* found out on the way; it ends the build */
} Build;

static const char nowhere[] = "/dev/null";

static bool accepts_flags(const Build *build, bool with_flags) {
    return compiler_run(build->compiler, command_to_try_flags(build->plan, with_flags),
                        (Streams){.input = nowhere, .output = nowhere, .errors = nowhere});
}

/* After the compiler has failed. Only it knows which flags exist, so it is asked. */
static bool blame_flags_or_input(Build *build) {
    if (!accepts_flags(build, true) && accepts_flags(build, false))
        build->wrong_usage = true;
    return false;
}

static bool spares_included_files(Build *build, const Text *text) {
    if (build->plan->replaced->count == 0)
        return true;
    const Words *files = markers_included_files(regionof(text), text);
    for (size_t i = 0; i < files->count && !build->wrong_usage; i++)
        build->wrong_usage = !plan_spares(build->plan, files->items[i]);
    return !build->wrong_usage;
}

/* Whether the preprocessor succeeded; what it printed goes to `path`. */
static bool preprocess(const Build *build, const Input *input, const char *path,
                       const char *errors) {
    FILE *stream = file_create(path); /* or a failure to make it would look like the compiler's */
    return stream && file_close(stream, path) &&
           compiler_run(build->compiler,
                        command_to_preprocess(build->plan, build->locations, input),
                        (Streams){.input = input->stdin_copy, .output = path, .errors = errors});
}

/* What -E prints may have no line markers, so learning what is included takes a run of its own.
 * Errors are left for the real run to report. Builds also use -E on text that is not C, and search
 * what it prints, so only a program that includes libregion's headers is given the prelude. */
static bool examine_before_listing(Build *build, Input *input) {
    input->needs_prelude = input_is_rc(input);
    if (!path_is_regular(input_file(input)))
        return true;
    const char *path = temporary_path(build->temporaries, "preprocessed");
    preprocess(build, input, path, nowhere);
    const Text *text = file_read(regionof(build), path);
    if (text && !input->is_preprocessed && strstr(text->bytes, LIBRARY_MARK))
        input->needs_prelude = true;
    return text && spares_included_files(build, text);
}

/* Under -finput-charset, the C compiler converts. */
static bool has_narrow_encoding(const Build *build, const char *path, const char *name) {
    return build->plan->options->given[ROLE_INPUT_CHARSET] || encoding_is_narrow(path, name);
}

/* After a failure, whose messages would not name this cause. */
static void blame_wide_headers(const Build *build, const Text *text) {
    const Words *files = markers_included_files(regionof(text), text);
    for (const char **file = files->items; *file; file++)
        if (!has_narrow_encoding(build, *file, *file))
            return;
}

static bool write_translation(Build *build, const Input *input, Text *text) deletes {
    size_t marker_length = markers_first_length(text);
    if (marker_length == 0)
        return complain("the preprocessor's output for '%s' has no line markers", input->path);
    FILE *stream = file_create(input->translation);
    if (!stream)
        return false;
    TranslateOptions options = build->plan->options->translate;
    options.is_standalone = build->plan->goal == GOAL_TRANSLATION;
    if (options.is_standalone && !options.emits_rlang)
        fputs(GENERATED_MARK "; edit the source instead. */\n", stream);
    else if (!options.is_standalone) /* compilers take the name for debuggers from a marker on the
                                        very first line */
        fwrite(text->bytes, 1, marker_length, stream);
    bool translated = translate(&options, text->bytes, text->length, stream);
    return file_close(stream, input->translation) && translated;
}

static bool translate_input(Build *build, Input *input) deletes {
    const char *name = path_with_suffix(regionof(build), path_base(input->path), ".i");
    const char *preprocessed = temporary_path(build->temporaries, name);
    input->translation = temporary_path(build->temporaries, name);
    if (build->plan->options->given[ROLE_DEPENDENCIES] && !input->is_preprocessed)
        input->dependencies = temporary_path(build->temporaries, "dependencies");
    bool is_whole = preprocess(build, input, preprocessed, NULL) || blame_flags_or_input(build);
    if (!is_whole && !path_is_regular(preprocessed))
        return false;

    region file_region = newregion();
    Text *text = file_read_program(file_region, preprocessed, input->path);
    bool translated = is_whole && text && spares_included_files(build, text) &&
                      write_translation(build, input, text);
    if (text && !translated)
        blame_wide_headers(build, text);
    deleteregion(file_region);
    return translated;
}

static bool prepare(Build *build, Input *input) deletes {
    if (!input_examine(input, build->temporaries))
        return false;
    if (input->kind != INPUT_C)
        return true;
    if (!has_narrow_encoding(build, input_file(input), input->path))
        return false;
    if (build->plan->goal == GOAL_PREPROCESSED)
        return examine_before_listing(build, input);
    return translate_input(build, input);
}

static bool publish_dependencies(const Build *build, const Input *input) {
    return !input->dependencies || output_copy(regionof(build), input->dependencies,
                                               plan_dependency_file(build->plan, input));
}

static bool publish_translation(const Build *build, const Input *input) {
    return publish_dependencies(build, input) &&
           output_copy(regionof(build), input->translation ? input->translation : input_file(input),
                       plan_output(build->plan, input));
}

/* Has the compiler make the output of `input`, or link every input if that is NULL. */
static bool finish(Build *build, const Input *input) {
    const Plan *plan = build->plan;
    const Input *first = input ? input : plan->options->inputs;
    const Input *end = input ? input->next : NULL;
    Words *command = command_to_finish(plan, build->locations, plan->goal, input);
    const char *output = plan_output(plan, first);
    const Guard *guard = output ? output_guard(build->temporaries, output) : NULL;
    if (guard && (plan->options->given[ROLE_OUTPUT] || guard->path != output))
        words_add_pair(command, "-o", guard->path);

    Streams streams = {0};
    for (const Input *each = first; each != end && !streams.input; each = each->next)
        streams.input = each->stdin_copy;
    bool done = compiler_run(build->compiler, command, streams) || blame_flags_or_input(build);
    for (const Input *each = first; each != end && done; each = each->next)
        done = publish_dependencies(build, each);
    return guard ? output_settle(guard, done) : done;
}

/* There will be no link, but the other sources may have errors that only the compiler sees. */
static void report_remaining_errors(const Build *build) {
    for (const Input *input = build->plan->options->inputs; input; input = input->next)
        if (!input->failed && (input->kind == INPUT_C || input->kind == INPUT_SOURCE))
            compiler_run(build->compiler,
                         command_to_finish(build->plan, build->locations, GOAL_SYNTAX_CHECK, input),
                         (Streams){.input = input->stdin_copy});
}

static bool run_steps(Build *build) deletes {
    Input *inputs = build->plan->options->inputs;
    assert(inputs);
    bool done = true;
    for (Input *input = inputs; input && !build->wrong_usage; input = input->next) {
        input->failed = !prepare(build, input);
        done = done && !input->failed;
    }
    if (build->wrong_usage)
        return false;
    if (build->plan->goal == GOAL_TRANSLATION)
        return done && publish_translation(build, inputs);
    if (build->plan->goal == GOAL_LINK) {
        if (!done)
            report_remaining_errors(build);
        return done && finish(build, NULL);
    }
    for (const Input *input = inputs; input && !build->wrong_usage; input = input->next)
        if (!input->failed && !finish(build, input))
            done = false;
    return done;
}

Status build_run(const Plan *plan, const char *program) deletes {
    region r = regionof(plan);
    Build *build = ralloc(r, Build);
    build->plan = plan;
    build->temporaries = temporaries_new(r);
    if (!build->temporaries)
        return STATUS_FAILED;
    build->compiler = compiler_new(r, plan->options->compiler, build->temporaries);
    if (!build->compiler)
        return STATUS_WRONG_USAGE;

    bool done = false;
    if (plan->goal == GOAL_QUERY) {
        done = compiler_run(build->compiler, plan->options->passed, (Streams){0});
    } else {
        build->locations = locations_find(r, program);
        done = build->locations && run_steps(build);
    }
    if (build->wrong_usage)
        return STATUS_WRONG_USAGE;
    return done ? STATUS_OK : STATUS_FAILED;
}
