/* What a command line asks for, and the names of the files that result. */
#ifndef RCC_DRIVER_PLAN_H
#define RCC_DRIVER_PLAN_H

#include "driver/options.h"

typedef enum Goal {
    GOAL_QUERY, /* a question for the C compiler, such as -dumpmachine */
    GOAL_TRANSLATION,
    GOAL_PREPROCESSED,
    GOAL_SYNTAX_CHECK,
    GOAL_ASSEMBLY,
    GOAL_OBJECT,
    GOAL_LINK
} Goal;

typedef struct Plan {
    const Options *options;
    Goal goal;
    Words *sameregion replaced; /* the outputs that exist already */
} Plan;

/* Reports and returns NULL if the options make no sense together, or an output is an input. */
const Plan *plan_new(region r, const Options *options);

/* The file that `input` ends up in, or NULL if there is none or only the C compiler knows. */
const char *plan_output(const Plan *plan, const Input *input);

/* The file for the make rule of `input`, or NULL; and the rule's target, unless -MT gives it. */
const char *plan_dependency_file(const Plan *plan, const Input *input);
const char *plan_dependency_target(const Plan *plan, const Input *input);

/* Reports and returns false if `path`, a file that the run reads, is among its outputs. */
bool plan_spares(const Plan *plan, const char *path);

#endif
