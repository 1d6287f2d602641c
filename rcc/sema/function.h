/* Function definitions and their statements. */
#ifndef RCC_SEMA_FUNCTION_H
#define RCC_SEMA_FUNCTION_H

#include "sema/checker.h"

/* The function has been declared. */
void check_function(Checker *c, Declaration *definition);

void check_statement(Checker *c, Stmt *stmt);

Label *mention_label(Checker *c, const Token *name);

/* The expression statement that gives a statement expression its value, or NULL. */
Stmt *block_result(const Stmt *block);

#endif
