/* Edits that add branches, loops and jumps. */
#ifndef ORACLE_CONTROL_H
#define ORACLE_CONTROL_H

#include "edits.h"

edit add_branch, add_loop, add_switch, add_jump, add_goto, add_setjmp;

#endif
