/* Statements, calls and whole runs in the model. */
#ifndef ORACLE_EXECUTE_H
#define ORACLE_EXECUTE_H

#include "machine.h"

/* Runs the program, and notes in each statement what became of it. If `trace` is not NULL, it gets
 * what the compiled program must print, with comments after " # ". */
enum outcome run_program(int twist, FILE *trace);

struct value call_function(struct function *function, const struct value *arguments);

#endif
