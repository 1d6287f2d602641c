/* Jumps, with the scopes that they leave and enter. Falling out of a scope is one too. */
#ifndef RCC_FLOW_JUMPS_H
#define RCC_FLOW_JUMPS_H

#include "flow/builder.h"

/* A point in a new block, in the current scope. */
Point *point_new(Builder *b);

/* The point of a label, which may not have been reached yet. */
Point *label_point(Builder *b, const Label *label);

/* A jump from the current block. Its edges are added by connect_jumps. */
Jump *add_jump(Builder *b, const Stmt *stmt, Point *target);

void add_computed_goto(Builder *b, Stmt *stmt);

/* Falls out of the current scope into `outer`. NULL if they are the same. */
Jump *close_scope(Builder *b, const Stmt *stmt, Local *outer);

/* Once every label's scope is known. */
void connect_jumps(Builder *b);

#endif
