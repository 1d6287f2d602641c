/* The arguments for each run of the C compiler. */
#ifndef RCC_DRIVER_COMMANDS_H
#define RCC_DRIVER_COMMANDS_H

#include "driver/locations.h"
#include "driver/plan.h"

/* Prints `input` preprocessed for the translator, and writes input->dependencies if it is set. */
Words *command_to_preprocess(const Plan *plan, const Locations *locations, const Input *input);

/* Reaches `goal` from `input`, or links every input if that is NULL. It has no -o yet. */
Words *command_to_finish(const Plan *plan, const Locations *locations, Goal goal,
                         const Input *input);

/* Preprocesses an empty file, with or without the user's flags. */
Words *command_to_try_flags(const Plan *plan, bool with_flags);

#endif
