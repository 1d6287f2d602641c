/* Adds functions and variables to the program. */
#ifndef ORACLE_FUNCTIONS_H
#define ORACLE_FUNCTIONS_H

#include "program.h"

/* Begins a program with an empty entry function. */
void start_program(unsigned long seed, bool checks_free);

/* An old or new function with that result, which `caller` may call; or NULL. */
struct function *choose_callee(const struct function *caller, enum type result);

/* An old or new function that takes a region and a node, and links a new node to that; or NULL. */
struct function *choose_constructor(const struct function *caller);

/* A function that stores its second argument through its first, a `pointer`; or NULL. */
struct function *choose_setter(const struct function *caller, enum type pointer);

/* A local that is not yet declared, or NULL. T_VOID asks for any type. */
struct variable *random_local(struct function *function, enum type type);

#endif
