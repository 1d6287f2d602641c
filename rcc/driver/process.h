/* Running the C compiler. No shell is involved. */
#ifndef RCC_DRIVER_PROCESS_H
#define RCC_DRIVER_PROCESS_H

#include "driver/temporaries.h"
#include "driver/words.h"

typedef struct Compiler {
    const Words *command;
    Temporaries *temporaries;
    bool missing; /* it could not be started, and that has been reported */
} Compiler;

/* Files for the child's standard streams; NULL leaves it rcc's own. */
typedef struct Streams {
    const char *input, *output, *errors;
} Streams;

/* Reports and returns NULL if this rcc is itself being run as an rcc's C compiler. */
Compiler *compiler_new(region r, const Words *command, Temporaries *temporaries);

/* Whether it succeeded. A failure that the compiler cannot report itself is reported here. */
bool compiler_run(Compiler *compiler, const Words *arguments, Streams streams);

/* Has the compiler of `command` print its version. Says nothing if that fails. */
void compiler_print_version(region r, const Words *command);

#endif
