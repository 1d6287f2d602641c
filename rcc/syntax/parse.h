/* From tokens to the syntax tree. */
#ifndef RCC_SYNTAX_PARSE_H
#define RCC_SYNTAX_PARSE_H

#include "support/context.h"
#include "syntax/ast.h"

/* Returns the file's declarations. After a syntax error, those that could be read. */
Declaration *parse(Context *context, Span tokens);

/* The typedef names that C compilers declare themselves, separated by spaces. */
extern const char *const builtin_typedef_names;

#endif
