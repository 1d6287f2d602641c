/* Random edits of the program. One may fail, or leave it invalid; the caller then undoes it. */
#ifndef ORACLE_EDITS_H
#define ORACLE_EDITS_H

#include "invent.h"

/* The most statements that one edit adds. */
enum { MAX_EDIT = 11 };

typedef bool edit(struct site site);

edit add_declaration, add_scope, add_sweep, add_sole_holder, add_call, add_recursion,
    add_assignment, add_variable_assignment, add_field_store, add_guarded_store, add_relatives,
    add_union_write, add_union_copy, add_out_parameter, add_libc_call, add_sole_copy;

/* Adds a statement that only a new run of the program executes. */
edit add_twist;

#endif
