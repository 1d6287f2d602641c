/* Decides what to make, names the outputs as cc does, and refuses to write over an input. */
#include "driver/plan.h"

#include "driver/complain.h"
#include "driver/paths.h"

#include <string.h>

static Goal choose_goal(const Options *options) {
    const char *const *given = options->given;
    const char *output = given[ROLE_OUTPUT];
    if (given[ROLE_QUERY] || !options->inputs)
        return GOAL_QUERY;
    if (options->translate.emits_rlang)
        return GOAL_TRANSLATION;
    if (given[ROLE_PREPROCESS])
        return GOAL_PREPROCESSED;
    if (given[ROLE_CHECK_SYNTAX])
        return GOAL_SYNTAX_CHECK;
    if (given[ROLE_ASSEMBLY])
        return GOAL_ASSEMBLY;
    if (given[ROLE_OBJECT])
        return GOAL_OBJECT;
    if (output && (path_is_dash(output) || strcmp(path_suffix(output), ".c") == 0))
        return GOAL_TRANSLATION;
    return GOAL_LINK;
}

static size_t count_sources(const Options *options) {
    size_t count = 0;
    for (const Input *input = options->inputs; input; input = input->next)
        count += input->kind != INPUT_OTHER;
    return count;
}

static bool makes_sense(const Options *options, Goal goal) {
    const char *output = options->given[ROLE_OUTPUT];
    const Input *first = options->inputs;
    if (output && !*output)
        return complain("the output's name is empty");
    if (!first)
        return options->given[ROLE_QUERY] || options->given[ROLE_NEEDS_NO_INPUT] ||
               complain("no input files (try 'rcc --help')");
    if (goal == GOAL_TRANSLATION && (first->next || first->kind != INPUT_C))
        return complain("'%s%s' asks for a translation, which takes one .rc or .c file",
                        options->emit ? "--emit=" : "-o ", options->emit ? options->emit : output);
    bool output_each = goal == GOAL_PREPROCESSED || goal == GOAL_ASSEMBLY || goal == GOAL_OBJECT;
    if (output_each && output && count_sources(options) > 1)
        return complain("with -c, -S or -E, '-o' takes one source file");
    return true;
}

static const char *named_after(const Plan *plan, const Input *input, const char *suffix) {
    return path_with_suffix(regionof(plan), path_base(input->path), suffix);
}

const char *plan_output(const Plan *plan, const Input *input) {
    if (plan->goal == GOAL_SYNTAX_CHECK)
        return NULL;
    if (plan->options->given[ROLE_OUTPUT])
        return plan->options->given[ROLE_OUTPUT];
    if (plan->goal == GOAL_LINK)
        return "a.out";
    if (plan->goal == GOAL_PREPROCESSED || input->kind == INPUT_HEADER ||
        input->kind == INPUT_OTHER)
        return NULL;
    return named_after(plan, input, plan->goal == GOAL_ASSEMBLY ? ".s" : ".o");
}

const char *plan_dependency_target(const Plan *plan, const Input *input) {
    const char *output = plan->options->given[ROLE_OUTPUT];
    return output && !path_is_dash(output) ? output : named_after(plan, input, ".o");
}

const char *plan_dependency_file(const Plan *plan, const Input *input) {
    const char *const *given = plan->options->given;
    if (given[ROLE_DEPENDENCY_FILE] || !given[ROLE_DEPENDENCIES])
        return given[ROLE_DEPENDENCY_FILE];
    return path_with_suffix(regionof(plan), plan_dependency_target(plan, input), ".d");
}

bool plan_spares(const Plan *plan, const char *path) {
    for (const char **output = plan->replaced->items; *output; output++)
        if (paths_are_one_file(*output, path))
            return complain("the output '%s' would overwrite the input '%s'", *output, path);
    return true;
}

static void note_output(Plan *plan, const char *path) {
    if (path && !path_is_dash(path) && path_is_regular(path) &&
        !is_one_of(path, plan->replaced->items))
        words_add(plan->replaced, path);
}

static bool spares_inputs(const Plan *plan) {
    for (const Input *input = plan->options->inputs; input; input = input->next)
        if (!plan_spares(plan, path_is_dash(input->path) ? "/dev/stdin" : input->path))
            return false;
    for (const char **file = plan->options->response_files->items; *file; file++)
        if (!plan_spares(plan, *file))
            return false;
    return true;
}

const Plan *plan_new(region r, const Options *options) {
    Plan *plan = ralloc(r, Plan);
    plan->options = options;
    plan->goal = choose_goal(options);
    plan->replaced = words_new(r);
    if (!makes_sense(options, plan->goal))
        return NULL;
    if (plan->goal == GOAL_QUERY)
        return plan;
    for (const Input *input = options->inputs; input; input = input->next) {
        note_output(plan, plan_output(plan, input));
        note_output(plan, plan_dependency_file(plan, input));
    }
    return spares_inputs(plan) ? plan : NULL;
}
