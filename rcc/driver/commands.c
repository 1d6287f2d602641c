/* Writes the C compiler's command lines. Each has the user's flags for its steps, in order. */
#include "driver/commands.h"

#include "driver/dialect.h"

#include <string.h>

enum { FOR_ANY_PREPROCESSING = FOR_PREPROCESSING | FOR_DEPENDENCIES | FOR_LISTING };

static void add_flag(Words *command, const Argument *argument, unsigned steps) {
    if (!(argument->steps & steps))
        return;
    words_add(command, argument->flag);
    if (argument->value)
        words_add(command, argument->value);
}

static void add_flags(Words *command, const Plan *plan, unsigned steps) {
    for (const Argument *argument = plan->options->arguments; argument; argument = argument->next)
        add_flag(command, argument, steps);
}

/* Those that describe the language and the target, and bring in no file and no macro. */
static void add_general_flags(Words *command, const Plan *plan) {
    for (const Argument *argument = plan->options->arguments; argument; argument = argument->next)
        if (argument->steps == FOR_ALL)
            add_flag(command, argument, FOR_ALL);
}

/* Text that was preprocessed goes through once more, for the prelude and for line markers. */
static void add_second_pass_flags(Words *command, const Plan *plan) {
    add_general_flags(command, plan);
    words_add_all(command, words_split(regionof(command), "-w -Ulinux -Uunix -Ui386"));
}

/* Goes before the user's flags, so that their -include files see these. */
static void add_prelude(Words *command, const Plan *plan, const Locations *locations,
                        const Input *input) {
    region r = regionof(command);
    words_add(command, "-D__RCC__=1");
    if (plan->options->translate.instrument.checks_free)
        words_add(command, "-D__RCC_CHECK_FREE__=1");
    dialect_add_macros(command, plan->options);
    if (!input->needs_prelude)
        return;
    words_add_pair(command, "-include", rsprintf(r, "%s/region/prelude.h", locations->headers));
    if (input_is_rc(input))
        words_add_pair(command, "-include", rsprintf(r, "%s/region.h", locations->headers));
}

/* An installed folder may be /usr/include, which -isystem would move ahead of the compiler's own.
 * The source tree's must come first, or an installed region.h would hide it. */
static void add_header_folder(Words *command, const Locations *locations) {
    words_add_pair(command, locations->in_build_tree ? "-isystem" : "-idirafter",
                   locations->headers);
}

Words *command_to_preprocess(const Plan *plan, const Locations *locations, const Input *input) {
    const char *const *given = plan->options->given;
    Words *command = words_new(regionof(plan));
    words_add(command, "-E");
    add_prelude(command, plan, locations, input);
    bool lists_dependencies = plan->goal != GOAL_PREPROCESSED; /* -M would replace the text */
    if (input->is_preprocessed)
        add_second_pass_flags(command, plan);
    else
        add_flags(command, plan, FOR_PREPROCESSING | (lists_dependencies ? FOR_DEPENDENCIES : 0));
    add_header_folder(command, locations);
    if (input->dependencies) {
        words_add_pair(command, "-MF", input->dependencies);
        if (!given[ROLE_DEPENDENCY_TARGET])
            words_add_pair(command, "-MQ", plan_dependency_target(plan, input));
    }
    words_add_pair(command, "-x", "c");
    words_add(command, input->path);
    return command;
}

/* The steps that the compiler takes to bring `input` to `goal`. */
static unsigned steps_for(const Input *input, Goal goal) {
    if (goal == GOAL_PREPROCESSED)
        return FOR_ANY_PREPROCESSING | (input->kind == INPUT_C ? 0 : FOR_COMPILING);
    unsigned steps = FOR_COMPILING;
    if (input->kind == INPUT_SOURCE || input->kind == INPUT_HEADER)
        steps |= FOR_ANY_PREPROCESSING;
    if (goal == GOAL_LINK && input->kind != INPUT_HEADER)
        steps |= FOR_LINKING;
    return steps;
}

/* `current` is the language that the last -x set. Returns the new one. */
static const char *add_input(Words *command, const Input *input, const char *current) {
    const char *language = input->kind == INPUT_C ? "c" : input->language;
    if (input->translation || !language)
        language = "none";
    if (strcmp(language, current) != 0)
        words_add_pair(command, "-x", language);
    words_add(command, input->translation ? input->translation : input->path);
    return language;
}

static void add_library(Words *command, const Plan *plan, const Locations *locations) {
    if (plan->options->given[ROLE_PARTIAL_LINK])
        return;
    words_add_pair(command, "-L", locations->library);
    if (plan->options->translate.instrument.checks_free)
        words_add(command, "-lccount");
    words_add(command, "-lregion");
    if (plan->options->given[ROLE_STATIC])
        return;
    /* -Wl, would split the folder's name at a comma. */
    words_add_pair(command, "-Xlinker", "-rpath");
    words_add_pair(command, "-Xlinker", locations->library);
}

Words *command_to_finish(const Plan *plan, const Locations *locations, Goal goal,
                         const Input *input) {
    static const char *const goal_flags[] = {[GOAL_PREPROCESSED] = "-E",
                                             [GOAL_SYNTAX_CHECK] = "-fsyntax-only",
                                             [GOAL_ASSEMBLY] = "-S",
                                             [GOAL_OBJECT] = "-c"};
    unsigned steps = 0;
    for (const Input *each = plan->options->inputs; each; each = each->next)
        if (!input || each == input)
            steps |= steps_for(each, goal);

    Words *command = words_new(regionof(plan));
    if (goal != GOAL_LINK)
        words_add(command, goal_flags[goal]);
    if (goal == GOAL_PREPROCESSED && input && input->kind == INPUT_C)
        add_prelude(command, plan, locations, input);
    const char *language = "none";
    for (const Argument *argument = plan->options->arguments; argument; argument = argument->next) {
        if (!argument->input)
            add_flag(command, argument, steps);
        else if (!input || argument->input == input)
            language = add_input(command, argument->input, language);
    }
    if (steps & FOR_PREPROCESSING)
        add_header_folder(command, locations);
    if (steps & FOR_LINKING)
        add_library(command, plan, locations);
    return command;
}

Words *command_to_try_flags(const Plan *plan, bool with_flags) {
    Words *command = words_new(regionof(plan));
    if (with_flags) /* not -include, whose file may be what is faulty */
        add_general_flags(command, plan);
    words_add_pair(command, "-E", "-w");
    words_add_pair(command, "-x", "c");
    words_add(command, "/dev/null");
    return command;
}
