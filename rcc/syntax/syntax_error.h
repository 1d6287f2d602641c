/* Puts the parser's failures into words. */
#ifndef RCC_SYNTAX_SYNTAX_ERROR_H
#define RCC_SYNTAX_SYNTAX_ERROR_H

#include "syntax/parser.h"

/* `expected` has the grammar's names for the tokens that could have stood there, then NULL. */
void report_syntax_error(Parser *p, const Token *unexpected, const char *const *expected);

void report_full_stack(Parser *p);

#endif
